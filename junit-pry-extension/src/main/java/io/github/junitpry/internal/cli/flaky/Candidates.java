package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.debug.experiment.Condition;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that are worth trying for the clock, the zone, the locale and random numbers. Each can really occur. */
final class Candidates {
    private static final int SEEDS = 200;
    private static final ZoneId WITH_SUMMER_TIME = ZoneId.of("Europe/Berlin");

    private Candidates() {}

    static List<Condition> zones() {
        return of(
                Condition.Kind.ZONE,
                Stream.of("Pacific/Kiritimati", "America/Los_Angeles", "Asia/Kolkata", "Europe/Berlin", "UTC"));
    }

    /** For the dotless i, decimal commas, other digits, another calendar and another first day of the week. */
    static List<Condition> locales() {
        return of(Condition.Kind.LOCALE, Stream.of("tr-TR", "de-DE", "ar-EG", "th-TH", "fr-FR", "en-GB", "en-US"));
    }

    static List<Condition> seeds() {
        return of(Condition.Kind.RANDOM, IntStream.rangeClosed(1, SEEDS).boxed());
    }

    /** The next times at which dates are known to go wrong, the likeliest first. */
    static List<Condition> times(ZonedDateTime now) {
        ZonedDateTime noon = now.with(LocalTime.NOON).plusDays(1);
        ZonedDateTime ordinary = ordinaryNear(now);
        ZonedDateTime newYearsEve = next(noon, day -> day.getMonthValue() == 12 && day.getDayOfMonth() == 31);
        List<ZonedDateTime> times = new ArrayList<>(List.of(
                next(noon, day -> day.getMonthValue() == 1 && day.getDayOfMonth() == 31),
                next(noon, day -> day.getMonthValue() == 3 && day.getDayOfMonth() == 31),
                next(noon, day -> day.getMonthValue() == 2 && day.getDayOfMonth() == 29),
                newYearsEve,
                newYearsEve.plusDays(1),
                ordinary,
                ordinary.with(LocalTime.of(23, 50)),
                ordinary.with(LocalTime.of(0, 10)),
                ordinary.withHour(9),
                ordinary.withHour(15),
                next(noon, day -> day.getMonthValue() == 7 && day.getDayOfMonth() == 1),
                next(noon, day -> day.getMonthValue() == 2 && day.getDayOfMonth() == 28)));
        Stream.of(2, 3, 4, 5).map(ordinary::plusDays).forEach(times::add);
        ZoneId zone =
                now.getZone().getRules().nextTransition(now.toInstant()) == null ? WITH_SUMMER_TIME : now.getZone();
        Instant after = now.toInstant();
        for (int count = 0; count < 2; count++) {
            ZoneOffsetTransition change = zone.getRules().nextTransition(after);
            if (change != null) {
                after = change.getInstant();
                Stream.of(Duration.ofHours(-12), Duration.ofMinutes(-20), Duration.ofHours(10))
                        .forEach(distance ->
                                times.add(change.getInstant().plus(distance).atZone(zone)));
            }
        }
        ZonedDateTime beforeMidnight = newYearsEve.with(LocalTime.of(23, 59, 59, 500_000_000));
        return Stream.concat(
                        of(Condition.Kind.CLOCK, times.stream()).stream(),
                        of(Condition.Kind.TICK, Stream.of(beforeMidnight)).stream())
                .toList();
    }

    /**
     * The condition to set beside a time: noon on a Wednesday in the middle of a month near it. A test that also fails then
     * does not depend on the date. It may compare the clock with something that was not moved, such as a file's time.
     */
    static Condition ordinaryBeside(Condition time) {
        return new Condition(
                Condition.Kind.CLOCK,
                ordinaryNear(ZonedDateTime.parse(time.value())).toString());
    }

    private static ZonedDateTime ordinaryNear(ZonedDateTime time) {
        return next(
                time.with(LocalTime.NOON).plusDays(1),
                day -> day.getDayOfWeek() == DayOfWeek.WEDNESDAY
                        && day.getDayOfMonth() >= 13
                        && day.getDayOfMonth() <= 19);
    }

    private static ZonedDateTime next(ZonedDateTime from, Predicate<ZonedDateTime> isWanted) {
        return Stream.iterate(from, day -> day.plusDays(1))
                .filter(isWanted)
                .findFirst()
                .orElseThrow();
    }

    private static List<Condition> of(Condition.Kind kind, Stream<?> values) {
        return values.map(value -> new Condition(kind, value.toString())).toList();
    }
}
