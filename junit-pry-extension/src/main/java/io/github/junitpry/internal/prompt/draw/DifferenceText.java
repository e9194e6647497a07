package io.github.junitpry.internal.prompt.draw;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first line of an explanation. */
public final class DifferenceText {
    private static final int ROOM = 80;

    private DifferenceText() {}

    public static Text of(Difference difference) {
        Text text = new Text();
        String path = difference.path();
        Text actual = valueOf(difference.actual(), difference.types(), 0);
        Text expected = valueOf(difference.expected(), difference.types(), 1);
        String detail = difference.detail();
        return switch (difference.kind()) {
            case VALUE ->
                text.add(path + " is ").add(ValuePrinter.terse(requireNonNull(difference.actual()), 2 * ROOM));
            case UNEQUAL -> text.add(path + " is ").add(actual).add(", not ").add(expected);
            case TEXT ->
                text.add(path + " differs at index " + detail + ": it has ")
                        .add(actual)
                        .add(", not ")
                        .add(expected);
            case JSON -> {
                if (difference.actual() == null) {
                    yield text.add(path + " lacks " + detail
                                    + (difference.expected() == null ? "" : ", which should be "))
                            .add(expected);
                }
                yield difference.expected() == null
                        ? text.add(path + " has an extra " + detail + ": ").add(actual)
                        : text.add(path + " at " + detail + " is ")
                                .add(actual)
                                .add(", not ")
                                .add(expected);
            }
            case MISSING ->
                text.add(path + " lacks ").add(expected).add(": it is ").add(actual);
            case EXTRA -> text.add(path + " has an extra ").add(actual);
            case ORDER ->
                text.add(path + " is in the wrong order: ")
                        .add(actual)
                        .add(", not ")
                        .add(expected);
            case SIZE ->
                text.add("the size of " + path + " is ")
                        .add(actual)
                        .add(", not ")
                        .add(expected);
            case ALIKE ->
                text.add(path + " is ").add(actual).add(", which holds what was expected but fails " + detail);
            case FAILS ->
                text.add(path + " is ")
                        .add(actual)
                        .add(", which fails " + detail + "(")
                        .add(expected)
                        .add(")");
            case NOT_CALLED -> text.add(path + " was never called");
            case CALL_COUNT ->
                text.add(path + " was called ")
                        .add(actual)
                        .add(actual.toString().equals("1") ? " time" : " times");
            case CALL_ORDER -> text.add(path + " was called, but not in the verified order");
            case NOT_AS_VERIFIED -> text.add(path + " was not called as verified");
            case NOT_THROWN -> text.add(path.equals("Throwable") ? "nothing was thrown" : "no " + path + " was thrown");
            case THROWN ->
                text.add(path + " was thrown"
                        + (detail.isBlank()
                                ? ""
                                : ": " + AnswerText.cut(detail.strip().replaceAll("\\s+", " "), 2 * ROOM)));
            case LINE -> text.add("What the line at @" + detail + " depends on");
        };
    }

    private static Text valueOf(@Nullable ValueNode value, List<String> types, int side) {
        return value == null
                ? new Text()
                : new Text()
                        .add(ValuePrinter.terse(value, ROOM))
                        .add(types.isEmpty() ? "" : " (" + types.get(side) + ")");
    }
}
