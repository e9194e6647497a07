package it.bench;

import static it.bench.Samples.ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** junit-pry beside jdb, JShell and a plain run, each through a pseudo-terminal. */
class PromptBenchmark {
    private static final String FIRST = ", the first twelve";
    private static final String THROUGH_DAP = "A step through pry dap, with its stack and variables";

    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    @Test
    void launch() throws Exception {
        Project project = Workload.in(scratch);
        samples.takeTurns(
                3 * ROUNDS,
                Map.of(
                        "a plain run",
                                () -> Child.inTerminal(Workload.plain(project)).endsWith(0),
                        "jdb", () -> Workload.jdbAtFirstLine(project).close(),
                        "First prompt",
                                () -> Workload.atPrompt(Workload.stopping(project))
                                        .close(),
                        "First prompt with -javaagent",
                                () -> Workload.atPrompt(Workload.stopping(project, "-javaagent:" + Jars.AGENT))
                                        .close(),
                        "First prompt with pry run",
                                () -> Workload.atPrompt(project.pry("run", "CartTest", "-cp", project.classPath()))
                                        .close()));
        samples.compare("First prompt", "a plain run", 1.25);
        samples.compare("First prompt", "jdb", 1.0);
        samples.compare("First prompt with -javaagent", "jdb", 0.8);
        samples.compare("First prompt with pry run", "jdb", 0.8);
    }

    @Test
    void evaluation() throws Exception {
        Project project = Workload.in(scratch);
        for (int round = 0; round < ROUNDS; round++) {
            try (Child pry = Workload.atPrompt(Workload.stopping(project))) {
                evaluate("First evaluation", "Warm evaluation", input -> pry.enter(input));
            }
            try (Child jshell = Workload.jshell(project, scratch)) {
                evaluate("JShell's first", "JShell", input -> Workload.evaluateIn(jshell, input));
            }
        }
        samples.compare("First evaluation", "JShell's first", 0.3);
        samples.compare("Warm evaluation", "JShell", 0.06);
    }

    private interface Prompt {
        String enter(String input) throws Exception;
    }

    private void evaluate(String first, String warm, Prompt prompt) throws Exception {
        // The time in which a person reads the listing is part of what is measured.
        Thread.sleep(2000);
        for (int i = 0; i < 20; i++) {
            int size = i;
            samples.time(
                    i == 0 ? first : i >= 10 ? warm : "warming",
                    () -> assertThat(prompt.enter(Workload.STREAM.formatted(size)))
                            .contains("=> " + size));
        }
    }

    @Test
    void stepping() throws Exception {
        Project project = Workload.in(scratch);
        for (int round = 0; round < ROUNDS; round++) {
            try (Child jdb = Workload.jdbAtFirstLine(project)) {
                steps("jdb's next", jdb, "Step completed(?s).*line=.*main\\[1] ");
            }
            try (Child pry = Workload.atPrompt(Workload.stopping(project))) {
                steps("next", pry, "From: (?s).*\\n" + Child.PROMPT);
            }
            stepsThroughDap(project);
            try (Child plain = Child.inTerminal(Workload.plain(project, "-Dcalls=" + Workload.HOT_CALLS))) {
                samples.add("the plain call", Workload.reportedMillis(plain));
            }
            try (Child pry = Workload.atPrompt(Workload.stopping(project, "-Dcalls=" + Workload.HOT_CALLS))) {
                Thread.sleep(2000);
                samples.add("next over a hot call", Workload.reportedMillis(pry.press("next 2\r")));
            }
            try (Child pry = Workload.atPrompt(Workload.stopping(project, "-Dcalls=" + Workload.CONDITION_HITS))) {
                pry.enter("break " + project.placeOf("mix") + " if i < 0");
                samples.add(
                        "A false condition", Workload.reportedMillis(pry.press("next 2\r")) / Workload.CONDITION_HITS);
            }
        }
        samples.compare("next" + FIRST, "jdb's next" + FIRST, 1.0);
        samples.compare("next", "jdb's next", 1.0);
        samples.compare(THROUGH_DAP, "jdb's next", 5);
        samples.compare("next over a hot call", "the plain call", 1.5);
        samples.compare("A false condition", "jdb's next", 0.001);
    }

    private void steps(String name, Child debugger, String nextStop) throws Exception {
        Thread.sleep(2000);
        for (int i = 0; i < 100; i++) {
            debugger.press("next\r").await(nextStop);
            samples.add(name, debugger.millisToAnswer());
            if (i < 12) {
                samples.add(name + FIRST, debugger.millisToAnswer());
            }
        }
    }

    private void stepsThroughDap(Project project) throws Exception {
        try (Child run = Child.detached(Workload.stopping(project));
                Child dap = new Child(project.pry("dap"))) {
            run.await("for pry attach");
            DapRequests editor = new DapRequests(dap);
            editor.initialize();
            editor.send("attach", "{}");
            dap.await("\"initialized\"");
            editor.send("configurationDone", "{}");
            String thread = "{\"threadId\":" + DapRequests.number("threadId", dap.await("\"stopped\".*?}")) + "}";
            Thread.sleep(2000);
            for (int i = 0; i < 100; i++) {
                samples.time(THROUGH_DAP, () -> {
                    editor.send("next", thread);
                    dap.await("\"stopped\"");
                    String frame = DapRequests.number("id", editor.ask("stackTrace", thread));
                    String locals = DapRequests.number(
                            "variablesReference", editor.ask("scopes", "{\"frameId\":" + frame + "}"));
                    assertThat(editor.ask("variables", "{\"variablesReference\":" + locals + "}"))
                            .contains("prices");
                });
            }
        }
    }

    @Test
    void initialize() throws Exception {
        Project project = Workload.in(scratch);
        String mcp = """
     {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18"}}
     """;
        samples.takeTurns(
                3 * ROUNDS,
                Map.of(
                        "a plain run",
                                () -> Child.inTerminal(Workload.plain(project)).endsWith(0),
                        "initialize in pry dap",
                                () -> {
                                    try (Child dap = new Child(project.pry("dap"))) {
                                        new DapRequests(dap).initialize();
                                    }
                                },
                        "initialize in pry mcp",
                                () -> {
                                    try (Child agent = new Child(project.pry("mcp"))) {
                                        agent.press(mcp).await("serverInfo");
                                    }
                                }));
        samples.compare("initialize in pry dap", "a plain run", 1);
        samples.compare("initialize in pry mcp", "a plain run", 1);
    }

    @Test
    void attach() throws Exception {
        Project project = Workload.in(scratch);
        try (Child local = Workload.atPrompt(Workload.stopping(project));
                Child run = Child.detached(Workload.stopping(project));
                Child attached = Workload.atPrompt(project.pry("attach", "--wait"))) {
            run.await("for pry attach");
            for (int i = 0; i < 300; i++) {
                String input = Workload.STREAM.formatted(i);
                samples.time(i < 100 ? "warming" : "local", () -> local.enter(input));
                samples.time(i < 100 ? "warming" : "attached", () -> attached.enter(input));
            }
        }
        Samples.report(
                "What pry attach adds to an evaluation", samples.median("attached") - samples.median("local"), "ms");
    }
}
