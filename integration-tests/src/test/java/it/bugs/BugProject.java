package it.bugs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** A project with a bug's test, whose own code is the part of a release that the test needs. */
final class BugProject {
    final Project project;
    final Path sources;
    final Path test;

    private final Bug bug;
    private final Release release;

    BugProject(Bug bug, Release release, Path folder) throws IOException {
        this.bug = bug;
        this.release = release;
        project = new Project(folder);
        project.libraries.clear();
        project.libraries.add(release.resources());
        bug.dependencies().forEach(dependency -> project.libraries.add(dependency.jar()));
        // The folder is inside our own checkout, whose history is not this project's.
        project.environment.put("GIT_CEILING_DIRECTORIES", folder.toString());
        sources = Files.createDirectories(project.path("src/main/java"));
        test = project.path("src/test/java/report/" + bug.testName() + ".java");
        if (!Files.exists(test)) {
            Folders.write(test, bug.testSource());
        }
    }

    /** A source that the project lacks is taken from the release, and stays. */
    BugProject compile() throws IOException {
        Path classes = Folders.emptied(project.path("target/classes"));
        Path testClasses = Folders.emptied(project.path("target/test-classes"));
        List<String> arguments = new ArrayList<>(List.of("-g", "-nowarn", "-proc:none", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-d", classes.toString(), "-cp", project.classPath()));
        arguments.addAll(List.of("-sourcepath", Jars.join(List.of(sources, release.sources())), test.toString()));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as("%s", errors.toString(UTF_8)).isZero();
        Files.move(classes.resolve("report"), testClasses.resolve("report"));
        for (Path compiled : Folders.filesIn(classes, ".class")) {
            String name = classes.relativize(compiled).toString().replace(".class", ".java");
            Path original = release.sources().resolve(name);
            if (Files.exists(original) && !Files.exists(sources.resolve(name))) {
                // A source that is newer than its class would look edited.
                Files.setLastModifiedTime(
                        Folders.write(sources.resolve(name), Files.readString(original)),
                        Files.getLastModifiedTime(original));
            }
        }
        return this;
    }

    /** Runs the test with no junit-pry, and in this JVM, which is far quicker than a new one. */
    Optional<Throwable> failure() throws IOException, ReflectiveOperationException {
        List<URL> path = new ArrayList<>();
        for (String entry : project.classPath().split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            Constructor<?> constructor = loader.loadClass(bug.testClass()).getDeclaredConstructor();
            Method method = Stream.of(constructor.getDeclaringClass().getDeclaredMethods())
                    .filter(BugProject::isTest)
                    .findFirst()
                    .orElseThrow();
            constructor.setAccessible(true);
            method.setAccessible(true);
            method.invoke(constructor.newInstance());
            return Optional.empty();
        } catch (InvocationTargetException e) {
            return Optional.of(e.getCause());
        }
    }

    private static boolean isTest(Method method) {
        return Stream.of(method.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals(Test.class.getName()));
    }

    void commit() throws IOException, InterruptedException {
        project.write(".gitignore", "/*\n!/src\n!/.gitignore\n");
        git("init", "--initial-branch=main");
        git("add", ".");
        git("-c", "user.name=Ann", "-c", "user.email=ann@example.com", "commit", "--message=Add the library");
    }

    private void git(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder git = project.command("git");
        git.command().addAll(List.of(arguments));
        // The user's own settings could sign the commit, or run hooks.
        git.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        try (Child child = new Child(git)) {
            child.endsWith(0);
        }
    }
}
