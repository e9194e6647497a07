package io.github.junitpry.internal.session;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.eval.Engine;
import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.scope.ScopeTools;
import io.github.junitpry.internal.settings.Settings;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.Sources;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.value.ValuePrinter;
import io.github.junitpry.internal.value.ValueTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The services that every prompt of a JVM shares. */
public final class Workbench {
    private final Agent agent;
    private final Settings settings;
    private final Sources sources;
    private final Compilers compilers;
    private final Engine engine;
    private final Map<Class<?>, Object> extras = new ConcurrentHashMap<>();
    private final WarmUp warmUp = new WarmUp(this);
    private final AtomicBoolean pluginsInstalled = new AtomicBoolean();

    public Workbench(Agent agent, Settings settings, List<Path> sourceRoots) {
        this.agent = agent;
        this.settings = settings;
        this.sources = new Sources(sourceRoots);
        this.compilers = new Compilers(agent.access(), sources);
        this.engine = new Engine(compilers, agent.access());
    }

    public Agent agent() {
        return agent;
    }

    public Settings settings() {
        return settings;
    }

    public Sources sources() {
        return sources;
    }

    public Compilers compilers() {
        return compilers;
    }

    public Engine engine() {
        return engine;
    }

    WarmUp warmUp() {
        return warmUp;
    }

    public ScopeTools scopeTools(Supplier<List<Object>> testInstances) {
        return new ScopeTools(agent.access(), compilers, testInstances);
    }

    public ClassFinder classesSeenBy(Class<?> type) {
        return new ClassFinder(compilers.of(type).classPath(), type.getClassLoader(), agent.project());
    }

    /** A value that the user asked for. */
    public Text print(@Nullable Object value) {
        return ValuePrinter.print(tree(ValueTree.Reading.ASKED).of(value), ValuePrinter.FULL);
    }

    /** A value that is shown in passing. None of its code is run for it. */
    public Text glance(@Nullable Object value, int room) {
        return ValuePrinter.print(tree(ValueTree.Reading.IN_PASSING).of(value), room);
    }

    private ValueTree tree(ValueTree.Reading reading) {
        return new ValueTree(reading, agent.access(), agent.project());
    }

    /** State that commands keep for the length of the run. */
    public <T> T extra(Class<T> kind, Supplier<T> first) {
        return kind.cast(extras.computeIfAbsent(kind, key -> first.get()));
    }

    void installPluginsOnce(Screen screen, Class<?> home) {
        if (!pluginsInstalled.getAndSet(true)) {
            Startup.installPlugins(screen, home.getClassLoader());
        }
    }
}
