package io.github.junitpry.agent.record;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Redirects the static field accesses of code that is evaluated in the past, so that the real fields are untouched.
 * Values are boxed as a frame holds them.
 */
public final class StaticsInThePast {
    private final Memory memory;
    private final FieldSites sites;
    private final Map<FieldSites.Site, Optional<Field>> fields = new ConcurrentHashMap<>();

    StaticsInThePast(Memory memory, FieldSites sites) {
        this.memory = memory;
        this.sites = sites;
    }

    public @Nullable Object read(@Nullable Object live, int number) {
        PastView past = RecordedThread.here().past();
        Field field = past == null ? null : fieldOf(number);
        return past == null || field == null ? live : ValueSorts.inSlot(sites.get(number).sort, past.readStatic(field));
    }

    /** In the past the real field is given the value that it has. */
    public @Nullable Object assign(@Nullable Object value, int number) {
        PastView past = RecordedThread.here().past();
        Field field = past == null ? null : fieldOf(number);
        if (past == null || field == null) {
            return value;
        }
        int sort = sites.get(number).sort;
        int offset = memory.offsetOf(field);
        if (sort == ValueSorts.REFERENCE) {
            past.writeStatic(field, value);
            return memory.reference(field.getDeclaringClass(), offset);
        }
        past.writeStatic(field, ValueSorts.box(sort, ValueSorts.bitsOf(requireNonNull(value))));
        return ValueSorts.inSlot(sort, ValueSorts.box(sort, memory.bits(field.getDeclaringClass(), offset, sort)));
    }

    private @Nullable Field fieldOf(int number) {
        return fields.computeIfAbsent(sites.get(number), site -> Optional.ofNullable(site.field()))
                .orElse(null);
    }
}
