package io.github.junitpry.internal.remote.data;

import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.debug.value.Member;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the Java that evaluates to each member of one value. Use it with the position at that value's frame. */
final class MemberExpressions {
    private static final int LONGEST_KEY = 200;

    private final Evaluation evaluation;
    private final String receiver;
    private final @Nullable Object value;
    private final Map<String, Optional<Class<?>>> types = new HashMap<>();

    /** {@code receiver} is Java for {@code value}, or empty. */
    MemberExpressions(Evaluation evaluation, String receiver, @Nullable Object value) {
        this.evaluation = evaluation;
        this.receiver = receiver;
        this.value = value;
    }

    /** Empty if there is none. */
    String of(Member.Place place) {
        if (place instanceof Member.InField in && Modifier.isStatic(in.field().getModifiers())) {
            return ofStatic(in.field());
        }
        if (receiver.isEmpty() || value == null) {
            return "";
        }
        if (place instanceof Member.InField in) {
            Field field = in.field();
            boolean isVisible = typeOf(receiver)
                    .map(type -> FieldSites.find(type, field.getName()))
                    .filter(field::equals)
                    .isPresent();
            return InternalAccess.isJdk(field.getDeclaringClass())
                            || !Tokens.of(field.getName()).isOneName()
                    ? ""
                    : join(isVisible ? receiver : castTo(field.getDeclaringClass()), "." + field.getName());
        }
        if (place instanceof Member.AtIndex at && value.getClass().isArray()) {
            return join(as(value instanceof Object[] ? Object[].class : value.getClass()), "[" + at.index() + "]");
        }
        if (place instanceof Member.AtIndex at) {
            return value instanceof List<?>
                    ? join(as(List.class), ".get(" + at.index() + ")")
                    : join(as(Collection.class), ".toArray()[" + at.index() + "]");
        }
        if (place instanceof Member.AtKey at) {
            String key = at.canBeLookedUp() ? literalOf(at.key()) : "";
            return join(as(Map.class), key.isEmpty() ? ".values().toArray()[" + at.index() + "]" : ".get(" + key + ")");
        }
        Member.Held held = (Member.Held) place;
        return join(as(held.holder()), "." + held.accessor() + "()");
    }

    /** The type that the source declares for a member, with its type arguments filled in. Empty if a cast has lost them. */
    Optional<Class<?>> declaredTypeOf(Member.Place place) {
        String java = place instanceof Member.AtKey ? join(as(Map.class), ".get(null)") : of(place);
        boolean isRaw = java.startsWith("((") || java.contains(".toArray()");
        return java.isEmpty() ? Optional.empty() : typeOf(java).filter(type -> type != Object.class || !isRaw);
    }

    private String ofStatic(Field field) {
        Class<?> owner = field.getDeclaringClass();
        String qualified = evaluation.names().nameOf(owner) + "." + field.getName();
        boolean hasName = owner.getCanonicalName() != null || typeOf(qualified).isPresent();
        return hasName && Tokens.of(field.getName()).isOneName() ? qualified : "";
    }

    private String literalOf(@Nullable Object key) {
        if (key instanceof String text) {
            return text.length() > LONGEST_KEY ? "" : Literals.source(text);
        }
        if (key instanceof Character letter) {
            return Literals.quote(letter.toString(), '\'');
        }
        // Naming a constant reads it, which initializes no class: its enum has an instance already.
        if (key instanceof Enum<?> constant && constant.getDeclaringClass().getCanonicalName() != null) {
            return evaluation.names().nameOf(constant.getDeclaringClass()) + "." + constant.name();
        }
        return key instanceof Long ? key + "L" : key instanceof Integer || key instanceof Boolean ? key.toString() : "";
    }

    private String as(Class<?> wanted) {
        return typeOf(receiver).filter(wanted::isAssignableFrom).isPresent() ? receiver : castTo(wanted);
    }

    /** An interface's proxy is no instance of its target's class, and not every class has a name here. */
    private String castTo(Class<?> type) {
        if (receiver.isEmpty() || !type.isInstance(value)) {
            return "";
        }
        String cast = "((" + evaluation.names().nameOf(type) + ") " + receiver + ")";
        return typeOf(cast).filter(type::equals).isPresent() ? cast : "";
    }

    private static String join(String holder, String member) {
        return holder.isEmpty() ? "" : holder + member;
    }

    private Optional<Class<?>> typeOf(String java) {
        return types.computeIfAbsent(java, key -> {
            try {
                return java.isEmpty()
                        ? Optional.empty()
                        : Optional.of(evaluation.evaluator().typeOf(java));
            } catch (UserException | TypeNotPresentException doesNotCompile) {
                return Optional.empty();
            }
        });
    }
}
