package io.github.junitpry.internal.debug.prove;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What the classes of a trial call. Each trial's loader defines a copy of its own, so this uses only the JDK's types. */
public final class TrialBridge {
    /** Takes twice a jump's number, plus 1 if it is about to jump. Tells whether it is to. */
    public static volatile @Nullable IntPredicate decider;

    public static volatile boolean isStopped;

    private TrialBridge() {}

    public static void check() {
        if (isStopped) {
            throw new InternalError("junit-pry has stopped this trial run");
        }
    }

    /** {@code comparison} counts from {@code ==}, in the order of the JVM's instructions. */
    public static boolean jumps(int left, int right, int comparison, int number) {
        boolean holds = comparison < 2 ? left == right : comparison < 4 ? left < right : left > right;
        return decide(holds == (comparison % 2 == 0), number);
    }

    public static boolean jumps(@Nullable Object left, @Nullable Object right, int comparison, int number) {
        return decide((left == right) == (comparison == 0), number);
    }

    private static boolean decide(boolean jumps, int number) {
        IntPredicate chosen = decider;
        return chosen == null ? jumps : chosen.test(2 * number + (jumps ? 1 : 0));
    }
}
