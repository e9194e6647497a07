package io.github.junitpry.internal.project.source;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Finds classes on a class path by what a user would call them. It initialises none. */
public final class ClassFinder {
    private final ClassPath classPath;
    private final @Nullable ClassLoader loader;
    private final ProjectCode project;

    public ClassFinder(ClassPath classPath, @Nullable ClassLoader loader, ProjectCode project) {
        this.classPath = classPath;
        this.loader = loader;
        this.project = project;
    }

    public Stream<String> projectClasses() {
        return namesIn(true).filter(name -> !ProjectCode.isOurs(name));
    }

    private Stream<String> namesIn(boolean ofProject) {
        return classPath.entries().stream()
                .filter(entry -> project.isProjectLocation(entry) == ofProject)
                .flatMap(entry -> classPath.classNames(entry).stream())
                .distinct();
    }

    /** By a simple, nested or qualified name. The project's classes hide those of libraries. */
    public Class<?> named(String name) {
        Predicate<String> matches =
                candidate -> ("." + candidate.replace('$', '.')).endsWith("." + name.replace('$', '.'));
        List<String> found = projectClasses().filter(matches).toList();
        found = found.isEmpty() ? namesIn(false).filter(matches).toList() : found;
        found = found.isEmpty() ? numberedByJavac(name) : found;
        if (found.size() > 1) {
            throw new UserException(name + " could be "
                    + String.join(" or ", found.subList(0, Math.min(5, found.size()))) + ". Add its package.");
        }
        return load(found.isEmpty() ? name : found.get(0))
                .orElseThrow(() -> new UserException("there is no class " + name + " on the class path."
                        + SpellingHints.hint(
                                name,
                                projectClasses().map(ClassFinder::simpleName).toList())));
    }

    /** As {@link #named}, where a simple name may also be one of the JDK's. */
    public Class<?> withJdk(String name) {
        List<String> found = new SimpleNames(classPath).named(name);
        return named(found.size() == 1 ? found.get(0) : name);
    }

    /** Local classes and the bodies of enum constants, by the names that the source gives them. */
    private List<String> numberedByJavac(String name) {
        return projectClasses()
                .filter(candidate -> candidate.matches(".*\\$\\d.*"))
                .filter(candidate -> ("." + packageOf(candidate) + sourceName(candidate)).endsWith("." + name))
                .toList();
    }

    /** As {@link ClassNames#of} has it. */
    public String sourceName(String binaryName) {
        return binaryName.contains("$")
                ? load(binaryName).map(ClassNames::of).orElse(simpleName(binaryName))
                : simpleName(binaryName);
    }

    /** The project's subtypes of a type that declare a method of this name. Only likely ones are loaded. */
    public Stream<Class<?>> implementing(Class<?> type, String methodName) {
        return projectClasses()
                .filter(name -> Stream.ofNullable(parse(name, ClassReader.SKIP_CODE))
                        .flatMap(each -> each.methods.stream())
                        .anyMatch(method -> method.name.equals(methodName)))
                .<Class<?>>flatMap(name -> load(name).stream())
                .filter(type::isAssignableFrom);
    }

    public static String simpleName(String binaryName) {
        return binaryName.substring(binaryName.lastIndexOf('.') + 1).replace('$', '.');
    }

    /** The classes compiled from a source file, given by its name and any end of its path. */
    public List<Class<?>> fromFile(String path) {
        String wanted = "/" + path.replace('\\', '/');
        String fileName = wanted.substring(wanted.lastIndexOf('/') + 1);
        String stem = fileName.replaceFirst("\\.\\w+$", "");
        Predicate<String> inFolder = name -> {
            String own = "/" + name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/') + fileName;
            return own.endsWith(wanted) || wanted.endsWith(own);
        };
        for (boolean ofProject : List.of(true, false)) {
            Set<String> packages = namesIn(ofProject)
                    .filter(name -> inFolder.test(name) && simpleName(name).matches(Pattern.quote(stem) + "(Kt)?"))
                    .map(ClassFinder::packageOf)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (packages.size() > 1) {
                throw new UserException(
                        fileName + " is in several packages: " + String.join(", ", packages) + ". Add its folder.");
            }
            // A file need not be named after any of its classes.
            List<Class<?>> found = namesIn(ofProject)
                    .filter(name ->
                            packages.isEmpty() ? ofProject && inFolder.test(name) : packages.contains(packageOf(name)))
                    .filter(name -> fileName.equals(sourceFileOf(name)))
                    .<Class<?>>flatMap(name -> load(name).stream())
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        // Nor need its folder be its package.
        List<String> elsewhere = projectClasses()
                .filter(name -> fileName.equals(sourceFileOf(name)))
                .toList();
        if (elsewhere.stream().map(ClassFinder::packageOf).distinct().count() == 1 && isAProjectFile(path)) {
            return elsewhere.stream()
                    .<Class<?>>flatMap(name -> load(name).stream())
                    .toList();
        }
        throw new UserException("no class on the class path was compiled from " + path
                + ". The JDK's own classes cannot be stopped in.");
    }

    private boolean isAProjectFile(String path) {
        return classPath.entries().stream()
                .filter(project::isProjectLocation)
                .flatMap(entry -> SourceRoots.of(entry).stream())
                .anyMatch(root -> new File(root.toFile(), path).isFile() || new File(path).isFile());
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('.') + 1);
    }

    private @Nullable String sourceFileOf(String className) {
        ClassNode type = parse(className, ClassReader.SKIP_CODE);
        return type == null ? null : type.sourceFile;
    }

    public @Nullable ClassNode parse(String className, int readerFlags) {
        byte[] bytes = ClassFiles.read(loader, className);
        return bytes == null ? null : Bytecode.parse(bytes, readerFlags);
    }

    public Optional<Class<?>> load(String className) {
        return load(className, loader);
    }

    /** Loads a class without initialising it. Empty if it is missing or cannot be linked. */
    public static Optional<Class<?>> load(String className, @Nullable ClassLoader loader) {
        try {
            return Optional.of(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }
}
