package io.github.junitpry.internal.cli.flaky;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.base.text.ShellQuoting;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Words what a search for a flaky test's cause has found. */
record FlakeText(String test, List<String> arguments) {
    private static final int SOURCE_WIDTH = 100;
    private static final int MOST_LEFT = 3;

    /** {@code left} is what the earlier tests leave behind. */
    List<String> of(Finding finding, List<Site> left) {
        List<String> lines = new ArrayList<>();
        boolean failsAlone = finding.failing().equals(Condition.ALONE);
        Condition.Kind kind = finding.kind();
        lines.add(test
                + (failsAlone
                        ? " fails " + wordsFor(finding.failing(), kind) + ", and passes "
                                + wordsFor(finding.passing(), kind)
                        : " passes " + wordsFor(finding.passing(), kind) + ", and fails "
                                + wordsFor(finding.failing(), kind))
                + ".");
        Condition changed = failsAlone ? finding.passing() : finding.failing();
        String who = changed.value().equals(test)
                ? "It leaves "
                : TestPattern.allIn(changed.value()).size() > 1 ? "Those tests leave " : "That test leaves ";
        for (Site site : left.subList(0, Math.min(left.size(), MOST_LEFT))) {
            lines.add("  " + who + site.detail() + ":");
            lines.add(rowOf(site));
        }
        if (kind == Condition.Kind.AFTER && left.isEmpty()) {
            lines.add(
                    "  No field, property or file that it leaves behind was recorded. It may be inside a library or a database.");
        }
        for (Site site : finding.sites()) {
            String heading = "  " + headingOf(site);
            if (!lines.contains(heading)) {
                lines.add(heading);
            }
            lines.add(rowOf(site));
        }
        if (!finding.isConfirmed()) {
            lines.add("  This is not confirmed, because the time was up before both runs had been repeated.");
        }
        lines.add("  To stop there: " + commandOf(finding));
        return lines;
    }

    String commandOf(Finding finding) {
        return Stream.concat(Stream.of("--replay", finding.failing().toString()), arguments.stream())
                .map(word -> word.matches("[\\w=#.,:/+@-]+") ? word : ShellQuoting.quoted(word))
                .collect(joining(" ", "pry run " + ShellQuoting.quoted(test) + " ", ""));
    }

    private String wordsFor(Condition condition, Condition.Kind varied) {
        String value = condition.value();
        return switch (condition.kind()) {
            case ALONE ->
                switch (varied) {
                    case ORDER -> "in the usual order of iteration";
                    case ZONE -> "in this machine's zone";
                    case LOCALE -> "in this machine's locale";
                    case RANDOM -> "with some random numbers";
                    case HOLD -> "as its threads usually run";
                    default -> "alone";
                };
            case AFTER ->
                value.equals(test)
                        ? "when it runs a second time"
                        : TestPattern.allIn(value).stream()
                                .map(TestPattern::toString)
                                .collect(joining(" and ", "after ", ""));
            case ORDER -> "in another order that the JDK allows";
            case CLOCK -> "with the clock at " + timeOf(value);
            case TICK -> "if the clock passes midnight between two readings, from " + timeOf(value);
            case ZONE -> "in the zone " + value;
            case LOCALE -> "in the locale " + value;
            case RANDOM -> "with the random numbers of seed " + value;
            case HOLD -> "if a thread is delayed at " + value;
        };
    }

    private static String timeOf(String value) {
        return DateTimeFormatter.ofPattern("EEEE uuuu-MM-dd HH:mm:ss VV", Locale.ENGLISH)
                .format(ZonedDateTime.parse(value));
    }

    private static String headingOf(Site site) {
        return switch (site.kind()) {
            case ORDER, SAME_ORDER -> "The order that matters is that of this iteration, in " + site.detail() + ":";
            case CLOCK -> "It reads the clock, as " + site.detail().replaceFirst("\\.\\d+", "") + ":";
            case ZONE -> "It reads the default zone:";
            case LOCALE -> "It reads the default locale:";
            case RANDOM -> "It draws numbers with no seed:";
            case THREAD -> "Thread " + site.detail() + " waits before this line:";
            case MEANWHILE -> "Meanwhile thread " + site.detail() + " runs:";
            case LEFT -> "It leaves " + site.detail() + ":";
        };
    }

    private static String rowOf(Site site) {
        return ("    at " + site.className() + "." + site.method() + "(" + site.place() + ")  "
                        + AnswerText.cut(new SecretMask().inSource(site.source()), SOURCE_WIDTH))
                .stripTrailing();
    }

    /** For a search that has found nothing. */
    List<String> of(FlakeSearch.Result result, Outcome alone, int runs) {
        String count = runs + (runs == 1 ? " run" : " runs");
        List<String> lines = new ArrayList<>();
        if (!result.hasFailed()) {
            lines.add(test + " passed in all " + count + ".");
        } else if (alone.status() == Outcome.Status.FAILED && result.isSteady()) {
            lines.add(test + " always fails, in " + count + ", so it is not flaky. To see why: pry why "
                    + ShellQuoting.quoted(test));
        } else {
            lines.add(test + " failed in some of " + count
                    + " and passed in others, but no one condition decided that when" + " the runs were repeated.");
        }
        List<String> kinds = new ArrayList<>(List.of("a second run in one JVM"));
        result.tried().forEach((kind, number) -> {
            if (number > 0) {
                kinds.add(
                        switch (kind) {
                            case AFTER -> "running after " + number + " other test" + (number == 1 ? "" : "s");
                            case ORDER -> number + " other orders of iteration";
                            case ZONE -> number + " zones";
                            case LOCALE -> number + " locales";
                            case RANDOM -> number + " seeds";
                            case HOLD -> "delaying a thread at " + number + " line" + (number == 1 ? "" : "s");
                            default -> number + " dates and times";
                        });
            }
        });
        lines.add("  Tried: " + String.join(", ", kinds) + ".");
        lines.add(
                result.isCutShort()
                        ? "  The search was cut short. Give it more time with --timeout."
                        : "  What the test does not read or use was not varied.");
        return lines;
    }
}
