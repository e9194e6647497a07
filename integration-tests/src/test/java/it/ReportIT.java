package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Installed;
import it.support.Maven;
import it.support.Node;
import it.support.Project;
import it.support.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of {@code junit.pry.report} and {@code story --html}. */
class ReportIT {
    private static final String ODD = """
        class OddTest {
            @ParameterizedTest @ValueSource(strings = "../../</script><img src=x onerror=alert(1)>")
            void takesMarkup(String given) {
                String copy = given + "</script><img src=x onerror=alert(1)>".substring(0, 0);
                assertEquals("", copy);
            }
            @Test void runsLong() {
                int early = "tea".length() * 2;
                var words = new ArrayList<String>();
                for (int i = 0; i < 3000; i++) {
                    words.add(("<" + i).repeat(50));
                    if (words.size() > 20) words.remove(0);
                }
                assertEquals(7, early);
            }
        }
        """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).set("report", "pages");
        project.environment.put("CI", "true");
    }

    private List<String> pages() {
        return Stream.of(project.path("pages").toFile().list()).sorted().toList();
    }

    /** It leaves screenshots in {@code target}. */
    @Test
    void onCiEachFailureLeavesAPageThatWorksInABrowser() throws Exception {
        project.environment.put("CHROMIUM", Installed.require("chromium"));
        Sample.into(project)
                .write("OddTest.java", ODD)
                .write(
                        "FixtureTest.java",
                        "class FixtureTest { @BeforeAll static void open() {\n new Cart().add(\"tea\", -1);\n}\n@PryIt @Test void never() {} }")
                .compile();
        String reported = project.run();
        project.set("enabled", false);

        assertThat(Project.resultOf(reported))
                .isEqualTo(Project.resultOf(project.run()))
                .endsWith(" 8 failed");
        assertThat(reported)
                .contains("PricesTest#addsTax failed. Its page is " + project.path("pages"))
                .doesNotContain("From: ", "waiting");
        assertThat(pages()).hasSize(9).allMatch(name -> name.matches("[\\w-]+\\.html"));
        assertThat(Node.run(project, "page.test.mjs")).contains(" fail 0");
    }

    @Tag("heavy")
    @Test
    void parallelTestsAndForksShareAFolderAndKeepTheirOwnMoments() throws Exception {
        String test =
                "class %1$sTest { @RepeatedTest(6) void fails() {\n for (int in%1$s = 0; in%1$s < 50; in%1$s++) Thread.yield();\n fail();\n} }";
        for (String name : List.of("A", "B", "C", "D")) {
            project.write(name + "Test.java", test.formatted(name));
        }
        project.write("pom.xml", Maven.pom())
                .jvmFlags
                .addAll(List.of(
                        "-Djunit.jupiter.execution.parallel.enabled=true",
                        "-Djunit.jupiter.execution.parallel.mode.default=concurrent"));

        assertThat(Child.detached(Maven.in(project, "test", "-DforkCount=2")).endsWith(1))
                .contains("Tests run: 24, Failures: 24, Errors: 0");
        List<String> pages = pages().subList(1, pages().size());
        assertThat(pages).hasSize(24);
        assertThat(project.read("pages/index.html")).contains(pages).contains("24 failed tests");
        for (String page : pages) {
            assertThat(Pattern.compile("\\[\"in([A-D])\"")
                            .matcher(project.read("pages/" + page))
                            .results()
                            .map(found -> found.group(1)))
                    .as(page)
                    .containsOnly(page.substring(5, 6));
        }
    }

    @Test
    void aPageGoesWhenItsTestPassesAndNoOtherFileIsTouched() throws Exception {
        project.write("pages/index.html", "mine")
                .write("ATest.java", "class ATest { @Test void a() { assertTrue(Boolean.getBoolean(\"fixed\")); } }")
                .compile()
                .run();
        assertThat(pages()).hasSize(3);
        project.jvmFlags.add("-Dfixed=true");
        project.run();

        assertThat(pages()).containsExactly("index.html", "junit-pry.html");
        assertThat(project.read("pages/index.html")).isEqualTo("mine");
        assertThat(project.read("pages/junit-pry.html")).contains("0 failed tests");
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamedOnce() throws Exception {
        String output = project.write("pages", "a file")
                .write("ATest.java", "class ATest { @RepeatedTest(3) void a() { fail(); } @Test void b() {} }")
                .compile()
                .run();

        assertThat(output).containsOnlyOnce("cannot write to " + project.path("pages"));
        assertThat(Project.resultOf(output)).isEqualTo("1 passed, 3 failed");
    }

    @Test
    void storyWritesThePageOfAStopAndReplacesNoOtherFile() throws Exception {
        project.jvmFlags.removeIf(flag -> flag.contains("report"));
        project.write("ATest.java", "class ATest { @PryIt @Test void a() {\n int tea = 41;\n tea++;\n tea++;\n} }")
                .compile()
                .script("story --html none.html", "next 2", "story --html 'my pages/a.html'", "story --html script")
                .run();

        assertThat(project.read("transcript"))
                .contains(
                        "error: nothing has been recorded",
                        "Wrote " + project.path("my pages/a.html"),
                        "is no page of junit-pry's");
        assertThat(project.read("my pages/a.html")).contains("\"texts\":[", "\"42\"", "\"41\"", "int tea = 41;");
        assertThat(project.path("none.html")).doesNotExist();
    }
}
