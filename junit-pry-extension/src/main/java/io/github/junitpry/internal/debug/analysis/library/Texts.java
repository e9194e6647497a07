package io.github.junitpry.internal.debug.analysis.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.Snapshot;
import io.github.junitpry.internal.debug.value.InternalAccess;
import org.jspecify.annotations.Nullable;

/** The text of values, where it can be had without running the user's code. */
record Texts(Searches searches) {
    /** Bytes count as the characters of ISO 8859-1, so that an offset is the same in both. Null if it is not known. */
    @Nullable
    String of(@Nullable Object value, long time) {
        if (value instanceof char[] || value instanceof byte[]) {
            Object past = pastOf(value, time);
            return past instanceof char[] chars
                    ? new String(chars)
                    : past instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : null;
        }
        if (value instanceof StringBuilder || value instanceof StringBuffer) {
            return pastOf(value, time) instanceof CharSequence past ? past.toString() : null;
        }
        boolean isOwnEnum = value instanceof Enum<?> && !InternalAccess.isJdk(value.getClass());
        if (isOwnEnum) {
            return ((Enum<?>) requireNonNull(value)).name();
        }
        return ValueIdentity.isImmutable(value) && !Frame.isUnknown(value) ? String.valueOf(value) : null;
    }

    private @Nullable Object pastOf(Object value, long time) {
        try {
            return searches.log().first(time, Long.MAX_VALUE, EntryKind.UNDONE, null, value) == null
                            && value.getClass().isArray()
                    ? value
                    : new Snapshot(searches.heap(), time, 100_000, mock -> {}).copyOf(value);
        } catch (Snapshot.TooLarge tooLarge) {
            return null;
        }
    }

    /** An operand as a call turned it into text. For an object of the project's, that is what its {@code toString} returned. */
    TextPiece pieceOf(Operation call, Operation operand, String type) {
        Object value = operand.object();
        if (value != null && !ValueIdentity.isBox(value) && !(value instanceof String)) {
            for (Operation exit : searches.returnsOf(searches.statements().callsDuring(call, 20))) {
                if (exit.value() instanceof String text
                        && exit.code().method().name.equals("toString")
                        && searches.timeline().local(exit.call(), 0, exit.start()) == value) {
                    return new TextPiece(text, call, exit, 0);
                }
            }
        }
        Object typed = type.equals("char")
                ? Frame.fromSlot(operand.value(), "C")
                : type.equals("boolean")
                        ? Frame.fromSlot(operand.value(), "Z")
                        : type.equals("int") ? operand.value() : operand.typedValue();
        return new TextPiece(of(typed, call.start()), call, operand, 0);
    }
}
