package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.Wrappers;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.JvmChecks;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.Snapshot;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a recorded failure is about: a value that an assertion refused, a call or throw that never came, or an exception. */
public final class FailureReader {
    private static final int ROOM = 200_000;

    private final DependenceGraph graph;
    private final Searches searches;
    private final Statements statements;
    private final PastValues shown;
    private final Elements elements;
    private final MockFailures mocks;
    private final MissingThrows missingThrows;
    private final HttpFailures http;

    public FailureReader(DependenceGraph graph, Values values, PastValues shown) {
        this.graph = graph;
        this.searches = graph.searches();
        this.statements = searches.statements();
        this.shown = shown;
        this.elements = new Elements(values);
        this.mocks = new MockFailures(searches, shown, this::compared);
        this.missingThrows = new MissingThrows(searches);
        this.http = new HttpFailures(searches, graph.libraries().general());
    }

    /** {@code failed} has thrown. */
    public Failure of(Operation failed) {
        Throwable exception = requireNonNull(failed.thrown());
        Operation first = requireNonNullElse(statements.firstThrowOf(exception), failed);
        Throwable cause = Wrappers.causeOf(exception, statements);
        Failure known = cause == null || Wrappers.gatheredIn(exception).isEmpty()
                ? ofAssertion(first, exception, cause != null)
                : null;
        if (known != null) {
            return known;
        }
        Operation inner = cause == null ? null : statements.firstThrowOf(cause);
        if (inner != null && inner.end() < first.end()) {
            return of(inner);
        }
        Failure soft = ofSoftAssertion(exception, first);
        return soft != null ? soft : ofException(first, exception);
    }

    private @Nullable Failure ofAssertion(Operation call, Throwable exception, boolean hasCause) {
        if (call.kind() != Operation.Kind.CALL
                || !(exception instanceof AssertionError)
                || (hasCause && !(exception.getCause() instanceof AssertionError))) {
            return null;
        }
        Failure failure = mocks.of(call);
        failure = failure != null ? failure : http.of(call, exception);
        failure = failure != null ? failure : missingThrows.of(call);
        Check check = failure != null ? null : new Assertions(searches, elements).of(call);
        if (check == null) {
            return failure;
        }
        Operation inner = failedWithin(call, exception);
        return inner != null
                ? of(inner)
                : check.value() instanceof Throwable error ? ofThrowable(check, error, call) : ofCheck(check, call);
    }

    /** The first assertion that failed in a function which another was given, as {@code allSatisfy} is. */
    private @Nullable Operation failedWithin(Operation assertion, Throwable exception) {
        return statements.callsDuring(assertion, 1000).stream()
                .flatMap(call -> Stream.ofNullable(statements.exitOf(call)))
                .filter(exit -> exit.thrown() instanceof AssertionError && exit.thrown() != exception)
                .findFirst()
                .orElse(null);
    }

    /** An assertion about an exception is about its message, or else about why it was thrown. */
    private Failure ofThrowable(Check check, Throwable error, Operation call) {
        Operation made = statements.creationOf(error);
        Operation thrown = statements.firstThrowOf(error);
        Operation message = made == null || !made.isConstructor()
                ? null
                : made.arguments().stream()
                        .filter(each -> each.value() instanceof String)
                        .findFirst()
                        .orElse(null);
        if (message != null
                && Patterns.matches(check.name(), "(has|with)Message(Containing)?")
                && !check.expected().isEmpty()
                && check.expected().get(0) instanceof String wanted
                && !wanted.contains("%")) {
            Failure failure = compared(
                    Check.of(
                            check.name().endsWith("Message") ? Check.Relation.EQUAL : Check.Relation.CONTAINS,
                            message,
                            wanted,
                            check.name()),
                    "the message given to " + ClassNames.of(error.getClass()),
                    call.start());
            Stream.ofNullable(thrown).forEach(failure.start()::ran);
            return failure;
        }
        return thrown == null || thrown.end() >= call.end() ? ofCheck(check, call) : of(thrown);
    }

    /** A soft assertion throws nothing. Its error's stack trace has its line. */
    private @Nullable Failure ofSoftAssertion(Throwable exception, Operation gatherer) {
        for (Throwable error : Wrappers.gatheredIn(exception).stream().limit(1).toList()) {
            for (StackTraceElement frame : error.getStackTrace()) {
                OperationSearch.Lines line = new OperationSearch.Lines(
                        searches.timeline(),
                        probe -> probe.line() == frame.getLineNumber()
                                && probe.method().info().className().equals(frame.getClassName()));
                List<Operation> calls = searches.timeline()
                                .probes()
                                .methodsOf(frame.getClassName())
                                .isEmpty()
                        ? List.of()
                        : searches.operations()
                                .latest(
                                        0,
                                        gatherer.end(),
                                        line,
                                        each -> each.receiver() != null
                                                && searches.callees().isLibraryCall(each),
                                        200);
                List<Failure> failures = calls.stream()
                        .flatMap(call -> Stream.ofNullable(new Assertions(searches, elements).of(call))
                                .map(check -> ofCheck(check, call)))
                        .toList();
                if (!failures.isEmpty()) {
                    return failures.stream()
                            .filter(each -> each.difference().kind() != Difference.Kind.ALIKE
                                    && each.difference().kind() != Difference.Kind.FAILS)
                            .findFirst()
                            .orElse(failures.get(failures.size() - 1));
                }
            }
        }
        return null;
    }

