package io.github.junitpry.internal.debug.experiment;

import io.github.junitpry.internal.base.text.UserException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one thing in which a run differs from the test alone. Its text is what {@code pry run --replay} takes.
 *
 * @param only the places at which it takes effect, for finding the one that matters; empty for all
 */
public record Condition(Kind kind, String value, Set<String> only) {
    public static final Condition ALONE = new Condition(Kind.ALONE, "");
    /** The value of an order that changes everywhere, and of a hold that only notes what each thread runs. */
    public static final String ANYWHERE = "*";

    /** What is changed. */
    public enum Kind {
        /** Nothing is, but what would differ by chance is fixed: the order of {@code Set.of}, and random numbers. */
        ALONE,
        /** The value lists the tests that run first. */
        AFTER,
        /** The value lists places as in {@code Tags.java:12}, and may end in {@code /2} or {@code /3} for another order. */
        ORDER,
        /** The clock starts at the value, a date and time with a zone. */
        CLOCK,
        /** As the last, and a second passes after the project's first reading. */
        TICK,
        ZONE,
        LOCALE,
        /** The value is the seed of the numbers that have none. */
        RANDOM,
        /** The first thread that comes to the place waits there for the others. */
        HOLD
    }

    public Condition(Kind kind, String value) {
        this(kind, value, Set.of());
    }

    public static Condition after(List<String> tests) {
        return tests.isEmpty() ? ALONE : new Condition(Kind.AFTER, String.join(",", tests));
    }

    public static Condition order(List<String> places, int variant) {
        return new Condition(Kind.ORDER, String.join(",", places) + (variant == 1 ? "" : "/" + variant));
    }

    public static Condition parse(String text) {
        String name = text.replaceFirst("(?s)=.*", "");
        String value = text.substring(Math.min(text.length(), name.length() + 1));
        try {
            Condition condition = new Condition(Kind.valueOf(name.toUpperCase(Locale.ROOT)), value);
            boolean isWellFormed = switch (condition.kind()) {
                case ALONE -> value.isEmpty();
                case AFTER -> !value.isBlank();
                case ORDER -> value.matches("(\\*|[^,:]+:\\d+(,[^,:]+:\\d+)*)(/[123])?");
                case HOLD -> value.matches("\\*|[^,:]+:\\d+");
                case CLOCK, TICK -> ZonedDateTime.parse(value).getYear() > 0;
                case ZONE -> !ZoneId.of(value).getId().isEmpty();
                case LOCALE -> !Locale.forLanguageTag(value).getLanguage().isEmpty();
                case RANDOM -> value.matches("\\d{1,18}");
            };
            if (isWellFormed) {
                return condition;
            }
        } catch (IllegalArgumentException | DateTimeException malformed) {
            // The message below has the forms.
        }
        throw new UserException("--replay cannot be '" + text + "'. Give what pry flaky has printed, such as alone,"
                + " after=CartTest#adds, order=Tags.java:12, clock=2027-01-31T12:00Z, zone=Asia/Tokyo, locale=tr-TR, random=7"
                + " or hold=Seats.java:9.");
    }

    public Condition onlyAt(Collection<String> places) {
        return new Condition(kind, value, Set.copyOf(places));
    }

    boolean appliesAt(@Nullable Site site) {
        return only.isEmpty() || (site != null && only.contains(site.place()));
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (value.isEmpty() ? "" : "=" + value);
    }
}
