package it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Drives the prompts of a project whose tests are not ours to edit. */
public final class Plugins {
    private Plugins() {}

    /** {@code source} declares the public class {@code Driver}, a {@code PryPlugin}. */
    public static void install(Project project, Path scratch, String source) throws IOException {
        Project plugin = new Project(Files.createTempDirectory(scratch, "plugin"))
                .write("Driver.java", "import io.github.junitpry.*; import java.nio.file.*;\n" + source)
                .write("target/classes/META-INF/services/io.github.junitpry.PryPlugin", "shop.Driver")
                .compile();
        project.libraries.add(plugin.path("target/classes"));
    }
}
