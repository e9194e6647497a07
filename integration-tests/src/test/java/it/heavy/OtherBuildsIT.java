package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Gradle;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code pry run} and {@code reload} in builds that are set up in less common ways. */
@Tag("heavy")
class OtherBuildsIT {
    private static final String TAX =
            "package shop; public class Tax { public static int on(int amount) { return amount / 99; } }";
    private static final String TEST = """
            package shop.checks;
            public class TaxTest {
                @org.junit.jupiter.api.Test public void taxes() {
                    org.junit.jupiter.api.Assertions.assertEquals(20, shop.Tax.on(200));
                }
            }
            """;

    private static final String JACOCO = """
            <plugin><groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.16</version>
              <executions><execution><goals><goal>prepare-agent</goal></goals></execution></executions></plugin>
            """;

    @TempDir
    Path scratch;

    private static Project withABug(Project project, String testName) throws IOException {
        return project.write("Tax.java", TAX)
                .write("src/test/java/shop/checks/" + testName + ".java", TEST.replace("TaxTest", testName));
    }

    /** Returns the output, in which {@code question} has been answered at the failure. */
    private static String fix(Project project, String test, String question) throws Exception {
        project.write(
                "inputs",
                question + "\n.sed -i s/99/10/ src/main/java/shop/Tax.java\nreload\nshop.Tax.on(200)\ntry-again\n");
        try (Child pry = Child.detached(project.pry("run", test, "--on-failure", "--script", "inputs"))
                .waitingUpTo(Duration.ofMinutes(10))) {
            assertThat(pry.endsWith(0)).contains("=> 20\n", "1 passed").doesNotContain("assumes");
            return pry.output();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.12.4", "2.22.2"})
    void anOldSurefire(String version) throws Exception {
        Project project = withABug(new Project(scratch), "TaxTest")
                .write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                "",
                                "<plugin><artifactId>maven-surefire-plugin</artifactId><version>" + version
                                        + "</version><configuration><systemPropertyVariables><db>test</db></systemPropertyVariables></configuration></plugin>"));

        assertThat(fix(project, "TaxTest", "System.getProperty(\"db\")")).contains("=> \"test\"");
    }

    @Test
    void aModuleUnderJacocoWhoseTestSurefireLeavesOut() throws Exception {
        Project project = withABug(new Project(scratch), "TaxCheck")
                .write("src/main/java/module-info.java", "module shop {}")
                .write("pom.xml", Maven.pom("", "", JACOCO));

        assertThat(fix(project, "TaxCheck", "getClass().getModule().getName()")).contains("=> \"shop\"");
        assertThat(project.path("target/jacoco.exec")).doesNotExist();
    }

    @Test
    void failsafeGivesAnIntegrationTestItsSettings() throws Exception {
        Project project = withABug(new Project(scratch), "TaxIT").write("pom.xml", Maven.pom("", "", """
                <plugin><artifactId>maven-failsafe-plugin</artifactId><configuration><argLine>@{coverage} -Ddb=real</argLine></configuration>
                  <executions><execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution></executions></plugin>
                """));

        assertThat(fix(project, "TaxIT", "System.getProperty(\"db\")")).contains("=> \"real\"");
    }

    @Test
    void aFlagThatTheJvmRefusesIsNamed() throws Exception {
        Project project = withABug(new Project(scratch), "TaxTest").write("pom.xml", Maven.pom("", "", ""));

        assertThat(Child.detached(project.pry("run", "TaxTest", "--", "-DargLine=-XX:+NoSuchFlag"))
                        .endsWith(2))
                .contains("NoSuchFlag", "started no JVM")
                .doesNotContain("\tat ");
    }

    @Test
    void aGradleModuleWithAToolchainInKotlinsSyntax() throws Exception {
        Project project = withABug(Gradle.project(scratch), "TaxTest")
                .write("src/main/java/module-info.java", "module shop { exports shop; }")
                .write(
                        "src/test/java/module-info.java",
                        "open module checks { requires shop; requires org.junit.jupiter.api; }")
                .write(
                        "build.gradle.kts",
                        "plugins { java }\njava.toolchain.languageVersion = JavaLanguageVersion.of("
                                + Runtime.version().feature() + ")\n"
                                + Gradle.JUNIT.replaceAll(" '(.*)'", "(\"$1\")").replace("test {", "tasks.test {"));

        assertThat(fix(project, "TaxTest", "getClass().getModule().getName()")).contains("=> \"checks\"");
    }