    private Failure ofCheck(Check check, Operation call) {
        Operation actual = check.actual();
        String text = actual.kind() == Operation.Kind.RETURN
                ? actual.code().method().name + "(...)"
                : ExpressionText.of(actual);
        Failure failure = compared(check, text, call.start());
        // An assertion is only as right as the equals that it calls.
        Edges start = new Edges();
        boolean isAlike = failure.difference().kind() == Difference.Kind.ALIKE;
        searches.returnsOf(statements.callsDuring(call, 20)).stream()
                .filter(exit -> isAlike && exit.code().method().name.equals("equals") && exit.is(0))
                .limit(1)
                .forEach(exit -> start.copy(exit, Part.Whole.VALUE, 0));
        start.addAll(failure.start());
        LastCalls.addIfNothingWouldHaveChanged(graph, call, start);
        // The expected value may be the project's work too.
        call.arguments().stream()
                .filter(each -> each != actual
                        && (each.unconverted().kind() == Operation.Kind.READ
                                || searches.callees().of(each.unconverted()) != null)
                        && !each.unconverted().isConstructor())
                .forEach(each -> start.weak().computedFrom(each, Part.Whole.CONTENT, call.start()));
        return new Failure(failure.difference(), start, failure.sides());
    }

    private Failure compared(Check check, String text, long time) {
        Snapshot snapshot = new Snapshot(searches.heap(), time, ROOM, mock -> {});
        Mismatch found;
        try {
            List<@Nullable Object> expected = new ArrayList<>();
            check.expected().forEach(each -> expected.add(Frame.isUnknown(each) ? each : snapshot.copyOf(each)));
            found = Frame.isUnknown(check.value())
                    ? null
                    : mismatchOf(
                            check,
                            expected,
                            snapshot.copyOf(check.value()),
                            new Comparison(searches, elements, snapshot::originalOf));
        } catch (Snapshot.TooLarge tooLarge) {
            found = null;
        }
        Object wanted = check.expected().size() == 1
                        && check.relation() != Check.Relation.IN_ORDER
                        && check.relation() != Check.Relation.IN_ANY_ORDER
                ? check.expected().get(0)
                : check.expected();
        boolean isInside = !ValueIdentity.same(check.value(), check.actual().typedValue())
                && !ValueIdentity.isBox(check.actual().value());
        Edges start = new Edges();
        Part part = found == null ? Part.Whole.CONTENT : found.part();
        start.copy(check.actual(), isInside ? partInside(check, found, snapshot) : part, time);
        if (found != null && found.kind() == Difference.Kind.EXTRA) {
            start.computedFrom(check.actual(), Part.Whole.SIZE, time);
        }
        String path = check.actual().unconverted().kind() == Operation.Kind.LITERAL
                        && text.equals(ExpressionText.of(check.actual()))
                ? "the value"
                : isInside ? "a part of " + text : text;
        return new Failure(
                describe(check, found, path, wanted, time, snapshot), start, Arrays.asList(wanted, check.value()));
    }

    /** For an assertion that went on into its value, the place is found again by what is in it. */
    private static Part partInside(Check check, @Nullable Mismatch found, Snapshot snapshot) {
        Object value = found == null ? check.value() : snapshot.originalOf(found.actual());
        if (found != null
                && (found.part() instanceof Part.Missing
                        || found.part() == Part.Whole.ORDER
                        || found.part() == Part.Whole.SIZE)) {
            return found.part();
        }
        return value != null && ValueIdentity.isImmutable(value) && !(value instanceof Enum<?>)
                ? new Part.Named("", value.toString())
                : Part.Whole.CONTENT;
    }

