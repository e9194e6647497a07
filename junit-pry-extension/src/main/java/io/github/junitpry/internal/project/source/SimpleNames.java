package io.github.junitpry.internal.project.source;

import io.github.junitpry.agent.instrument.ProjectCode;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds classes by their simple names: on a class path, and else in the JDK. It reads no class file. */
public record SimpleNames(ClassPath classPath) {
    private static final String SUFFIX = ".class";

    /** Qualified names. A member class counts only in a folder, as the project's are, and where no top-level one does. */
    public List<String> named(String simpleName) {
        String file = simpleName + SUFFIX;
        List<String> found =
                onClassPath(path -> path.endsWith(file) && path.lastIndexOf('/') + 1 + file.length() == path.length());
        if (!found.isEmpty()) {
            return found;
        }
        found = inFolders()
                .filter(name -> name.endsWith("$" + simpleName) && !name.matches(".*\\$\\d.*"))
                .map(name -> name.replace('$', '.'))
                .toList();
        return !found.isEmpty() ? found : inJdk(simpleName);
    }

    /** The simple names of the top-level classes that begin so: the class path's, and the public ones of {@code java.base}. */
    public List<String> beginningWith(String prefix) {
        Predicate<String> begins = path ->
                path.startsWith(prefix, path.lastIndexOf('/') + 1) && path.endsWith(SUFFIX) && path.indexOf('$') < 0;
        List<String> found = new ArrayList<>(onClassPath(begins));
        try (ModuleReader base =
                        ModuleFinder.ofSystem().find("java.base").orElseThrow().open();
                Stream<String> paths = base.list()) {
            paths.filter(path -> path.startsWith("java/") && begins.test(path))
                    .forEach(path -> found.addAll(inJdk(path.replaceAll(".*/|\\.class", ""))));
        } catch (IOException unreadable) {
            // The class path's are still worth offering.
        }
        return found.stream().map(ClassFinder::simpleName).toList();
    }

    private Stream<String> inFolders() {
        return classPath.entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> classPath.classNames(folder).stream());
    }

    private List<String> onClassPath(Predicate<String> isWanted) {
        Set<String> found = new LinkedHashSet<>();
        inFolders()
                .filter(name -> isWanted.test(name.replace('.', '/') + SUFFIX))
                .forEach(found::add);
        for (Path entry : classPath.entries()) {
            if (!Files.isDirectory(entry)) {
                addFromJar(entry, isWanted, found);
            }
        }
        found.removeIf(name -> name.startsWith("META-INF")
                || (ProjectCode.isOurs(name) && !name.matches("io\\.github\\.junitpry\\.\\w+")));
        return List.copyOf(found);
    }

    private static void addFromJar(Path jar, Predicate<String> isWanted, Set<String> found) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                String path = entries.nextElement().getName();
                if (isWanted.test(path)) {
                    found.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
                }
            }
        } catch (IOException unreadable) {
            // The JVM passes over it too.
        }
    }

    /** Those under {@code java} hide the rest. */
    private static List<String> inJdk(String simpleName) {
        List<String> found = new ArrayList<>();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String name : module.getName().startsWith("java.") ? module.getPackages() : Set.<String>of()) {
                Class<?> type = module.isExported(name) ? Class.forName(module, name + "." + simpleName) : null;
                if (type != null && Modifier.isPublic(type.getModifiers())) {
                    found.add(type.getName());
                }
            }
        }
        boolean hasCore = found.stream().anyMatch(name -> name.startsWith("java."));
        return found.stream()
                .filter(name -> !hasCore || name.startsWith("java."))
                .sorted()
                .toList();
    }
}
