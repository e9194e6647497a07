package io.github.junitpry.internal.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionTest {
    private static final Description SHOP = Description.parse("""
            build-file /shop/pom.xml
            compilation /shop/out/classes
             partial true
             build-folder /shop/out
             module /shop
            compilation /shop/out/classes
             module /shop
             build-folder /shop/out
             also-output /shop/out/shop.jar
             source-root /shop/src/main/java
             source-root /shop/more sources
             source-root /shop/out/antlr
             source-root /shop/out/annotations
             generated /shop/out/annotations
             encoding UTF-8
             argument -encoding
             argument ISO-8859-15
            jvm /jdk/bin/java
             version 21
             flag --module-path=/a.jar
             property text=two\\nlines, a=b and \\\\n
            """);

    @Test
    void aJarOrFolderLeadsToTheStepThatCompilesAllItsSources() {
        CompileStep step = SHOP.stepFor(Path.of("/shop/out/classes")).orElseThrow();

        assertThat(step.sourceRoots())
                .map(Path::toString)
                .containsExactly("/shop/src/main/java", "/shop/more sources", "/shop/out/antlr");
        assertThat(step.encoding()).hasToString("ISO-8859-15");
        assertThat(SHOP.stepFor(Path.of("/shop/out/shop.jar"))).contains(step);
        assertThat(SHOP.stepFor(Path.of("/other/classes"))).isEmpty();
    }

    @Test
    void inputsLeaveOutWhatTheBuildGenerates() throws IOException {
        assertThat(SHOP.inputs())
                .map(Path::toString)
                .containsExactlyInAnyOrder("/shop/pom.xml", "/shop/src", "/shop/more sources");
    }

    @Test
    void valuesStayText() {
        TestJvm jvm = SHOP.jvms().get(0);

        assertThat(jvm.properties()).containsEntry("text", "two\nlines, a=b and \\n");
        assertThat(jvm.modulePath()).containsExactly(Path.of("/a.jar"));
    }

    @ParameterizedTest
    @CsvSource({
        "app.yml, META-INF/app.yml",
        "a/b/app.yml, META-INF/a/b/app.yml",
        "LICENSE, META-INF/LICENSE",
        "a/LICENSE,",
        "secret/app.yml,"
    })
    void resourcesFollowAntsPatterns(String file, String name) {
        ResourceRoot root = new ResourceRoot(
                Path.of("/r"), List.of(), "META-INF", List.of("**/*.yml", "LICEN?E"), List.of("secret/"), false);

        assertThat(root.nameOf(Path.of("/r", file))).isEqualTo(Optional.ofNullable(name));
    }

    @Test
    void mavenIsAskedWithTheRunningBuildsProfilesButNotItsGoals() {
        RunningBuild running = new RunningBuild(List.of(
                "-Dmaven.home=/maven",
                "-Dmaven.multiModuleProjectDirectory=/shop",
                "org.codehaus.plexus.classworlds.launcher.Launcher",
                "clean",
                "-P",
                "fast",
                "-Da=b c",
                "-s",
                "ci.xml",
                "-Dtest=A",
                "install"));

        assertThat(running.mavenHome()).contains(Path.of("/maven"));
        assertThat(running.mavenArguments())
                .filteredOn(word -> !word.startsWith("-Dmaven.repo.local"))
                .containsExactly("-Pfast", "-Da=b c", "-s", "/shop/ci.xml");
    }

    @Test
    void aPackageCalledBuildIsNoOutput(@TempDir Path module) throws IOException {
        for (String name :
                List.of("build.gradle", "build/A.class", "src/build/A.java", "src/build/A.java~", ".git/HEAD")) {
            Files.createDirectories(module.resolve(name).getParent());
            Files.createFile(module.resolve(name));
        }

        assertThat(FileTree.under(module))
                .containsOnlyKeys(module.resolve("build.gradle"), module.resolve("src/build/A.java"));
    }
}
