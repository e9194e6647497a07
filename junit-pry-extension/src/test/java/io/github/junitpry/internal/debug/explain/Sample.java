package io.github.junitpry.internal.debug.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.record.Log;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.difference.Failure;
import io.github.junitpry.internal.debug.difference.FailureReader;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.draw.ExplanationText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/**
 * Compiles a few lines of source, and runs them recorded in this JVM. They are the members of a class {@code Sample}, whose
 * static {@code run()} is called. A comment such as {@code //@bug} gives its line a name.
 */
public final class Sample implements AutoCloseable {
    private static final String HEAD =
            "import static org.junit.jupiter.api.Assertions.*; import static org.assertj.core.api.Assertions.assertThat;"
                    + " import static org.mockito.Mockito.*; import java.io.*; import java.math.*; import java.time.*; import java.util.*;"
                    + " import java.util.concurrent.*; import java.util.function.*; import java.util.stream.*; public class Sample { ";

    private final Agent agent;
    private final Path folder;
    private final List<String> lines;
    private final URLClassLoader loader;
    private Throwable failure;
    private DependenceGraph graph;

    public Sample(Path folder, String members) throws Exception {
        this.folder = folder;
        this.lines = members.lines().toList();
        Path source = Files.writeString(
                Files.createDirectories(folder.resolve("src")).resolve("Sample.java"), HEAD + members + "}\n");
        Path classes = Files.createDirectories(folder.resolve("classes"));
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler()
                .run(null, said, said, "-g", "-proc:none", "-nowarn", "-d", classes.toString(), source.toString());
        assertThat(code).as(said.toString(UTF_8)).isZero();
        agent = Agent.installWithoutProbes();
        agent.barriers().install();
        agent.probing().setRecordable(true);
        agent.probing().raiseTo(ProbePurpose.PROJECT_RECORDED);
        loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Sample.class.getClassLoader());
    }

    /** Runs {@code run()}, which has to throw. */
    public Sample run() throws Exception {
        return run("run");
    }

    public Sample run(String method) throws Exception {
        Method entry = loader.loadClass("Sample").getDeclaredMethod(method);
        entry.setAccessible(true);
        Log log = agent.recorder().start(64L << 20);
        failure = null;
        try {
            entry.invoke(null);
        } catch (InvocationTargetException thrown) {
            failure = thrown.getCause();
        }
        assertThat(failure).as("what " + method + " threw").isNotNull();
        graph = quietly(() -> new DependenceGraph(
                new RecordedHeap(new Timeline(log.reader(), agent.probes()), agent, values().mocks())));
        return this;
    }

    private Values values() {
        return new Values(agent.access(), agent.project());
    }

    /** Our own work is not the sample's, and is not recorded. */
    public static <T> T quietly(Supplier<T> work) {
        MockMask mask = MockMask.hide();
        try {
            return work.get();
        } finally {
            mask.undo();
        }
    }

    public DependenceGraph graph() {
        return graph;
    }

    /** Where the failure first reached the sample. */
    public Operation failed() {
        return graph.searches().statements().firstThrowOf(failure);
    }

    public Failure failure() {
        return quietly(() -> new FailureReader(
                        graph, values(), new PastValues(graph.searches().heap(), values()))
                .of(failed()));
    }

    public Explanation why() {
        return why("", Optional.empty());
    }

    public Explanation why(String since, Optional<Predicate<Probe>> passing) {
        Failure found = failure();
        return quietly(() -> {
            SourceLines source = new SourceLines(
                    graph.searches().timeline(),
                    new Sources(List.of(folder.resolve("src"))),
                    new ChangedLines(since),
                    RecordedThread.here());
            return new Explainer(graph, source, new PastValues(graph.searches().heap(), values()), false)
                    .ofFailure(found.difference(), found.start(), failed(), passing, 0, () -> {});
        });
    }

    public static String textOf(Explanation explanation) {
        return quietly(() -> ExplanationText.of(explanation).toString());
    }

    public List<Integer> linesNamed(String name) {
        return IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).matches(".*//@" + name + "\\b.*"))
                .mapToObj(index -> index + 1)
                .toList();
    }

    public int line(String name) {
        return linesNamed(name).get(0);
    }

    @Override
    public void close() throws IOException {
        agent.recorder().end(false);
        loader.close();
    }
}
