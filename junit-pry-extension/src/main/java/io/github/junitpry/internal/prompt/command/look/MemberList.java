package io.github.junitpry.internal.prompt.command.look;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.value.TypeNames;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.project.source.Members;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields and methods of an object or class, as {@code ls} shows them. */
final class MemberList {
    private final Values values;
    private final Predicate<String> wanted;
    private final Text text = new Text();

    MemberList(Values values, Predicate<String> wanted) {
        this.values = values;
        this.wanted = wanted;
    }

    void addFields(Class<?> type, @Nullable Object instance) {
        for (Class<?> owner : shown(type)) {
            List<Field> fields = Stream.of(owner.getDeclaredFields())
                    .filter(field -> !field.isSynthetic() && wanted.test(field.getName()) && isShown(field))
                    .toList();
            if (!fields.isEmpty()) {
                text.add(Style.HEADING, TypeNames.of(owner) + " fields:").newline();
            }
            for (Field field : fields) {
                // Reading a static field could initialise its class, which the test would notice.
                boolean readable =
                        instance != null && !(Modifier.isStatic(field.getModifiers()) && owner.isInterface());
                text.add("  " + field.getName())
                        .add(
                                readable
                                        ? Text.of(" = ").add(ValuePrinter.brief(values.ofField(field, instance)))
                                        : new Text())
                        .newline();
            }
        }
    }

    void addMethods(Class<?> type) {
        Set<String> seen = new HashSet<>();
        for (Class<?> owner : shown(type)) {
            addNames(
                    TypeNames.of(owner) + " methods:",
                    Members.declared(owner)
                            .filter(MemberList::isShown)
                            .map(Method::getName)
                            .filter(seen::add)
                            .toList());
        }
    }

    void addNames(String heading, List<String> names) {
        String line = names.stream().filter(wanted).collect(joining("  "));
        if (!line.isEmpty()) {
            text.add(Style.HEADING, heading).add(" " + line).newline();
        }
    }

    private static List<Class<?>> shown(Class<?> type) {
        return Members.hierarchy(type).stream()
                .filter(each -> each != Object.class || type == Object.class)
                .toList();
    }

    private static boolean isShown(Member member) {
        boolean isJdk = member.getDeclaringClass().getClassLoader() == null;
        return !isJdk || Modifier.isPublic(member.getModifiers());
    }

    Text text() {
        return text;
    }
}
