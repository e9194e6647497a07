package io.github.junitpry.internal.prompt.extend;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.Errors;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The errors of this JVM. */
public final class ErrorLog implements Errors {

    /** What {@code cd last-error} enters. {@code frame} is the one that handed it over. */
    public record KeptError(
            Throwable exception,
            Instant time,
            StackTraceElement frame,
            @Nullable Object context) {}

    private final Deque<KeptError> kept = new ArrayDeque<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private final Set<Class<?>> ignored = new LinkedHashSet<>();
    private int capacity = Integer.parseInt(SettingKey.REMOTE_ERROR_COUNT.fallback());

    public synchronized ErrorLog keeping(int count) {
        capacity = count;
        return this;
    }

    @Override
    public void add(Throwable error) {
        add(error, null);
    }

    @Override
    public synchronized void add(Throwable error, @Nullable Object context) {
        if (ignored.stream().noneMatch(type -> type.isInstance(error))) {
            StackTraceElement caller = StackWalker.getInstance()
                    .walk(frames -> frames.dropWhile(
                                    frame -> frame.getClassName().equals(ErrorLog.class.getName()))
                            .findFirst())
                    .orElseThrow()
                    .toStackTraceElement();
            counts.merge(error.getClass().getName(), 1L, Long::sum);
            kept.add(new KeptError(error, Instant.now(), caller, context));
            while (kept.size() > capacity) {
                kept.remove();
            }
        }
    }

    @Override
    public synchronized void ignore(Class<? extends Throwable> type) {
        ignored.add(requireNonNull(type, "type"));
    }

    @Override
    public List<Throwable> recent() {
        return kept().stream().map(KeptError::exception).toList();
    }

    @Override
    public synchronized Map<String, Long> counts() {
        return new TreeMap<>(counts);
    }

    public synchronized List<KeptError> kept() {
        return List.copyOf(kept);
    }

    public synchronized List<String> ignoredNames() {
        return ignored.stream().map(Class::getName).toList();
    }

    public synchronized KeptError last() {
        if (kept.isEmpty()) {
            throw new UserException("no error is kept. The program hands them over with Pry.errors().add.");
        }
        return kept.getLast();
    }
}
