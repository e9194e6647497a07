package io.github.junitpry.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.project.maven.DescriptionRequest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Queries Maven, through an extension that is loaded for one invocation. */
public record MavenTool(Path module) implements BuildTool {
    private static final String SCRIPT = ToolCall.ON_WINDOWS ? "mvn.cmd" : "mvn";
    private static final String EXTENSIONS = "-Dmaven.ext.class.path=";

    static boolean builds(Path folder) {
        return Files.isRegularFile(folder.resolve("pom.xml"));
    }

    @Override
    public String name() {
        return "Maven";
    }

    @Override
    public Path root() {
        return reactors().get(0);
    }

    /** The folders whose POM may list this module, outermost first. Only Maven knows which of them does. */
    private List<Path> reactors() {
        List<Path> found = new ArrayList<>();
        for (Path folder = module;
                folder != null;
                folder = Files.exists(folder.resolve(".git")) && found.size() > 1 ? null : folder.getParent()) {
            if (builds(folder)) {
                found.add(0, folder);
            }
        }
        return found.isEmpty() ? List.of(module) : found;
    }

    @Override
    public Description describeSources(RunningBuild running)
            throws BuildToolException, IOException, InterruptedException {
        return askOffline(DescriptionRequest.COMPILERS, running, "test-compile");
    }

    @Override
    public void compile(RunningBuild running, @Nullable Path testFile)
            throws BuildToolException, IOException, InterruptedException {
        Description unused = askOffline(DescriptionRequest.CLASSES, running, "process-test-classes");
    }

    @Override
    public String commandFor(String testClass) {
        return "mvn test -Dtest=" + testClass;
    }

    private Description askOffline(DescriptionRequest question, RunningBuild running, String phase)
            throws BuildToolException, IOException, InterruptedException {
        if (!TextFile.read(module.resolve("pom.xml")).text().contains("modelVersion")) {
            // Maven would take seconds to say the same.
            throw new BuildToolException("pom.xml has no modelVersion", "");
        }
        List<String> command = new ArrayList<>(running.mavenHome()
                .map(home -> List.of(home.resolve("bin").resolve(SCRIPT).toString()))
                .orElseGet(this::command));
        command.addAll(running.mavenArguments());
        command.addAll(running.argumentsOfPryRun());
        command.addAll(List.of("--offline", phase));
        return ask(question, command);
    }

    @Override
    public Description buildTest(Path testFile, List<String> arguments)
            throws BuildToolException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(command());
        command.add("-Dmaven.test.skip=false");
        command.addAll(arguments);
        command.add("test");

        try {
            return ask(
                    isForFailsafe(testFile) ? DescriptionRequest.INTEGRATION_TESTS : DescriptionRequest.UNIT_TESTS,
                    command);
        } catch (BuildToolException failure) {
            if (!failure.isForWantOfAJvm()) {
                throw failure;
            }
            command.remove("clean");
            return ask(DescriptionRequest.ANY_TEST, command);
        }
    }

    /** By Failsafe's default patterns. */
    public static boolean isForFailsafe(Path testFile) {
        return String.valueOf(testFile.getFileName()).matches("(IT.*|.*IT|.*ITCase)\\.\\w+");
    }

    /** Downloads an artifact into the local repository. */
    public void fetch(String coordinates, List<String> arguments)
            throws BuildToolException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(command());
        arguments.stream().filter(word -> !word.equals("clean")).forEach(command::add);
        command.addAll(List.of(
                "-B",
                "-q",
                "-N",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get",
                "-Dartifact=" + coordinates));
        try (ToolCall call = new ToolCall(name(), module)) {
            call.run(command, false);
        }
    }

    private List<String> command() {
        return ToolCall.wrapper(module, root(), "mvnw", "mvnw.cmd").orElse(List.of(SCRIPT));
    }

    private Description ask(DescriptionRequest question, List<String> command)
            throws BuildToolException, IOException, InterruptedException {
        BuildToolException unreadable = null;
        for (Path reactor : reactors()) {
            try {
                Description description = ask(question, command, reactor);
                return unreadable == null
                        ? description
                        : description.withNote(
                                "Maven cannot read a POM of the build in " + root() + ", so only " + reactor
                                        + " was built. Other modules come from the local repository, and may be old.");
            } catch (BuildToolException failure) {
                boolean isUnreadable = failure.output().contains("The build could not read");
                if (reactor.equals(module)
                        || !(isUnreadable || failure.output().contains("Could not find the selected project"))) {
                    throw unreadable == null || failure.isForWantOfAJvm() ? failure : unreadable.and(failure);
                }
                unreadable = isUnreadable ? failure : unreadable;
            }
        }
        throw new BuildToolException("there is no pom.xml in " + module, "");
    }

    private Description ask(DescriptionRequest question, List<String> words, Path reactor)
            throws BuildToolException, IOException, InterruptedException {
        try (ToolCall call = new ToolCall(name(), reactor)) {
            Path jar = call.scratch().resolve(DescriptionRequest.JAR);
            writeExtension(jar);
            call.environment()
                    .putAll(Map.of(
                            DescriptionRequest.KIND,
                            question.name(),
                            DescriptionRequest.MODULE,
                            module.toString(),
                            DescriptionRequest.ANSWER,
                            call.scratch().toString()));
            if (question.isFromAPrompt()) {
                call.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
                call.environment().putIfAbsent("JAVA_HOME", Jdk.home().toString());
            }
            List<String> command = new ArrayList<>(
                    words.stream().filter(word -> !word.startsWith(EXTENSIONS)).toList());
            // A build cache would pass over the goals that are to be described, and keep a build that ran no test.
            command.addAll(List.of(
                    "-B",
                    "-q",
                    "-Dmaven.build.cache.enabled=false",
                    words.stream()
                                    .filter(word -> word.startsWith(EXTENSIONS))
                                    .map(word -> word + File.pathSeparator)
                                    .findFirst()
                                    .orElse(EXTENSIONS)
                            + jar));
            if (!reactor.equals(module)) {
                command.addAll(List.of("-pl", reactor.relativize(module).toString(), "-am"));
            }
            Description description = call.run(command, question.isFromAPrompt());
            if (!question.isFromAPrompt() && description.jvms().isEmpty()) {
                throw BuildToolException.noJvm(
                        call.output().contains("UnsupportedClassVersionError")
                                ? "the build runs its tests on a JDK older than 17, which junit-pry needs"
                                : "Surefire started no JVM for the tests of " + module,
                        call.output());
            }
            return description;
        }
    }

    /** In our own jar, its descriptor would be found by every test that starts a container of Maven's. */
    private static void writeExtension(Path jar) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        String classes = DescriptionRequest.class.getPackageName() + ".";
        entries.put(
                JarFile.MANIFEST_NAME,
                ("Manifest-Version: 1.0\nPremain-Class: " + classes + "ForkRecorder\n").getBytes(UTF_8));
        entries.put("META-INF/plexus/components.xml", ToolCall.resource("components.xml"));
        // By name, because this JVM has no Maven to load them with.
        for (String name : List.of(
                "DescriptionPart",
                "CompilerSettings",
                "ConfiguredMojo",
                "ForkRecorder",
                "ForkDryRun",
                "MojoDescriber",
                "PlanTrimmer",
                "DescriptionRequest")) {
            entries.put(classes.replace('.', '/') + name + ".class", ToolCall.resource("maven/" + name + ".class"));
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
    }
}
