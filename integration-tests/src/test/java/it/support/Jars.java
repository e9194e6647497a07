package it.support;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The built jars, and the libraries that scratch projects use. */
public final class Jars {
    public static final Path CHECKOUT =
            Path.of(System.getProperty("it.checkout")).normalize();
    public static final String VERSION = System.getProperty("it.version");
    public static final Path AGENT = built("junit-pry-agent", "");
    public static final Path EXTENSION = built("junit-pry-extension", "");
    public static final Path PRY = CHECKOUT.resolve("bin/pry");
    public static final List<String> JUNIT_VERSIONS = List.of("5.10.2", "5.14.5", "6.1.3");
    public static final String JUNIT = System.getProperty("it.junit", "5.14.5");

    private Jars() {}

    public static Path built(String module, String suffix) {
        return CHECKOUT.resolve(module + "/target/" + module + "-" + VERSION + suffix + ".jar");
    }

    public static Path junit(String version) {
        return CHECKOUT.resolve("integration-tests/target/dependency/junit-" + version + ".jar");
    }

    /** AssertJ and Mockito, with what they need. */
    public static List<Path> testLibraries() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> jar.getFileName().toString().matches("(assertj|mockito|byte-buddy|objenesis).*"))
                .toList();
    }

    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    public static String join(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    public static List<String> namesIn(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    public static void unpack(Path jar, Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            for (String name : namesIn(jar)) {
                Files.createDirectories(folder.resolve(name).getParent());
                Files.copy(zip.getPath(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
