package it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Forks real Gradle builds, with the {@code gradle} on the {@code PATH} and no daemon that outlives them. */
public final class Gradle {
    public static final String JUNIT = """
            repositories { mavenCentral() }
            dependencies {
                testImplementation 'org.junit.jupiter:junit-jupiter:%s'
                testRuntimeOnly 'org.junit.platform:junit-platform-launcher'
            }
            test { useJUnitPlatform() }
            """.formatted(Jars.JUNIT);

    private Gradle() {}

    /** Skips the test where there is no Gradle, unless {@code -Dit.programs=required} is given. */
    public static Project project(Path scratch) throws IOException {
        Installed.require("gradle");
        Project project = new Project(scratch)
                .write(
                        "gradle.properties",
                        "org.gradle.daemon=false\norg.gradle.jvmargs=-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC\n");
        project.environment.put("GRADLE_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return project;
    }

    public static String setUpOfTheReadme() throws IOException {
        return Files.readString(Jars.CHECKOUT.resolve("README.md")).replaceFirst("(?s).*?```groovy\n(.*?)```.*", "$1");
    }

    /** {@code mavenLocal()} is a repository that holds this build's jars. */
    public static ProcessBuilder in(Project project, String... arguments) throws IOException {
        ProcessBuilder builder = project.command("gradle", "--console=plain");
        builder.environment().merge("GRADLE_OPTS", " -Dmaven.repo.local=" + Maven.repository(), String::concat);
        builder.command().add("-Dmaven.repo.local=" + Maven.repository());
        builder.command().addAll(List.of(arguments));
        return builder;
    }
}
