package io.github.junitpry.internal.reload;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Brings edits into the JVM. It swaps the code of loaded classes where the JVM allows that. Otherwise it loads the
 * whole project afresh, and tests run there from then on.
 */
public final class Reloader {
    /** The sources that were compiled, by path, and whether the code that is running now has the changes. */
    public record Reloaded(Map<Path, String> sources, boolean swapped) {}

    private final Workbench bench;
    private @Nullable Workspace workspace;
    private volatile @Nullable ClassLoader fresh;

    private Reloader(Workbench bench) {
        this.bench = bench;
    }

    public static Reloader of(Workbench bench) {
        return bench.extra(Reloader.class, () -> new Reloader(bench));
    }

    /** The loader that has the latest code, if that is not the build's own. */
    public @Nullable ClassLoader freshLoader() {
        return fresh;
    }

    private Workspace workspace(Class<?> home) {
        Compilers.require();
        if (workspace == null) {
            workspace = new Workspace(
                    home.getClassLoader(),
                    bench.agent().project(),
                    bench.sources().configured());
        }
        return workspace;
    }

    /** A compile error is a {@link Mistake}, and changes nothing. */
    public synchronized Reloaded reload(Class<?> home) throws IOException {
        Workspace project = workspace(home);
        Rebuild rebuild = new Rebuild(project, Map.of());
        ClassLoader latest = requireNonNullElse(fresh, home.getClassLoader());
        boolean swapped = true;
        if (!rebuild.texts().isEmpty()) {
            Breakpoints.of(bench).follow(rebuild.texts());
            swapped = !rebuild.needsFreshClasses() && swap(rebuild, latest);
            project.accept(rebuild);
            fresh = swapped ? fresh : project.freshLoader(List.of());
        }
        return new Reloaded(rebuild.texts(), swapped && latest == home.getClassLoader());
    }

    private boolean swap(Rebuild rebuild, ClassLoader loader) throws IOException {
        Map<Class<?>, byte[]> classFiles = new HashMap<>();
        int firstNewProbe;
        try {
            for (Map.Entry<String, byte[]> file :
                    rebuild.overlays().classFiles().entrySet()) {
                classFiles.put(Class.forName(file.getKey(), false, loader), file.getValue());
            }
            firstNewProbe = bench.agent().probes().size();
            if (!bench.agent().transformer().redefine(classFiles)) {
                return false;
            }
        } catch (ClassNotFoundException | LinkageError unloadable) {
            return false;
        }
        classFiles.forEach((type, bytes) -> {
            bench.compilers().replace(type, bytes);
            bench.sources().renew(type, firstNewProbe);
        });
        return true;
    }

    /** Compiles a text in place of its file, and lends a loader that has it. Nothing of it stays. */
    public synchronized <T> T withTrial(Class<?> home, Path file, String text, Function<ClassLoader, T> use)
            throws IOException {
        Workspace project = workspace(home);
        Rebuild rebuild = new Rebuild(project, Map.of(file, text));
        try (FreshLoader loader = project.freshLoader(rebuild.overlays().folders())) {
            return use.apply(loader);
        } finally {
            rebuild.overlays().delete();
        }
    }

    /** The encoding that the build reads a class's source in, if it says. */
    public synchronized Optional<Charset> encodingOf(Class<?> type, Class<?> home) {
        Workspace project = workspace(home);
        return project.outputs().stream()
                .filter(output -> output.classNames().contains(type.getName()))
                .findFirst()
                .flatMap(output -> project.options(output).encoding());
    }
}
