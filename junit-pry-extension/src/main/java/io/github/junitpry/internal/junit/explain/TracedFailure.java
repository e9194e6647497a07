package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A failure that is told from its stack trace, because no recording can hold it.
 *
 * @param key the same for all failures of one cause
 */
record TracedFailure(FailureReport.Basis basis, String key, FailureSignature signature) {
    private static final Pattern SPRING = Pattern.compile(
            "(?s)(Failed to load ApplicationContext|ApplicationContext failure threshold .*? to load context)(.*)");
    private static final Pattern NOT_INITIALIZED = Pattern.compile("Could not initialize class (\\S+)");

    /** Empty unless it is of a set-up that would only be refused in a second run, as it is in later tests. */
    static Optional<TracedFailure> ofSetUp(FailureSignature failure) {
        for (FailureSignature.Thrown each : failure.chain()) {
            Matcher context = SPRING.matcher(each.message());
            if (each.type().equals(IllegalStateException.class.getName()) && context.matches()) {
                // Classes with one configuration share one context.
                String configuration =
                        FailureSignature.steadyPartOf(context.group(2).replaceFirst("testClass = [\\w.$]+", ""));
                return Optional.of(new TracedFailure(
                        FailureReport.Basis.CONTEXT,
                        configuration.substring(0, Math.min(configuration.length(), 600)),
                        failure));
            }
        }
        for (FailureSignature.Thrown each : failure.chain()) {
            Matcher refused = NOT_INITIALIZED.matcher(each.message());
            Optional<String> type = each.type().equals(NoClassDefFoundError.class.getName()) && refused.matches()
                    ? Optional.of(refused.group(1))
                    : each.frames().stream()
                            .filter(frame -> frame.getMethodName().equals("<clinit>"))
                            .findFirst()
                            .map(StackTraceElement::getClassName);
            if (type.isPresent()) {
                return Optional.of(new TracedFailure(FailureReport.Basis.INITIALIZER, type.get(), failure));
            }
        }
        return Optional.empty();
    }

    static TracedFailure of(FailureSignature failure) {
        return ofSetUp(failure)
                .orElseGet(() -> new TracedFailure(FailureReport.Basis.EXCEPTION, causeOf(failure), failure));
    }

    static String causeOf(FailureSignature failure) {
        return failure.root().type()
                + FailureSignature.steadyPartOf(failure.root().message());
    }

    /** Its root cause, and the project's frames of the innermost exception that has any. */
    Explanation explanation(Sources sources, ClassLoader loader, List<Explanation.Row> quoted) {
        List<Explanation.Row> rows = new ArrayList<>();
        List<StackTraceElement> frames = signature.chain().stream()
                .map(FailureSignature.Thrown::frames)
                .filter(each -> !each.isEmpty())
                .reduce(List.of(), (outer, inner) -> inner);
        for (StackTraceElement frame : frames) {
            ClassFinder.load(frame.getClassName(), loader)
                    .map(type ->
                            new Location(type, frame.getMethodName(), "", frame.getFileName(), frame.getLineNumber()))
                    .ifPresent(at -> rows.add(new Explanation.Row(
                            new SourceLine(
                                    SourceLine.Origin.PROJECT,
                                    0,
                                    at,
                                    sources.nameOf(at),
                                    sources.of(at)
                                            .map(file -> file.line(at.line()).strip())
                                            .orElse(""),
                                    null,
                                    false),
                            rows.isEmpty() ? Explanation.Role.THROWS : Explanation.Role.CALLS,
                            List.of(),
                            null,
                            0)));
        }
        FailureSignature.Thrown root = signature.root();
        return new Explanation(
                Difference.of(
                        Difference.Kind.THROWN, root.type().replaceFirst(".*[.$]", ""), null, null, root.message()),
                rows,
                null,
                quoted,
                List.of(),
                "",
                List.of(),
                List.of());
    }
}
