package it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Copies of the sample, as a project that has never heard of junit-pry. */
public final class Sample {
    public static final String ASSERTJ = "org.assertj:assertj-core:3.27.7";

    private Sample() {}

    public static Project into(Project project) throws IOException {
        Path sample = Jars.CHECKOUT.resolve("sample-project");
        try (Stream<Path> files = Files.walk(sample.resolve("src"))) {
            for (Path file : files.filter(each -> each.toString().matches(".*(?<!-info)\\.java"))
                    .toList()) {
                project.write(
                        sample.relativize(file).toString(),
                        Files.readString(file).replaceAll("(?m)^.*(junitpry|@Pry).*\n", ""));
            }
        }
        return project;
    }

    public static Project onMaven(Path scratch) throws IOException {
        return into(new Project(scratch)).write("pom.xml", Maven.pom("", Maven.dependency(ASSERTJ), ""));
    }
}
