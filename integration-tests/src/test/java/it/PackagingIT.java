package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the jars hold, and what they load. */
class PackagingIT {
    @ParameterizedTest
    @CsvSource({"junit-pry-agent, Byte Buddy", "junit-pry-extension, JLine"})
    void jarsHoldOnlyOurNamesWithNoticesSourcesAndJavadoc(String module, String shaded) throws IOException {
        assertThat(Jars.namesIn(Jars.built(module, "")))
                .allMatch(name -> name.matches("(io/github/junitpry|META-INF)/.*"));
        try (FileSystem jar = FileSystems.newFileSystem(Jars.built(module, ""))) {
            assertThat(Files.readString(jar.getPath("META-INF/" + module + "/NOTICE")))
                    .contains(shaded);
        }
        assertThat(Jars.namesIn(Jars.built(module, "-sources"))).anyMatch(name -> name.endsWith(".java"));
        assertThat(Jars.namesIn(Jars.built(module, "-javadoc"))).contains("index.html");
    }

    @Test
    void theLibrariesOfTheProtocolsAreInPryJarAloneUnderOurNamesAndWithTheirNotices() throws IOException {
        Path pry = Jars.EXTENSION.resolveSibling("pry.jar");
        assertThat(Jars.namesIn(Jars.EXTENSION)).noneMatch(name -> name.matches(".*/(lsp4j|gson)/.*"));
        assertThat(Jars.namesIn(pry)).allMatch(name -> name.matches("(io/github/junitpry|META-INF)/.*"));
        StringBuilder notices = new StringBuilder();
        try (FileSystem jar = FileSystems.newFileSystem(pry)) {
            for (String part : List.of("pry", "junit-pry-agent", "junit-pry-extension")) {
                notices.append(Files.readString(jar.getPath("META-INF/" + part + "/NOTICE"))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[ -]", ""));
            }
        }
        assertThat(Jars.namesIn(pry).stream()
                        .filter(name -> name.contains("/shaded/"))
                        .map(name -> name.split("/", -1)[4].replace("difflib", "diffutils"))
                        .distinct())
                .contains("lsp4j", "gson")
                .allMatch(library -> notices.indexOf(library) >= 0);
    }

    @Test
    void usersGetNoLibraryButOurAgent(@TempDir Path scratch) throws Exception {
        assertThat(Maven.fetch(scratch, "io.github.junitpry:junit-pry-extension:" + Jars.VERSION))
                .map(Path::getFileName)
                .containsExactly(Jars.EXTENSION.getFileName(), Jars.AGENT.getFileName());
    }

    @Test
    void aFirstPromptLoadsNoByteBuddy(@TempDir Path scratch) throws Exception {
        Project project =
                new Project(scratch).write("CartTest.java", """
                    @TestMethodOrder(MethodOrderer.MethodName.class)
                    class CartTest {
                        @PryOnFailure @Test void a() { fail(); }
                        @PryIt @Test void b() {}
                    }
                    """).compile().script("try-again", "continue", "1 + 1");
        project.jvmFlags.add("-Xlog:class+load:file=loaded");

        assertThat(project.run()).contains("on attempt 2", "=> 2");
        assertThat(project.read("loaded").lines()).noneMatch(line -> line.contains("bytebuddy"));
    }

    @Test
    void aRunWithNoStopLoadsNoAgentLineEditorOrCompiler(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("CartTest.java", "class CartTest { @Test void total() {} }")
                .compile();
        project.jvmFlags.add("-Xlog:class+load:file=loaded");

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("loaded").lines())
                .anyMatch(line -> line.contains("PryListener"))
                .noneMatch(Pattern.compile("junitpry\\.(agent|shaded)|bytebuddy|\\.javac\\.|javax\\.tools")
                        .asPredicate());
    }
}
