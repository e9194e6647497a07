package io.github.junitpry.internal.project.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.StartProperties;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The folders and jars that a class loader reads, and the classes in them. */
public final class ClassPath {
    private final List<Path> entries;
    private final Map<Path, List<String>> namesByEntry = new ConcurrentHashMap<>();

    private ClassPath(List<Path> entries) {
        this.entries = entries;
    }

    /** Asks the loader first: under Maven with no fork, {@code java.class.path} is Maven's own. */
    public static ClassPath of(@Nullable ClassLoader loader) {
        Set<Path> entries = new LinkedHashSet<>();
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (each instanceof URLClassLoader urls) {
                Arrays.stream(urls.getURLs()).forEach(url -> add(fileOf(url), entries));
            } else if (each == ClassLoader.getSystemClassLoader()) {
                for (String property : List.of("java.class.path", "jdk.module.path", "surefire.test.class.path")) {
                    for (String entry : StartProperties.get(property).split(File.pathSeparator, -1)) {
                        add(entry.isEmpty() ? null : new File(entry).toPath(), entries);
                    }
                }
            }
        }
        return new ClassPath(List.copyOf(entries));
    }

    /** The folder or jar that a class came from; null for the JDK's. */
    public static @Nullable Path locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null ? null : fileOf(source.getLocation());
    }

    private static void add(@Nullable Path entry, Set<Path> entries) {
        if (entry != null && Files.exists(entry)) {
            entries.add(entry.toAbsolutePath().normalize());
        }
    }

    /** The JVM passes over an entry that is not an archive, such as a POM. javac stops at it. */
    public static List<Path> readable(List<Path> entries) {
        return entries.stream()
                .filter(entry -> Files.isDirectory(entry) || isArchive(entry))
                .toList();
    }

    private static boolean isArchive(Path file) {
        try {
            new ZipFile(file.toFile()).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public static String join(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    public List<Path> entries() {
        return entries;
    }

    /** The binary names of the classes in one entry. */
    public List<String> classNames(Path entry) {
        return namesByEntry.computeIfAbsent(entry, ClassPath::list);
    }

    /** As {@link #classNames}, read afresh. */
    public static List<String> list(Path entry) {
        try {
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.walk(entry)) {
                    return classNames(
                            files.map(file -> entry.relativize(file).toString().replace(File.separatorChar, '/')));
                }
            }
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                return classNames(jar.stream().map(ZipEntry::getName));
            }
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    private static List<String> classNames(Stream<String> files) {
        return files.filter(name -> name.endsWith(".class") && !name.contains("-"))
                .map(name ->
                        name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                .sorted()
                .toList();
    }

    /** The agent has the same service, but a run with no stop must not load it. */
    private static @Nullable Path fileOf(URL url) {
        String path = !url.getPath().contains("%")
                ? url.getPath()
                : URLDecoder.decode(url.getPath().replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
        return url.getProtocol().equals("file") ? new File(path).toPath() : null;
    }
}
