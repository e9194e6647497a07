package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.context.Names;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.java.scope.StateDigest;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tracks the state that inputs have changed in this attempt of a test. A run without them would differ there. */
public final class InputChanges {
    /** A mock keeps its answers where no field of the project leads. */
    private static final Pattern STUBBING = Pattern.compile("\\b(then|do|will)(Return|Throw|Answer)\\b");

    /** An input, and the variables whose state it changed, named as {@link StateDigest} does. */
    private record Change(String input, WeakReference<Position> stop, Object place, Set<String> variables) {}

    private final List<Change> changes = new CopyOnWriteArrayList<>();
    private final StateDigest digest;

    InputChanges(StateDigest digest) {
        this.digest = digest;
    }

    /** Evaluates an input, and notes it if the scope's state differs afterwards. */
    public <T extends Outcome> T watch(String java, Position position, Supplier<Names> names, Supplier<T> evaluation) {
        Scope scope = position.scope();
        if (position.place().frames().isEmpty() || !Compilers.isAvailable()) {
            return evaluation.get();
        }
        List<Class<?>> named = names.get().classesIn(java);
        Map<String, Long> before = digest.of(scope, named);
        boolean isForEffect = true;
        try {
            T outcome = evaluation.get();
            isForEffect = !(outcome instanceof Outcome.Value)
                    || java.matches("(?s)[\\w.\\s]+\\.\\w+\\s*([-+*/]?=[^=]|\\+\\+|--).*");
            return outcome;
        } finally {
            Set<String> changed = new TreeSet<>(STUBBING.matcher(java).find() ? Set.of(".mock") : Set.of());
            for (Map.Entry<String, Long> after : digest.of(scope, named).entrySet()) {
                // A class that the input initialized has no state to compare with.
                if (before.containsKey(after.getKey())
                        ? !after.getValue().equals(before.get(after.getKey()))
                        : isForEffect) {
                    changed.add(after.getKey());
                }
            }
            if (!changed.isEmpty()) {
                changes.add(new Change(java, new WeakReference<>(position), scope.place(), changed));
            }
        }
    }

    public int count() {
        return changes.size();
    }

    /** The first input that an expression's value may come from. Once the test has gone on, that may be any. */
    public Optional<String> behind(String expression, Position position) {
        Set<String> words = Tokens.of(expression).stream().map(Token::text).collect(Collectors.toSet());
        Predicate<String> isUsed = variable -> words.contains(variable.substring(variable.lastIndexOf('.') + 1))
                || (variable.contains(".") && words.contains("("));
        return changes.stream()
                .filter(change -> change.stop().get() != position
                        || !change.place().equals(position.scope().place())
                        || change.variables().stream().anyMatch(isUsed))
                .map(Change::input)
                .findFirst();
    }

    /** For a new attempt. */
    public void forget() {
        changes.clear();
    }
}