    private @Nullable Mismatch mismatchOf(
            Check check, List<@Nullable Object> expected, @Nullable Object actual, Comparison comparison) {
        List<@Nullable Object> held = elements.of(actual);
        if (check.relation() == Check.Relation.EQUAL
                || (actual instanceof Optional<?> && check.relation() == Check.Relation.CONTAINS)) {
            return expected.isEmpty()
                    ? null
                    : comparison.of(
                            check.relation() == Check.Relation.EQUAL
                                    ? expected.get(0)
                                    : Optional.ofNullable(expected.get(0)),
                            actual);
        }
        if (actual instanceof String text
                && check.relation() == Check.Relation.LACKS
                && expected.get(0) instanceof String word
                && text.contains(word)) {
            return Mismatch.here(
                    Difference.Kind.EXTRA,
                    word,
                    null,
                    new Part.Text(text.indexOf(word), text.indexOf(word) + word.length(), ""));
        }
        if (actual instanceof String text && check.relation() == Check.Relation.CONTAINS) {
            return expected.stream()
                    .filter(each -> each instanceof String word && !text.contains(word))
                    .findFirst()
                    .map(word -> TextComparison.lacking((String) requireNonNull(word), text))
                    .orElse(null);
        }
        if (held == null || actual == null) {
            return null;
        }
        boolean isMap = actual instanceof Map<?, ?>;
        boolean hasEntries = isMap && expected.stream().allMatch(each -> each instanceof Map.Entry<?, ?>);
        return switch (check.relation()) {
            case IN_ORDER ->
                isMap
                        ? hasEntries ? comparison.ofEntries(expected, actual, true) : null
                        : comparison.inOrder(expected, actual);
            case IN_ANY_ORDER ->
                isMap
                        ? hasEntries ? comparison.ofEntries(expected, actual, true) : null
                        : comparison.inAnyOrder(expected, actual);
            case CONTAINS ->
                hasEntries
                        ? comparison.ofEntries(expected, actual, false)
                        : comparison.ofPresence(expected, actual, true);
            case LACKS -> comparison.ofPresence(expected, actual, false);
            case HAS_ENTRY ->
                isMap
                        ? comparison.ofEntries(
                                List.of(new AbstractMap.SimpleEntry<>(expected.get(0), expected.get(1))), actual, false)
                        : null;
            case SIZE ->
                ValueIdentity.same(held.size(), expected.get(0))
                        ? null
                        : Mismatch.here(Difference.Kind.SIZE, held.size(), expected.get(0), Part.Whole.SIZE);
            case EQUAL, OTHER -> null;
        };
    }

    private Difference describe(
            Check check, @Nullable Mismatch found, String path, @Nullable Object wanted, long time, Snapshot snapshot) {
        if (found == null) {
            Difference.Kind kind = check.name().isEmpty()
                    ? Difference.Kind.VALUE
                    : check.relation() == Check.Relation.EQUAL ? Difference.Kind.ALIKE : Difference.Kind.FAILS;
            boolean hasArgument = kind == Difference.Kind.FAILS
                    && wanted != null
                    && !check.expected().isEmpty();
            return Difference.of(
                    kind,
                    path,
                    shown.of(check.value(), time),
                    hasArgument ? shown.of(wanted, time) : null,
                    check.name());
        }
        Object actual = snapshot.originalOf(found.actual());
        Object expected = found.kind() == Difference.Kind.ORDER ? wanted : snapshot.originalOf(found.expected());
        if (found.kind() == Difference.Kind.JSON) {
            return Difference.of(found.kind(), path + found.path(), raw(actual), raw(expected), found.detail());
        }
        boolean printAlike = found.kind() == Difference.Kind.UNEQUAL
                && actual != null
                && expected != null
                && actual.getClass() != expected.getClass()
                && (!ValueIdentity.isImmutable(actual)
                        || !ValueIdentity.isImmutable(expected)
                        || actual instanceof Enum<?>
                        || expected instanceof Enum<?>
                        || actual.toString().equals(expected.toString()));
        return new Difference(
                found.kind(),
                path + found.path(),
                shown.of(actual, time),
                found.kind() == Difference.Kind.EXTRA ? null : shown.of(expected, time),
                found.detail(),
                printAlike
                        ? List.of(
                                ClassNames.of(requireNonNull(actual).getClass()),
                                ClassNames.of(requireNonNull(expected).getClass()))
                        : List.of());
    }

    static @Nullable ValueNode raw(@Nullable Object text) {
        return text == null ? null : new ValueNode.Leaf(ValueNode.Kind.TEXT, text.toString());
    }

    private Failure ofException(Operation failed, Throwable exception) {
        Operation refused = JvmChecks.refusedBy(failed);
        refused =
                refused != null || failed.kind() != Operation.Kind.CALL ? refused : refusedArgument(failed, exception);
        Edges start = new Edges();
        if (refused != null) {
            start.copy(refused, Part.Whole.VALUE, 0);
        }
        start.copy(failed, Part.Whole.VALUE, 0);
        LastCalls.addIfNothingWouldHaveChanged(graph, failed, start);
        Difference difference = refused != null && refused.unconverted().kind() != Operation.Kind.LITERAL
                ? Difference.of(
                        Difference.Kind.VALUE,
                        ExpressionText.of(refused),
                        shown.of(refused.typedValue(), failed.start()),
                        null,
                        "")
                : Difference.of(
                        Difference.Kind.THROWN,
                        ClassNames.of(exception.getClass()),
                        null,
                        null,
                        StackTraces.headline(exception).replaceFirst("^[^:]*(: |$)", ""));
        return new Failure(difference, start, List.of());
    }

    /** The one argument that a library can have thrown that for. */
    private static @Nullable Operation refusedArgument(Operation call, Throwable exception) {
        List<Operation> candidates = call.arguments().stream()
                .filter(each -> exception instanceof NullPointerException
                        ? each.value() == null
                        : exception instanceof IndexOutOfBoundsException
                                && each.descriptor().equals("I"))
                .toList();
        return candidates.size() == 1 ? candidates.get(0) : null;
    }
}
