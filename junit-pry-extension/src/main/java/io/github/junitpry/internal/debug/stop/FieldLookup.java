package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Finds the field that an expression refers to at the selected position. */
public record FieldLookup(Evaluation evaluation, Position position, Proxies proxies) {
    /** {@code holder} is null for a static field. */
    public record Found(Field field, @Nullable Object holder) {}

    public Found named(String expression) {
        Class<?> unused = evaluation.evaluator().typeOf(expression);
        Tokens tokens = Tokens.of(expression);
        Token name = tokens.last();
        Found found = null;
        if (tokens.size() == 1 && !evaluation.localNames().contains(name.text())) {
            for (Class<?> level = position.scope().type();
                    level != null && found == null;
                    level = level.getEnclosingClass()) {
                found = in(level, position.scope().instanceOf(level), name.text());
            }
        } else if (name.isName() && tokens.get(tokens.size() - 2).is(".")) {
            Object holder = evaluation
                    .classOrValue(expression
                            .substring(0, tokens.get(tokens.size() - 2).start())
                            .strip())
                    .value();
            if (holder == null) {
                throw new UserException("the object that would have " + name.text()
                        + " is null. Watch the field that is to hold it, or go on until it is set.");
            }
            found = holder instanceof Class<?> type
                    ? in(type, null, name.text())
                    : in(holder.getClass(), holder, name.text());
        }
        if (found == null) {
            throw new UserException(expression
                    + " is not a field. Give one, as in cart.total. For a local or an element, run on and type changes "
                    + expression + ".");
        }
        return found;
    }

    private @Nullable Found in(Class<?> type, @Nullable Object instance, String name) {
        Field field = FieldSites.find(type, name);
        if (field != null && Modifier.isStatic(field.getModifiers())) {
            return new Found(field, null);
        }
        return field == null || instance == null ? null : new Found(field, proxies.holderOf(field, instance));
    }
}
