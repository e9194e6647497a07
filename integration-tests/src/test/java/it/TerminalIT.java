package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys pressed in a real pseudo-terminal. */
class TerminalIT {
    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("CartTest.java", """
                class CartTest {
                    private final Map<String, List<String>> shelves = Map.of("top", List.of("tea", "jam"));
                    private volatile boolean spinning = true;

                    @PryIt
                    @Test
                    void total() {
                        spin();
                        assertFalse(spinning);
                    }

                    void spin() {
                        System.out.println("spin" + "ning");
                        while (spinning) {
                            Thread.onSpinWait();
                        }
                    }
                }
                """).compile();
    }

    private Child atPrompt() throws Exception {
        Child child = Child.inTerminal(project.junit());
        child.await(Child.PROMPT);
        return child;
    }

    private static void finish(Child child) throws Exception {
        child.enter("spinning = false");
        child.press("\004").endsWith(0);
        child.assertTerminalRestored();
    }

    @Test
    void completesRecallsSearchesPastesAndPages() throws Exception {
        try (Child child = atPrompt()) {
            assertThat(child.raw()).containsPattern("\033\\[\\d+mvoid");
            assertThat(child.enter("shel" + "v\t.get(\"top\").get(0).toUpperC\t)"))
                    .contains("=> \"TEA\"");
            assertThat(child.enter("wherea\t")).contains("From:");
            assertThat(child.enter("6 * 7")).contains("=> 42");
            assertThat(child.enter("\033OA + 1")).contains("=> 43");
            assertThat(child.enter("\022toUpper")).contains("=> \"TEA\"");
            child.press("\032").await("Ctrl-Z cannot suspend");
            child.press("not Java").await("not Java");
            child.press("\003").await("\\n" + Child.PROMPT);
            assertThat(child.enter("\033[200~shelves.get(\"top\")\n    .stream()\n\t.sorted().toList()\033[201~"))
                    .contains("=> [\"jam\", \"tea\"]");
            assertThat(child.enter("\033OA.size()")).contains("=> 2");
            assertThat(child.enter("\"a\\\\b\".length()")).contains("=> 3");
            child.press("Math.max(1,\r").await("pry\\(CartTest\\)\\* ");
            assertThat(child.enter("2)")).contains("=> 2");

            child.assertPagerFollowsAResize();
            finish(child);
        }
    }

    @Test
    void controlCPausesALongStepAndEndsAnEndlessCall() throws Exception {
        try (Child child = atPrompt()) {
            child.press("spin()\r").await("spinning");
            child.press("\003").await("Interrupted\\.\\s+" + Child.PROMPT);
            child.press("next\r").await("spinning");
            assertThat(child.press("\003").await(Child.PROMPT)).contains("CartTest#spin:");
            finish(child);
        }
    }

    @Test
    void historyOutlastsARunAndDamageAndColourCanBeTurnedOff() throws Exception {
        project.write("state/junit-pry/history", "List.of(1,\\n  2)\nbroken\0line\n");
        project.environment.put("NO_COLOR", "1");
        try (Child child = atPrompt()) {
            assertThat(child.enter("\033OA")).contains("=> [1, 2]");
            finish(child);
            assertThat(child.output()).contains("skipped 1 damaged lines");
            assertThat(child.raw()).doesNotContainPattern("\033\\[[\\d;]*[1-9]m");
        }
        assertThat(project.read("state/junit-pry/history"))
                .startsWith("List.of(1,")
                .endsWith("spinning = false\n");
    }

    @Test
    void theLineEditorStartsWhateverTheTestDidToPropertiesAndLocale() throws Exception {
        String isolation = "@BeforeEach void isolate() { System.setProperty(\"os.name\", \"Windows 11\");"
                + " System.clearProperty(\"java.home\"); Locale.setDefault(Locale.forLanguageTag(\"tr-TR-u-nu-arab\")); } @PryIt";
        project.write("CartTest.java", project.read("CartTest.java").replace("@PryIt", isolation))
                .compile();
        try (Child child = atPrompt()) {
            assertThat(
                            child.enter(
                                    "shel"
                                            + "v\t.size() + 10\033[D\033[D\033[D\033[D\033[D\033[D\033[D\033[D\033[D\033[D\033[D\033[D\005"))
                    .contains("=> 11");
            assertThat(child.raw()).doesNotContainPattern("[\u0660-\u0669]");
            finish(child);
        }
    }

    @Test
    void aKilledJvmLeavesTheTerminalAsItWas() throws Exception {
        ProcessBuilder junit = project.junit();
        junit.command().addAll(0, List.of("sh", "-c", "\"$@\"; until stty -a | grep -q ' icanon'; do :; done", "sh"));
        try (Child child = Child.inTerminal(junit)) {
            child.await(Child.PROMPT);
            child.processes()
                    .filter(process -> process.info().command().orElse("").endsWith("/java"))
                    .forEach(ProcessHandle::destroyForcibly);
            child.exitCode();
            child.assertTerminalRestored();
        }
    }

    @Test
    void ctrlCEndsALoopOfTheProjectAtAFailure() throws Exception {
        project.write(
                        "CartTest.java",
                        project.read("CartTest.java").replace("@PryIt", "").replace("spin();", ""))
                .compile()
                .set("on-failure", true);
        try (Child child = atPrompt()) {
            child.press("spin()\r").await("spinning");
            child.press("\003").await("Interrupted\\.\\s+" + Child.PROMPT);
            child.press("\004").endsWith(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 72})
    void aWideValueIsLaidOutForTheWindow(int columns) throws Exception {
        ProcessBuilder junit = project.junit();
        junit.command().addAll(0, List.of("sh", "-c", "stty cols " + columns + "; exec \"$@\"", "sh"));
        try (Child child = Child.inTerminal(junit)) {
            child.await(Child.PROMPT);
            child.enter("record I(String name, int cents) {}");
            child.enter("var t = new I(\"Earl Grey in a tin\", 350)");
            assertThat(child.enter("Map.of(1, List.of(t, t, t))"))
                    .contains(
                            columns == 72
                                    ? "=> {\n  1=[\n    I[name=Earl Grey in a tin, cents=350],\n    I[name=Earl Grey in a tin, cents=350],\n    I[name=Earl Grey in a tin, cents=350]\n  ]\n}\n"
                                    : "=> {\n  1=[\n    I[\n      name=Earl Grey in a tin,\n      cents=350\n    ],\n    I[\n");
            String numbers = child.enter("new int[60]");
            assertThat(numbers.substring(numbers.indexOf("=> [")).lines())
                    .allMatch(line -> line.length() <= columns)
                    .hasSizeBetween(5, 9);
            assertThat(child.enter("shelves")).contains("=> {\"top\"=[\"tea\", \"jam\"]}\n");
            finish(child);
        }
    }

    @Test
    void altEnterShowsAValueAndOnlyThenRunsIt() throws Exception {
        try (Child child = atPrompt()) {
            child.enter("int[] runs = {0}");
            child.press("++runs[0] * 100").await("100");
            child.press("\033\r").await("=> 100");
            child.press(" + \033\r").await("illegal start|reached end|expected");
            assertThat(child.enter("1")).contains("=> 201");
            assertThat(child.enter("_out_.size()")).contains("=> 2");
            child.press("spin()\033\r").await("spinning");
            child.press("\003").await("Interrupted");
            child.press("\025");
            finish(child);
        }
    }

    @Test
    void theEditingModeOfInputrcApplies() throws Exception {
        project.write(
                "home/.inputrc",
                "\uFEFF# keys\r\nset editing-mode vi\r\n$if Bash\r\nset editing-mode emacs\r\n$endif\r\n");
        project.environment.put("HOME", project.path("home").toString());
        try (Child child = atPrompt()) {
            assertThat(child.enter("16 * 7\0330x")).contains("=> 42");
            assertThat(child.enter("\033kA + 1")).contains("=> 43");
            finish(child);
        }
    }
}
