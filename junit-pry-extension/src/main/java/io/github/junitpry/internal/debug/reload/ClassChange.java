package io.github.junitpry.internal.debug.reload;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.project.source.Bytecode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** How a recompiled class differs from the one before. */
record ClassChange(@Nullable ClassNode before, ClassNode after, boolean isIdentical) {
    private static final Pattern BEAN_CLASSES = Pattern.compile(
            "Lorg/springframework/.*/(Component|Service|Repository|(Rest)?Controller|(Test)?Configuration(Properties)?);");
    private static final Pattern BEAN_METHODS =
            Pattern.compile("Lorg/springframework/.*/Bean;|L(jakarta|javax)/annotation/PostConstruct;");

    static ClassChange of(byte @Nullable [] before, byte[] after) {
        int flags = ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES;
        return new ClassChange(
                before == null ? null : Bytecode.parse(before, flags),
                Bytecode.parse(after, flags),
                Arrays.equals(before, after));
    }

    /** Words that any source has to hold if it needs compiling again. Null if that cannot be told by words. */
    @Nullable
    Set<String> wordsOfDependents() {
        if (before == null) {
            return Set.of();
        }
        Map<String, String> old = members(before);
        Map<String, String> now = members(after);
        Set<String> words = Stream.concat(old.keySet().stream(), now.keySet().stream())
                .filter(member -> !old.containsKey(member) || !now.containsKey(member))
                .map(member -> old.getOrDefault(member, now.get(member)))
                .collect(Collectors.toCollection(HashSet::new));
        boolean keepsSupertypes = header(before).equals(header(after));
        if (!keepsSupertypes || (!words.isEmpty() && (after.access & Opcodes.ACC_ABSTRACT) != 0)) {
            // A lambda or an indirect subclass depends on these without naming them.
            return null;
        }
        if (words.remove("<init>")) {
            words.add(after.name.replaceFirst(".*[/$]", ""));
        }
        return words;
    }

    /**
     * Swapping code runs no initializer again, and can bring in no class that the loader has no file for. Nor does it
     * reach those who have already read an annotation.
     */
    boolean needsFreshClasses() {
        return before == null
                || (!isIdentical
                        && (!initializers(before).equals(initializers(after))
                                || !annotations(before).equals(annotations(after))
                                || RenumberingCheck.mayExchangeLambdas(before, after)));
    }

    /** Those that can be read at run time, by where they stand. */
    private static Map<String, String> annotations(ClassNode type) {
        Map<String, String> found = new HashMap<>();
        found.put("", text(Arrays.asList(type.visibleAnnotations, type.visibleTypeAnnotations)));
        type.fields.forEach(field ->
                found.put(field.name, text(Arrays.asList(field.visibleAnnotations, field.visibleTypeAnnotations))));
        type.methods.forEach(method -> found.put(
                method.name + method.desc,
                text(Arrays.asList(
                        method.visibleAnnotations,
                        method.visibleTypeAnnotations,
                        method.visibleParameterAnnotations,
                        method.annotationDefault))));
        Stream.ofNullable(type.recordComponents)
                .flatMap(List::stream)
                .forEach(component -> found.put(component.name + "()", text(component.visibleAnnotations)));
        return found;
    }

    private static String text(@Nullable Object value) {
        if (value instanceof AnnotationNode annotation) {
            return annotation.desc + text(annotation.values);
        }
        if (value instanceof Object[] array) {
            return text(Arrays.asList(array));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(ClassChange::text).collect(joining("\0", "[", "]"));
        }
        // The wrapper lets this print an array of any primitive type.
        return Arrays.deepToString(new Object[] {value});
    }

    private static String header(ClassNode type) {
        return type.access + type.superName + type.interfaces + type.signature + type.permittedSubclasses;
    }

    /** The name of each member that other files can use, by all that their code may rely on. */
    private static Map<String, String> members(ClassNode type) {
        Map<String, String> members = new HashMap<>();
        int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
        type.fields.stream()
                .filter(field -> (field.access & hidden) == 0)
                .forEach(field -> members.put(
                        field.access + field.name + field.desc + field.signature + field.value, field.name));
        type.methods.stream()
                .filter(method -> (method.access & hidden) == 0 && !method.name.equals("<clinit>"))
                .forEach(method -> members.put(
                        method.access + method.name + method.desc + method.signature + method.exceptions, method.name));
        return members;
    }

    /** The code that runs once: for a class, or for a Spring context, which tests share. */
    private static List<String> initializers(ClassNode type) {
        boolean isBean = hasAny(type.visibleAnnotations, BEAN_CLASSES);
        return type.methods.stream()
                .filter(method -> method.name.equals("<clinit>")
                        || (isBean && method.name.equals("<init>"))
                        || hasAny(method.visibleAnnotations, BEAN_METHODS))
                .map(Bytecode::codeOf)
                .toList();
    }

    private static boolean hasAny(@Nullable List<AnnotationNode> annotations, Pattern names) {
        return annotations != null
                && annotations.stream()
                        .anyMatch(each -> names.matcher(each.desc).matches());
    }
}
