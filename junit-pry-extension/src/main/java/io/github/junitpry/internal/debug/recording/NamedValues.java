package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.java.scope.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the objects that an input names, from its tokens. */
record NamedValues(RecordedHeap heap, Scope scope, Function<String, Optional<Class<?>>> classNamed) {
    List<Object> in(Tokens tokens) {
        List<Object> used = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.get(i).text();
            Object value = tokens.get(i).kind() == Token.Kind.WORD
                            && (i == 0 || !tokens.get(i - 1).is("."))
                    ? named(word, tokens.get(i + 1).is("("))
                    : null;
            if (value == null
                    && word.matches("\\p{Lu}.*")
                    && tokens.get(i + 1).is(".")
                    && !tokens.get(i + 3).is("(")) {
                String field = tokens.get(i + 2).text();
                value = classNamed
                        .apply(word)
                        .filter(type -> !InternalAccess.isJdk(type))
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
        return used;
    }

    private @Nullable Object named(String word, boolean isCalled) {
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