    @Test
    void aSiblingWhosePomCannotBeReadIsPassedOverAndNamed() throws Exception {
        Project project = new Project(scratch)
                .write(
                        "pom.xml",
                        Maven.pom(
                                "<packaging>pom</packaging><modules><module>broken</module><module>app</module></modules>",
                                "",
                                ""))
                .write("broken/pom.xml", "<project>")
                .write("app/pom.xml", Maven.modulePom("app", ""))
                .write("app/src/main/java/shop/Tax.java", TAX)
                .write("app/src/test/java/shop/checks/TaxTest.java", TEST);

        assertThat(fix(project, "TaxTest", "1")).contains("Maven cannot read a POM");
    }

    @Test
    void aGradleSuiteOfItsOwnBesideABrokenScript() throws Exception {
        Project project = Gradle.project(scratch)
                .write("settings.gradle", "include 'lib', 'app', 'broken'")
                .write("broken/build.gradle", "noSuchMethod()")
                .write("lib/build.gradle", "plugins { id 'java-library' }")
                .write("lib/src/main/java/shop/Tax.java", TAX)
                .write("app/build.gradle", """
                        plugins { id 'java' }
                        repositories { mavenCentral() }
                        testing.suites.register('slowTest', JvmTestSuite) {
                            useJUnitJupiter('%s')
                            dependencies { implementation project(':lib') }
                            targets.all { testTask.configure { systemProperty 'db', 'real'; workingDir '../lib' } }
                        }
                        """.formatted(Jars.JUNIT))
                .write("app/src/slowTest/java/shop/checks/TaxTest.java", TEST);

        assertThat(fix(project, "TaxTest", "System.getProperty(\"db\")")).contains("=> \"real\"");
    }

    @Test
    void underMvnTestASiblingForJava8IsSwappedUnderJacocoWithItsOwnFlags() throws Exception {
        Project project = new Project(scratch)
                .write(
                        "pom.xml",
                        Maven.pom(
                                "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>",
                                Maven.pryDependency(),
                                JACOCO))
                .write(
                        "core/pom.xml",
                        Maven.modulePom("core", "")
                                .replace(
                                        "</project>",
                                        "<properties><maven.compiler.release>8</maven.compiler.release></properties></project>"))
                .write("app/pom.xml", Maven.modulePom("app", Maven.dependency("shop:core:1")))
                .write("core/src/main/java/shop/Tax.java", TAX)
                .write("app/src/test/java/shop/checks/TaxTest.java", TEST)
                .set("on-failure", true)
                .script(
                        ".cd ../core/src/main/java/shop",
                        ".sed -i 's/99/java.util.List.of(10).get(0)/' Tax.java",
                        "reload",
                        ".sed -i 's/List.of/Arrays.asList/' Tax.java",
                        "reload",
                        "shop.Tax.on(200)",
                        "try-again");

        assertThat(Maven.build(project, "package")).contains("passed on attempt 2");
        assertThat(project.read("transcript"))
                .contains("cannot find symbol", "=> 20\n")
                .doesNotContain("assumes");
    }

    @Test
    void aListingShowsWhatAProcessorHasWrittenAgain() throws Exception {
        String mapStruct = Maven.dependency("org.mapstruct:mapstruct:1.6.3");
        Project project = new Project(scratch)
                .write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                Maven.pryDependency() + mapStruct,
                                "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><annotationProcessorPaths>"
                                        + mapStruct
                                                .replace("dependency>", "path>")
                                                .replace("mapstruct</a", "mapstruct-processor</a")
                                        + "</annotationProcessorPaths></configuration></plugin>"))
                .write("Labels.java", """
                        @org.mapstruct.Mapper public interface Labels {
                            record Jar(String fruit, String size) {}
                            record Label(String text) {}
                            @org.mapstruct.Mapping(target = "text", source = "size") Label of(Jar jar);
                        }
                        """)
                .write(
                        "LabelsTest.java",
                        "class LabelsTest { @PryIt @Test void labels() {\n assertNotNull(new LabelsImpl());\n}}")
                .script(
                        ".sed -i 's/= \"size/= \"fruit/' src/main/java/shop/Labels.java",
                        "reload",
                        "show-source LabelsImpl#of");

        Maven.build(project, "test");

        assertThat(project.read("transcript")).contains("jar.fruit()");
    }
}
