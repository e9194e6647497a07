package io.github.junitpry.agent.vary;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What the changed classes call. A copy of it lives in {@code java.lang}, so it uses only the JDK's types. */
public final class VariationBridge {
    public static volatile @Nullable Consumer<Object> iterating;
    public static volatile @Nullable ToIntFunction<Object> order;
    public static volatile @Nullable LongSupplier clockShift;
    /** Takes the name of a point, a value and the receiver. */
    public static volatile @Nullable Function<@Nullable Object[], @Nullable Object> filter;

    private VariationBridge() {}

    /** A hash table's length is a power of two, so flipping bits of the index visits each bucket once, in another order. */
    public static int index(Object[] table, int index) {
        return (index ^ orderOf(table, index == 0)) & (table.length - 1);
    }

    public static Object bucket(Object[] table, int index) {
        return table[index(table, index)];
    }

    private static int orderOf(Object collection, boolean begins) {
        Consumer<Object> observer = iterating;
        ToIntFunction<Object> chosen = order;
        if (begins && observer != null) {
            observer.accept(collection);
        }
        return chosen == null ? 0 : chosen.applyAsInt(collection);
    }

    /** {@code Set.of} and {@code Map.of} take this and the salt from the time at which the JVM started. */
    public static boolean reverse(Object collection) {
        return orderOf(collection, true) == 0;
    }

    public static long salt(Object collection) {
        return orderOf(collection, true) * 0x9E3779B9L & 0xFFFF_FFFFL;
    }

    public static long millis(long real) {
        LongSupplier shift = clockShift;
        return shift == null ? real : real + shift.getAsLong();
    }

    /** -1 asks the caller for another offset. */
    public static long nanos(long real) {
        return real == -1 ? real : real + millis(0) * 1_000_000;
    }

    public static @Nullable Object filter(@Nullable Object value, @Nullable Object receiver, String point) {
        Function<@Nullable Object[], @Nullable Object> chosen = filter;
        return chosen == null ? value : chosen.apply(new @Nullable Object[] {point, value, receiver});
    }
}
