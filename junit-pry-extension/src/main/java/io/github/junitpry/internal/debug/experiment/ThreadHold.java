package io.github.junitpry.internal.debug.experiment;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.base.thread.Background;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the first thread that comes to a line until the others have ended or wait, as a busy machine might. */
final class ThreadHold implements Trigger {
    private static final long LONGEST_NANOS = TimeUnit.MILLISECONDS.toNanos(600);
    /** So long with no other thread at work is taken to mean that none will be. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    private final String place;
    private final Sites sites;
    private final Thread owner = Thread.currentThread();
    private final Set<Thread> earlier = Thread.getAllStackTraces().keySet();
    private final Map<Probe, Set<Thread>> runners = new ConcurrentHashMap<>();
    private final Queue<Site> inOrder = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean isTaken = new AtomicBoolean();
    private volatile boolean isHolding;
    private volatile boolean hasEnded;

    ThreadHold(String place, Sites sites) {
        this.place = place;
        this.sites = sites;
    }

    @Override
    public boolean coversClass(String className) {
        return true;
    }

    @Override
    public boolean covers(Probe probe) {
        return probe.has(Probe.Role.BREAK) && probe.method().isProject();
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        Thread thread = Thread.currentThread();
        if (place.equals(Condition.ANYWHERE)) {
            Set<Thread> known = runners.computeIfAbsent(probe, key -> ConcurrentHashMap.newKeySet());
            if (known.size() < 2 && known.add(thread) && (thread != owner || known.size() > 1 || hasOtherThreads())) {
                inOrder.add(siteOf(frame, Site.Kind.THREAD, String.valueOf(known.size() + (thread == owner ? 0 : 2))));
            }
        } else if (isHolding) {
            sites.note(siteOf(frame, Site.Kind.MEANWHILE, thread.getName()));
        } else if (!isTaken.get()
                && siteOf(frame, Site.Kind.THREAD, "").place().equals(place)
                && !isTaken.getAndSet(true)) {
            sites.note(siteOf(frame, Site.Kind.THREAD, thread.getName()));
            isHolding = true;
            awaitOthers();
            isHolding = false;
        }
        return false;
    }

    private static Site siteOf(Frame frame, Site.Kind kind, String detail) {
        Location at = frame.location();
        return new Site(
                kind,
                at.type().getName(),
                at.methodName(),
                String.valueOf(at.sourceFile()).replaceFirst(".*/", ""),
                at.line(),
                detail,
                "");
    }

    private boolean hasOtherThreads() {
        return !inOrder.isEmpty() || others().findAny().isPresent();
    }

    private Stream<Thread> others() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] all = new Thread[2 * root.activeCount() + 16];
        return Arrays.stream(all, 0, root.enumerate(all))
                .filter(each -> each != Thread.currentThread()
                        && (each == owner || !earlier.contains(each))
                        && !Background.isOurs(each));
    }

    private void awaitOthers() {
        long start = System.nanoTime();
        for (long now = start, busy = start;
                !hasEnded && now - start < LONGEST_NANOS && now - busy < QUIET_NANOS;
                now = System.nanoTime()) {
            if (others().map(Thread::getState)
                    .anyMatch(state -> state == Thread.State.RUNNABLE || state == Thread.State.TIMED_WAITING)) {
                busy = now;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    /** Lets a held thread go, and notes the lines that are worth holding: first those that several threads ran. */
    void end() {
        hasEnded = true;
        if (runners.values().stream().flatMap(Set::stream).anyMatch(thread -> thread != owner)) {
            inOrder.stream()
                    .sorted(Comparator.comparingInt(
                            site -> List.of("4", "2", "3", "1").indexOf(site.detail())))
                    .forEach(site -> sites.note(site.as(Site.Kind.THREAD, "")));
        }
    }
}
