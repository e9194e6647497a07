package io.github.junitpry.internal.debug.experiment;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.vary.Point;
import io.github.junitpry.agent.vary.Variations;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.nio.file.DirectoryStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run under one condition. It holds from its making until {@link #end}. */
public final class Experiment implements Variations {
    private static final long MILLIS_OF_A_TICK = 1000;
    /** Finding the line of a reading takes far longer than the reading. */
    private static final int READINGS_PLACED = 20_000;

    private final Condition condition;
    private final Debuggee debuggee;
    private final Sites sites;
    private final Orders orders;
    private final Leftovers leftovers;
    private final @Nullable ThreadHold hold;
    private final Locale usualLocale = Locale.getDefault();
    private final TimeZone usualZone = TimeZone.getDefault();
    private final @Nullable Locale locale;
    private final @Nullable TimeZone zone;
    private final @Nullable Instant start;
    private final SplittableRandom numbers;
    private final Set<Object> unseeded;
    private final AtomicInteger readings = new AtomicInteger();
    private volatile long shift;
    private volatile boolean hasTicked;

    /** {@code unseeded} holds the generators that were made with no seed, in any run of this JVM. */
    Experiment(Condition condition, Debuggee debuggee, Set<Object> unseeded) {
        Condition.Kind kind = condition.kind();
        ZonedDateTime time = kind == Condition.Kind.CLOCK || kind == Condition.Kind.TICK
                ? ZonedDateTime.parse(condition.value())
                : null;
        this.condition = condition;
        this.debuggee = debuggee;
        this.unseeded = unseeded;
        this.sites = new Sites(debuggee.agent().project());
        this.orders = new Orders(condition, sites);
        this.numbers = new SplittableRandom(kind == Condition.Kind.RANDOM ? Long.parseLong(condition.value()) : 0);
        this.hold = kind == Condition.Kind.HOLD ? new ThreadHold(condition.value(), sites) : null;
        this.locale = kind == Condition.Kind.LOCALE ? Locale.forLanguageTag(condition.value()) : null;
        this.zone = kind == Condition.Kind.ZONE
                ? TimeZone.getTimeZone(ZoneId.of(condition.value()))
                : time == null || time.getZone() instanceof ZoneOffset ? null : TimeZone.getTimeZone(time.getZone());
        this.start = time == null ? null : time.toInstant();
        this.shift = start == null ? 0 : start.toEpochMilli() - System.currentTimeMillis();
        Stream.ofNullable(locale).forEach(Locale::setDefault);
        Stream.ofNullable(zone).forEach(TimeZone::setDefault);
        this.leftovers = new Leftovers(sites);
        if (hold != null) {
            debuggee.agent().probing().raiseTo(ProbePurpose.PROJECT);
            debuggee.agent().debugger().add(hold);
        }
    }

    @Override
    public void iterating(Object collection) {
        orders.iterating(collection);
    }

    @Override
    public int orderOf(Object collection) {
        return orders.orderOf(collection);
    }

    private @Nullable Site reading(Site.Kind kind, Object value) {
        Site site =
                readings.incrementAndGet() > READINGS_PLACED && condition.only().isEmpty() ? null : sites.here(kind);
        if (site != null) {
            sites.note(site.as(kind, value.toString()));
        }
        return site;
    }

    @Override
    public long clockShift() {
        if (condition.kind() == Condition.Kind.TICK && !hasTicked) {
            shift = requireNonNull(start).toEpochMilli() - System.currentTimeMillis();
        }
        long now = shift;
        Site site = reading(Site.Kind.CLOCK, Instant.ofEpochMilli(System.currentTimeMillis() + now));
        if (condition.kind() == Condition.Kind.TICK && !hasTicked && site != null) {
            hasTicked = true;
            shift = now + MILLIS_OF_A_TICK;
        }
        return condition.appliesAt(site) ? now : 0;
    }

    @Override
    public @Nullable Object filter(Point point, @Nullable Object value, @Nullable Object receiver) {
        switch (point) {
            case MEMBERS, FOLDER -> {
                return value instanceof Object[] found ? orders.of(found) : value;
            }
            case FOLDER_STREAM -> {
                return value instanceof DirectoryStream<?> folder ? orders.of(folder) : value;
            }
            case LOCALE -> {
                Site site = reading(Site.Kind.LOCALE, ((Locale) requireNonNull(value)).toLanguageTag());
                return value.equals(locale) && !condition.appliesAt(site) ? usualLocale : value;
            }
            case ZONE -> {
                String id = ((TimeZone) requireNonNull(value)).getID();
                Site site = reading(Site.Kind.ZONE, id);
                boolean isOurs = condition.kind() == Condition.Kind.ZONE
                        && requireNonNull(zone).getID().equals(id);
                return isOurs && !condition.appliesAt(site) ? usualZone : value;
            }
            case UNSEEDED -> unseeded.add(receiver);
            case SEEDED -> unseeded.remove(receiver);
            case RANDOM_BITS, THREAD_LOCAL_SEED -> {
                return draw(point, requireNonNull(value), receiver);
            }
            default -> Stream.ofNullable(value).forEach(each -> leftovers.see(point, each));
        }
        return value;
    }

    private Object draw(Point point, Object value, @Nullable Object generator) {
        if ((point == Point.RANDOM_BITS && !unseeded.contains(generator)) || reading(Site.Kind.RANDOM, "") == null) {
            return value;
        }
        synchronized (numbers) {
            // A Random has 48 bits of state.
            return numbers.nextLong() >>> (point == Point.RANDOM_BITS ? 16 : 0);
        }
    }

    /** Call it after the tests that run first. */
    public void earlierTestsEnded() {
        leftovers.earlierTestsEnded();
    }

    List<Path> filesMade() {
        return leftovers.filesMade();
    }

    /** Returns the lines at which anything entered the run. */
    List<Site> end() {
        if (hold != null) {
            debuggee.agent().debugger().remove(hold);
            hold.end();
        }
        Stream.ofNullable(locale).forEach(changed -> Locale.setDefault(usualLocale));
        Stream.ofNullable(zone).forEach(changed -> TimeZone.setDefault(usualZone));
        return Stream.concat(sites.all().stream(), leftovers.all().stream())
                .map(this::withSource)
                .toList();
    }

    private Site withSource(Site site) {
        String source = ClassFinder.load(
                        site.className(), Thread.currentThread().getContextClassLoader())
                .flatMap(type -> debuggee.sources().of(new Location(type, site.method(), "", site.file(), site.line())))
                .map(file -> file.line(site.line()).strip())
                .orElse("");
        return new Site(site.kind(), site.className(), site.method(), site.file(), site.line(), site.detail(), source);
    }
}
