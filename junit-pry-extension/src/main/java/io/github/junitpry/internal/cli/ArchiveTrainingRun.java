package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.cli.launch.BuildToolSetUp;
import io.github.junitpry.internal.project.Description;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Runs the code path of a repeated {@code pry run}, so that {@code bin/pry} can put the classes that it loads into a
 * class data archive. It creates a project in the working folder, whose "test" is a JVM that prints its version.
 */
public final class ArchiveTrainingRun {
    private ArchiveTrainingRun() {}

    public static void main(String[] arguments) throws IOException {
        Path module = Path.of("").toAbsolutePath();
        Path test = Files.writeString(module.resolve("ATest.java"), "package a;");
        Description description =
                Description.parse("""
                build-file %s
                compilation classes
                 build-folder target
                 source-root src
                resources resources
                jvm %s
                 version 17
                 flag -version
                 property a=b
                 class-path junit-platform-commons-6.jar
                 class-path junit-platform-engine-6.jar
                 class-path junit-platform-launcher-6.jar
                 class-path junit-jupiter-api-6.jar
                 class-path junit-jupiter-engine-6.jar
                """.formatted(Files.writeString(module.resolve("pom.xml"), ""), Jdk.tool("java")));
        BuildToolSetUp.cacheFor(test, List.of()).write(description, Instant.MAX);
        Main.main(new String[] {"run", "ATest#a"});
    }
}
