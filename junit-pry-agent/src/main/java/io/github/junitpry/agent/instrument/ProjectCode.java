package io.github.junitpry.agent.instrument;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Tells the project's own classes from libraries: those from folders, or from jars built in the same working tree. */
public final class ProjectCode {
    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "settings.gradle", "settings.gradle.kts", ".git");
    private static final List<String> PROXY_MARKS =
            List.of("$$", "$MockitoMock$", "$ByteBuddy$", "$HibernateProxy", "$Proxy");

    private final Path workingTree;
    private final List<String> packages = new CopyOnWriteArrayList<>();
    private final Map<String, Optional<Path>> locations = new ConcurrentHashMap<>();

    public ProjectCode(Path workingDirectory) {
        Path root = workingDirectory.toAbsolutePath();
        // The outermost folder that builds, up to the repository's root. A home folder under git is not a project.
        Path home = Path.of(System.getProperty("user.home", ""));
        for (Path above = root; above != null && !above.equals(home); above = above.getParent()) {
            for (String name : BUILD_FILES) {
                root = Files.exists(above.resolve(name)) ? above : root;
            }
            if (Files.exists(above.resolve(".git"))) {
                break;
            }
        }
        workingTree = root;
    }

    /** Treats a library's package, and those below it, as the project's. */
    public void addPackage(String name) {
        packages.add(name + ".");
    }

    public boolean contains(Class<?> type) {
        return !type.isHidden() && !type.isArray() && contains(type.getName(), type.getProtectionDomain());
    }

    boolean contains(String className, @Nullable ProtectionDomain domain) {
        if (isOurs(className)) {
            return false;
        }
        CodeSource source = domain == null ? null : domain.getCodeSource();
        Path location = locationOf(source == null ? null : source.getLocation());
        if (location != null && !location.toString().endsWith(".jar")) {
            // A proxy shares the protection domain of the class that it stands for, but has no file.
            return new File(location.toFile(), className.replace('.', '/') + ".class").exists();
        }
        return isChosen(className, location != null);
    }

    /** The same question, of a class that may not be loaded. {@code classFile} is where its loader finds it. */
    public boolean containsFile(String className, URL classFile) {
        String path = classFile.getPath();
        int endOfJar = classFile.getProtocol().equals("jar") ? path.indexOf("!/") : -1;
        try {
            return !isOurs(className)
                    && (classFile.getProtocol().equals("file")
                            || isChosen(
                                    className,
                                    endOfJar > 0 && locationOf(new URL(path.substring(0, endOfJar))) != null));
        } catch (MalformedURLException nested) {
            return isChosen(className, false);
        }
    }

    private boolean isChosen(String className, boolean isInProjectJar) {
        boolean chosen = isInProjectJar;
        for (String prefix : packages) {
            chosen |= className.startsWith(prefix);
        }
        for (String mark : PROXY_MARKS) {
            chosen &= !className.contains(mark);
        }
        return chosen;
    }

    public static boolean isOurs(String className) {
        return className.startsWith("io.github.junitpry.");
    }

    /** Whether an entry of the class path holds project code. */
    public boolean isProjectLocation(Path entry) {
        if (Files.isDirectory(entry)) {
            return true;
        }
        Path folder = entry.toAbsolutePath().normalize().getParent();
        return folder != null && folder.startsWith(workingTree) && isBuildFolder(folder);
    }

    /** A build that has moved its output still keeps its jars beside its classes, or in {@code libs} beside those. */
    private static boolean isBuildFolder(Path folder) {
        return folder.endsWith("target")
                || folder.endsWith(Path.of("build", "libs"))
                || new File(folder.toFile(), "maven-archiver").isDirectory()
                || (folder.endsWith("libs") && new File(folder.toFile(), "../classes/java").isDirectory());
    }

    private @Nullable Path locationOf(@Nullable URL url) {
        if (url == null) {
            return null;
        }
        Optional<Path> known = locations.get(url.toString());
        if (known == null) {
            known = Optional.ofNullable(pathOf(url)).filter(this::isProjectLocation);
            locations.put(url.toString(), known);
        }
        return known.orElse(null);
    }

    /** Null unless the URL names a local file. */
    public static @Nullable Path pathOf(URL url) {
        if (!url.getProtocol().equals("file")) {
            return null;
        }
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException | IllegalArgumentException unescaped) {
            return new File(url.getPath()).toPath();
        }
    }
}
