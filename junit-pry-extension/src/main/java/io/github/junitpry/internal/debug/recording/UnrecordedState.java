package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.java.scope.Scope;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what the past can only show as it is now. */
public record UnrecordedState(RecordedHeap heap) {
    private static final int MOST_OBJECTS = 20_000;

    /** The JDK's static ways to files, settings and the clock. */
    private static final Set<String> THE_WORLD =
            Set.of("Files", "File", "getProperty", "getProperties", "currentTimeMillis", "nanoTime", "now");

    /** The note for some values, whether live or copied. */
    public Optional<String> noteOn(List<Object> values) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> due = new ArrayDeque<>(values);
        Set<String> names = new LinkedHashSet<>();
        while (!due.isEmpty() && seen.size() < MOST_OBJECTS && names.size() < 3) {
            Object each = due.removeFirst();
            CopyPolicy.Kind kind = seen.add(each) ? heap.copyPolicy().of(each) : CopyPolicy.Kind.CONSTANT;
            if (kind == CopyPolicy.Kind.RECORDED) {
                due.addAll(heap.layouts().references(each));
            } else if (kind != CopyPolicy.Kind.CONSTANT
                    && !each.getClass().getName().startsWith("java.util.concurrent.locks.")) {
                String name = each instanceof Path
                        ? "a file"
                        : ClassNames.of(
                                each instanceof ThreadLocal<?>
                                        ? ThreadLocal.class
                                        : Proxies.classBehind(each.getClass()));
                Class<?> base =
                        kind == CopyPolicy.Kind.UNRECORDED ? heap.copyPolicy().libraryBaseOf(each.getClass()) : null;
                names.add(
                        kind == CopyPolicy.Kind.MOCK
                                ? "the mock of " + name
                                : base == null || each instanceof ThreadLocal<?>
                                        ? name
                                        : "the " + ClassNames.of(base) + " part of " + name);
            }
        }
        return noteOnNames(names);
    }

    private static Optional<String> noteOnNames(Set<String> names) {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("Note: " + String.join(", ", names)
                        + (names.size() == 1
                                ? " is not recorded: its own state is as it is now."
                                : " are not recorded: their own state is as it is now."));
    }

    /** The note for an input: for its result, and for what the variables and fields that it names lead to. */
    public Optional<String> noteOn(
            String input, @Nullable Object result, Scope scope, Function<String, Optional<Class<?>>> classNamed) {
        List<Object> used = new ArrayList<>(Stream.ofNullable(result).toList());
        Tokens tokens = Tokens.of(input);
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.get(i).text();
            if (THE_WORLD.contains(word)
                    && (tokens.get(i + 1).is(".") || tokens.get(i + 1).is("("))
                    && scope.cell(word) == null) {
                return noteOnNames(Set.of("what " + word + " reads"));
            }
            Object value = tokens.get(i).kind() == Token.Kind.WORD
                            && (i == 0 || !tokens.get(i - 1).is("."))
                    ? named(word, tokens.get(i + 1).is("("), scope)
                    : null;
            if (value == null
                    && word.matches("\\p{Lu}.*")
                    && tokens.get(i + 1).is(".")
                    && !tokens.get(i + 3).is("(")) {
                String field = tokens.get(i + 2).text();
                value = classNamed
                        .apply(word)
                        .filter(type -> !CopyPolicy.isJdk(type))
                        .map(type -> staticOf(type, field))
                        .orElse(null);
                i += value == null ? 0 : 2;
            }
            for (;
                    value != null
                            && heap.copyPolicy().of(value) == CopyPolicy.Kind.RECORDED
                            && tokens.get(i + 1).is(".")
                            && !tokens.get(i + 3).is("(");
                    i += 2) {
                value = fieldOf(value, tokens.get(i + 2).text());
            }
            used.addAll(Stream.ofNullable(value).toList());
        }
        return noteOn(used);
    }

    private @Nullable Object named(String word, boolean isCalled, Scope scope) {
        try {
            Cell local = isCalled ? null : scope.cell(word);
            Object self = local == null ? scope.instanceOf(scope.type()) : null;
            Object shared = local == null && !isCalled ? staticOf(scope.type(), word) : null;
            if (self == null || shared != null) {
                return local == null ? shared : local.get();
            }
            boolean isOwnMethod = isCalled
                    && Stream.of(scope.type().getDeclaredMethods())
                            .anyMatch(method -> method.getName().equals(word));
            return word.equals("this") || isOwnMethod ? self : fieldOf(self, word);
        } catch (UserException unknown) {
            return null;
        }
    }

    private @Nullable Object staticOf(Class<?> type, String name) {
        return heap.layouts().staticsOf(type).stream()
                .filter(part -> part.field().getName().equals(name))
                .findFirst()
                .map(part -> heap.layouts().read(type, part))
                .orElse(null);
    }

    private @Nullable Object fieldOf(Object holder, String name) {
        return heap.layouts().of(holder.getClass()).stream()
                .filter(part -> part.field().getName().equals(name))
                .findFirst()
                .map(part -> heap.layouts().read(holder, part))
                .orElse(null);
    }
}
