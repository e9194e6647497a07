package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.library.GeneralModel;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.answer.Difference;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Explains a failed expectation of MockMvc or WebTestClient. Their errors have the two sides only in their message. */
record HttpFailures(Searches searches, GeneralModel general) {
    private static final Pattern SIDES = Pattern.compile("(?s)(.*?)\\s*expected:\\s?<(.*)> but was:\\s?<(.*)>");
    private static final Pattern MATCHED = Pattern.compile(
            "(?s)\\s*(.*?)\\s*Expected: (?:is )?(.*?)\\s+(?:but: (?:collection size )?was|got:) (.*?)\\s*(?:;.*)?");
    private static final String WITH_SIZE = "a collection with size ";
    private static final Pattern JSON_PATH = Pattern.compile("JSON path \"(.*?)\"");

    /** Null unless the call is such an expectation. */
    @Nullable
    Failure of(Operation call, Throwable error) {
        if (!call.methodOwner().startsWith("org/springframework/test/")) {
            return null;
        }
        Operation request = call;
        for (Operation link = call.receiver();
                link != null && !request.methodName().matches("perform|exchange");
                link = request.receiver()) {
            Operation made = link.kind() == Operation.Kind.CALL || link.object() == null
                    ? link
                    : searches.statements().creationOf(requireNonNull(link.object()));
            if (made == null || made == request) {
                break;
            }
            request = made;
        }
        String message = String.valueOf(error.getMessage());
        Matcher sides = SIDES.matcher(message).matches() ? SIDES.matcher(message) : MATCHED.matcher(message);
        Matcher path = JSON_PATH.matcher(message);
        boolean hasSides = sides.matches();
        String what = path.find() ? path.group(1) : hasSides ? sides.group(1) : "";
        boolean isOfSize = hasSides && sides.group(2).startsWith(WITH_SIZE);
        what += isOfSize ? ".length()" : "";
        String expected = hasSides ? unwrapped(sides.group(2).substring(isOfSize ? WITH_SIZE.length() : 0)) : null;
        String actual = hasSides ? unwrapped(sides.group(3)) : null;
        Edges start = new Edges();
        Difference difference;
        Part part = Part.Whole.CONTENT;
        if (expected != null && actual != null && what.equals("Response content") && !expected.equals(actual)) {
            Mismatch found = TextComparison.of(expected, actual);
            Part.Text range = (Part.Text) found.part();
            part = new Part.Named(
                    range.name(),
                    found.kind() == Difference.Kind.JSON ? actual.substring(range.from(), range.to()) : actual);
            difference = Difference.of(
                    found.kind(),
                    "the response",
                    FailureReader.raw(found.actual()),
                    FailureReader.raw(found.expected()),
                    found.detail());
        } else if (what.matches(
                        "(?i)status|range for response status.*|response .*|content type|(redirected|forwarded) url|view name")
                || what.isEmpty()) {
            difference = hasSides
                    ? Difference.of(
                            Difference.Kind.UNEQUAL,
                            what.isEmpty()
                                    ? "the response"
                                    : "the " + Character.toLowerCase(what.charAt(0)) + what.substring(1),
                            FailureReader.raw(actual),
                            FailureReader.raw(expected),
                            "")
                    : Difference.of(Difference.Kind.THROWN, ClassNames.of(error.getClass()), null, null, message);
        } else {
            String name =
                    what.replaceAll("\\.(length|size)\\(\\)$|\\[[^\\]]*\\]", "").replaceFirst(".*[.$]", "");
            part = new Part.Named(name, requireNonNullElse(actual, ""));
            difference = hasSides || message.startsWith("No value at")
                    ? Difference.of(
                            Difference.Kind.JSON,
                            "the response",
                            FailureReader.raw(actual),
                            FailureReader.raw(expected),
                            what)
                    : Difference.of(Difference.Kind.THROWN, ClassNames.of(error.getClass()), null, null, message);
        }
        general.ofResult(request, part, call.start(), start.via(request));
        return new Failure(difference, start, hasSides ? Arrays.asList(expected, actual) : List.of());
    }

    /** Hamcrest puts a value in angle brackets or quotes. */
    private static String unwrapped(String value) {
        return value.matches("(?s)<.*>|\".*\"") ? value.substring(1, value.length() - 1) : value;
    }
}
