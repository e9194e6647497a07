package io.github.junitpry.internal.debug.experiment;

import io.github.junitpry.agent.instrument.ProjectCode;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the innermost line of the project on a thread's stack, and keeps the first such line of each kind and place. */
final class Sites {
    private static final int MOST = 2000;

    private final StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private final ClassValue<Boolean> isProject;
    private final Map<String, Site> noted = new LinkedHashMap<>();

    Sites(ProjectCode project) {
        this.isProject = new ClassValue<>() {
            @Override
            protected Boolean computeValue(Class<?> type) {
                return project.contains(type);
            }
        };
    }

    /** Null if no code of the project has led here. Its detail is the method of a library that the line has called. */
    @Nullable
    Site here(Site.Kind kind) {
        return walker.walk(frames -> {
            StackWalker.StackFrame called = null;
            for (Iterator<StackWalker.StackFrame> each = frames.iterator(); each.hasNext(); ) {
                StackWalker.StackFrame frame = each.next();
                if (isProject.get(frame.getDeclaringClass()) && frame.getLineNumber() > 0) {
                    return new Site(
                            kind,
                            frame.getClassName(),
                            frame.getMethodName(),
                            String.valueOf(frame.getFileName()),
                            frame.getLineNumber(),
                            called == null
                                    ? ""
                                    : called.getClassName().replaceAll(".*\\.|\\$.*", "") + "."
                                            + called.getMethodName(),
                            "");
                }
                // What a class loader does on the project's behalf is not the project's doing.
                if (ClassLoader.class.isAssignableFrom(frame.getDeclaringClass())
                        || frame.getClassName().startsWith("java.lang.invoke.MethodHandleNatives")) {
                    return null;
                }
                called = frame;
            }
            return null;
        });
    }

    synchronized void note(Site site) {
        if (noted.size() < MOST) {
            noted.putIfAbsent(site.kind() + site.place() + (site.kind() == Site.Kind.LEFT ? site.detail() : ""), site);
        }
    }

    synchronized List<Site> all() {
        return List.copyOf(noted.values());
    }
}
