package it.bugs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A release of a library, fetched and unpacked once. */
record Release(String group, String artifact, String version) {
    private static final Path JARS = Folders.CACHE.resolve("jars");

    static Release of(String coordinates) {
        String[] parts = coordinates.split(":", -1);
        return new Release(parts[0], parts[1], parts[2]);
    }

    /** As copies, not dependencies: one build can then take many versions of a library. */
    static void fetch(List<Release> releases) throws IOException, InterruptedException {
        List<Release> missing = releases.stream()
                .distinct()
                .filter(release -> !Files.exists(release.folder().resolve("unpacked")))
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        String items = missing.stream()
                .map(release -> release.group + ":" + release.artifact + ":" + release.version)
                .map(each -> Maven.dependency(each) + Maven.dependency(each + ":sources"))
                .collect(joining())
                .replace("dependency>", "artifactItem>");
        Project project = new Project(Folders.emptied(Folders.CACHE.resolve("fetch")));
        project.write("pom.xml", Maven.pom("", "", """
                <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
                <configuration><artifactItems>%s</artifactItems></configuration></plugin>
                """.formatted(items)));
        Maven.build(project, "dependency:copy", "-DoutputDirectory=" + JARS);
        for (Release release : missing) {
            release.unpack();
        }
    }

    private void unpack() throws IOException {
        Folders.emptied(folder());
        Jars.unpack(JARS.resolve(name() + "-sources.jar"), sources());
        Files.deleteIfExists(sources().resolve("module-info.java"));
        for (Path file : Folders.filesIn(sources(), ".java")) {
            byte[] bytes = Files.readAllBytes(file);
            String text = new String(bytes, UTF_8);
            // Older releases are in Latin-1, and some have CRLF.
            Files.writeString(
                    file, (text.contains("\uFFFD") ? new String(bytes, ISO_8859_1) : text).replace("\r\n", "\n"));
        }
        Jars.unpack(jar(), resources());
        Folders.emptied(resources().resolve("META-INF"));
        for (Path file : Folders.filesIn(resources(), ".class")) {
            Files.delete(file);
        }
        Files.createFile(folder().resolve("unpacked"));
    }

    Path jar() {
        return JARS.resolve(name() + ".jar");
    }

    Path sources() {
        return folder().resolve("sources");
    }

    /** From the binary jar, since a build makes some of them, such as tables of time zones. */
    Path resources() {
        return folder().resolve("resources");
    }

    /** The path from the source root of the one file whose path ends so. */
    String find(String ending) throws IOException {
        List<Path> found = Folders.filesIn(sources(), "/" + ending);
        assertThat(found).as("%s in %s", ending, name()).hasSize(1);
        return sources().relativize(found.get(0)).toString();
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(sources().resolve(file));
    }

    private Path folder() {
        return Folders.CACHE.resolve("libraries").resolve(name());
    }

    private String name() {
        return artifact + "-" + version;
    }
}
