package io.github.junitpry.internal.debug.experiment;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.DirectoryStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the order of each collection that promises none. A collection keeps one order for the whole run, as it would on
 * any JDK, so that its keys and its values agree.
 */
final class Orders {
    private static final int[] BITS_BY_VARIANT = {0, -1, 0x55555555, 0x6DB6DB6D};
    /** Beyond this many, collections keep their usual order. */
    private static final int MOST_COLLECTIONS = 500_000;

    private static final int ITERATIONS_NOTED = 8;

    /** What is known of one collection. */
    private static final class Choice {
        boolean isChosen;
        volatile int bits;
        int iterations;
    }

    private final Condition condition;
    private final Sites sites;
    private final Set<String> places;
    private final int variant;
    private final IdentityHashMap<Object, Choice> choices = new IdentityHashMap<>();

    Orders(Condition condition, Sites sites) {
        boolean varies = condition.kind() == Condition.Kind.ORDER;
        String[] parts = condition.value().split("/", -1);
        this.condition = condition;
        this.sites = sites;
        this.places = varies ? new TreeSet<>(List.of(parts[0].split(",", -1))) : new TreeSet<>();
        this.variant = varies && parts.length > 1 ? Integer.parseInt(parts[1]) : 1;
    }

    void iterating(Object collection) {
        if (collection instanceof Object[] table && !hasTwoBuckets(table)) {
            return;
        }
        Choice choice;
        synchronized (choices) {
            choice = choices.get(collection);
            if (choice == null
                    ? choices.size() >= MOST_COLLECTIONS
                    : !choice.isChosen || choice.iterations > ITERATIONS_NOTED) {
                return;
            }
        }
        Site site = sites.here(choice == null ? Site.Kind.ORDER : Site.Kind.SAME_ORDER);
        synchronized (choices) {
            if (!choices.containsKey(collection)) {
                choices.put(collection, new Choice());
                requireNonNull(choices.get(collection)).isChosen = isChosen(site);
            }
            choice = requireNonNull(choices.get(collection));
            choice.iterations++;
            if (choice.isChosen && condition.appliesAt(site)) {
                choice.bits = BITS_BY_VARIANT[variant];
            }
        }
        if (site != null) {
            sites.note(site);
        }
    }

    private static boolean hasTwoBuckets(Object[] table) {
        int used = 0;
        for (int index = 0; index < table.length && used < 2; index++) {
            used += table[index] == null ? 0 : 1;
        }
        return used == 2;
    }

    private boolean isChosen(@Nullable Site site) {
        return site != null && (places.contains(Condition.ANYWHERE) || places.contains(site.place()));
    }

    int orderOf(Object collection) {
        if (places.isEmpty()) {
            return 0;
        }
        synchronized (choices) {
            Choice choice = choices.get(collection);
            return choice == null ? 0 : choice.bits;
        }
    }

    /** For the members of a class and the files of a folder. The usual order of methods and files differs by chance. */
    Object[] of(Object[] found) {
        Site site = found.length < 2 ? null : sites.here(Site.Kind.ORDER);
        if (site == null) {
            return found;
        }
        sites.note(site);
        List<Object> ordered = Arrays.asList(found);
        if (!(found instanceof Field[])) {
            ordered.sort(Comparator.comparing(Object::toString));
        }
        if (isChosen(site) && condition.appliesAt(site)) {
            if (variant == 1) {
                Collections.reverse(ordered);
            } else {
                Collections.shuffle(ordered, new Random(variant));
            }
        }
        return found;
    }

    DirectoryStream<?> of(DirectoryStream<?> folder) {
        if (sites.here(Site.Kind.ORDER) == null) {
            return folder;
        }
        List<Object> entries = new ArrayList<>();
        folder.forEach(entries::add);
        Iterator<Object> ordered = Arrays.asList(of(entries.toArray())).iterator();
        return new DirectoryStream<Object>() {
            @Override
            public Iterator<Object> iterator() {
                return ordered;
            }

            @Override
            public void close() throws IOException {
                folder.close();
            }
        };
    }
}
