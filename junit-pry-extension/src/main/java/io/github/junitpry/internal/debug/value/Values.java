package io.github.junitpry.internal.debug.value;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Creates the {@link ValueNode} trees by which values are shown. */
public record Values(Access access, ProjectCode project) {
    /** The user asked for it, so its own {@code toString} may run. */
    public ValueNode asked(@Nullable Object value) {
        return new ValueTree(ValueTree.Reading.ASKED, access, project).of(value);
    }

    /** None of its code is run. */
    public ValueNode inPassing(@Nullable Object value) {
        return new ValueTree(ValueTree.Reading.IN_PASSING, access, project).of(value);
    }

    public ValueNode ofField(Field field, @Nullable Object instance) {
        try {
            PastView past = Modifier.isStatic(field.getModifiers()) ? RecordedThread.pastOfPrompt() : null;
            return inPassing(
                    past != null
                            ? past.readStatic(field)
                            : access.unlock(field)
                                    .get(
                                            Modifier.isStatic(field.getModifiers())
                                                    ? null
                                                    : proxies().holderOf(field, instance)));
        } catch (IllegalAccessException e) {
            return new ValueNode.Leaf(ValueNode.Kind.NOTE, "(unreadable)");
        }
    }

    public Proxies proxies() {
        return new Proxies(access);
    }

    public Mocks mocks() {
        return new Mocks(access);
    }

    /** By name, in the order of their slots. Those that the JVM did not keep are left out. */
    public Map<String, ValueNode> localsOf(Frame frame) {
        Map<String, ValueNode> locals = new LinkedHashMap<>();
        new FrameView(List.of(frame), 0).locals().forEach((name, value) -> locals.put(name, inPassing(value)));
        return locals;
    }

    /** The first so many elements of an array or of one of the JDK's collections, or a map's entries; else null. No code of the user's runs. */
    public @Nullable List<@Nullable Object> itemsOf(Object container, int most) {
        Mocks mocks = mocks();
        Contents contents = container.getClass().isArray()
                ? Contents.ofArray(container, Array.getLength(container))
                : container instanceof Collection<?> || container instanceof Map<?, ?>
                        ? new JdkContainers(new InternalAccess(access))
                                .contentsOf(container, each -> mocks.describe(each) != null)
                        : null;
        if (contents == null) {
            return null;
        }
        List<@Nullable Object> items = new ArrayList<>();
        for (Iterator<?> each = contents.items().iterator(); each.hasNext() && items.size() < most; ) {
            Object item = each.next();
            // Some maps use one entry object for all their entries.
            items.add(
                    container instanceof Map<?, ?> && item instanceof Map.Entry<?, ?> entry
                            ? new AbstractMap.SimpleEntry<>(entry)
                            : item);
        }
        return items;
    }
}
