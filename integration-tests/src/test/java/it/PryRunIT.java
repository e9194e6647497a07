package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code pry run}, in projects that have never heard of junit-pry. */
class PryRunIT {
    private static final String TAX =
            "package shop;\npublic class Tax {\n    public static int on(int amount) {\n        return amount / 10; //@tax\n    }\n}\n";
    private static final String TEST = """
            package shop;
            import org.junit.jupiter.api.*;
            class TaxTest { //@outside
                @Test
                void taxes() {
                    int paid = Tax.on(200); //@first
                    Assertions.assertEquals(20, paid); //@check
                }

                @Test
                void isWrong() {
                    Assertions.assertEquals(1, Tax.on(200)); //@wrong
                }
            }
            """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("inputs", "");
    }

    private String run(int exitCode, String... arguments) throws Exception {
        ProcessBuilder pry = project.pry("run", "--script", "inputs");
        pry.command().addAll(List.of(arguments));
        try (Child child = Child.detached(pry)) {
            return child.endsWith(exitCode);
        }
    }

    @Test
    void buildsAModuleOnlyWhenSomethingChangedAndStopsAtTheLine() throws Exception {
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>",
                                "",
                                ""))
                .write("core/pom.xml", Maven.modulePom("core", ""))
                .write("app/pom.xml", Maven.modulePom("app", Maven.dependency("shop:core:1")))
                .write("core/src/main/java/shop/Tax.java", TAX)
                .write("app/src/test/java/shop/TaxTest.java", TEST);

        try (Child pry = Child.inTerminal(project.pry("run", project.placeOf("check")))) {
            assertThat(pry.await(Child.PROMPT)).contains("with Maven", project.placeOf("check"));
            assertThat(pry.enter("paid")).contains("=> 20");
            assertThat(pry.enter("Test.class.getPackage().getImplementationVersion()"))
                    .contains(Jars.JUNIT);
            assertThat(pry.press("continue\r").endsWith(0)).contains("1 passed");
        }
        assertThat(run(1, "TaxTest", "--on-failure"))
                .contains(project.placeOf("wrong"), "1 passed, 1 failed")
                .doesNotContain("with Maven", project.placeOf("first") + " ");
        assertThat(run(0, "TaxTest#isWrong", "--break", "Tax#on", "--run", "amount = 10"))
                .contains(project.placeOf("tax"));
        assertThat(run(2, project.placeOf("outside"))).contains("is in no test", "isWrong, taxes");
        assertThat(run(2, "TaxTest#tax")).contains("there is no test shop.TaxTest#tax");

        project.write("core/src/main/java/shop/Tax.java", TAX.replace("10", "ten"));
        assertThat(run(2, "TaxTest")).contains("cannot find symbol", "the build failed");
        project.write("core/src/test/java/other/TaxTest.java", "package other;");
        assertThat(run(2, "TaxTest")).contains("could be any of these", "other/TaxTest.java");
        assertThat(run(2, "NoSuchTest")).contains("there is no test NoSuchTest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.10.2", "6.1.3"})
    void runsOnAClassPathWithNoMaven(String junit) throws Exception {
        project.onJUnit(junit)
                .write("Tax.java", TAX)
                .write("TaxTest.java", TEST)
                .compile();

        assertThat(run(0, "TaxTest#taxes", "--class-path", project.classPath()))
                .contains(project.placeOf("first"), "1 passed");
    }

    @Tag("heavy")
    @Test
    void watchRunsAgainAfterEachSaveAndOutlivesABrokenBuild() throws Exception {
        project.write("pom.xml", Maven.pom("", "", ""))
                .write("Tax.java", TAX.replace("10", "ten"))
                .write("TaxTest.java", TEST);

        try (Child pry = Child.detached(project.pry("run", "TaxTest#taxes", "--watch", "--script", "inputs"))) {
            assertThat(pry.await("waiting for a save")).contains("the build failed");
            project.write("Tax.java", TAX.replace("10", "5"));
            assertThat(pry.await("waiting for a save")).contains(project.placeOf("check"), "1 failed");
            project.write("Tax.java", TAX);
            assertThat(pry.await("waiting for a save")).contains("1 passed").doesNotContain("From:");
        }
    }

    @Test
    void explainsItself() throws Exception {
        project.write("build.xml", "");
        assertThat(run(2, "TaxTest")).contains("there is no pom.xml or build.gradle", "build.xml is for a build tool");
        assertThat(run(2, "TaxTest", "--failed")).contains("Leave out one of them");
        assertThat(run(2)).contains("name a test");
        assertThat(run(2, "TaxTest", "-cp", ".", "--", "-o")).contains("no build tool to take -o");
        assertThat(new Child(project.pry("--version")).endsWith(0)).contains("pry " + Jars.VERSION);
        assertThat(new Child(project.pry("--help")).endsWith(0)).contains("run", "attach", "broker", "completion");
        assertThat(new Child(project.pry("completion")).endsWith(0)).contains("--on-failure");

        project.environment.put("JAVA_HOME", project.path("no jdk").toString());
        assertThat(run(2, "TaxTest")).contains("there is no java in", "no jdk", "Set JAVA_HOME");
    }
}
