package io.github.junitpry.internal.project;

import io.github.junitpry.internal.base.settings.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries Gradle, through an init script. */
record GradleTool(Path module) implements BuildTool {
    private static final String SCRIPT = ToolCall.ON_WINDOWS ? "gradle.bat" : "gradle";
    private static final List<String> SETTINGS = List.of("settings.gradle", "settings.gradle.kts");
    private static final List<String> BUILD_SCRIPTS = List.of("build.gradle", "build.gradle.kts");

    static boolean builds(Path folder) {
        return hasAny(folder, SETTINGS) || hasAny(folder, BUILD_SCRIPTS);
    }

    private static boolean hasAny(Path folder, List<String> names) {
        return names.stream().anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
    }

    @Override
    public String name() {
        return "Gradle";
    }

    @Override
    public Path root() {
        return BuildTool.upFrom(module)
                .filter(folder -> hasAny(folder, SETTINGS))
                .findFirst()
                .orElse(module);
    }

    @Override
    public Description describeSources(RunningBuild running)
            throws BuildToolException, IOException, InterruptedException {
        return ask(offline(running), true);
    }

    @Override
    public void compile(RunningBuild running, @Nullable Path testFile)
            throws BuildToolException, IOException, InterruptedException {
        List<String> command = offline(running);
        command.addAll(List.of("--project-dir", module.toString(), "testClasses"));
        if (testFile != null) {
            command.add("-PjunitPryTest=" + testFile);
        }
        Description unused = ask(command, true);
    }

    @Override
    public String commandFor(String testClass) {
        return (ToolCall.wrapper(module, root(), "gradlew", "gradlew.bat").isPresent() ? "./gradlew" : "gradle")
                + " test --tests " + testClass;
    }

    private List<String> offline(RunningBuild running) {
        List<String> command = new ArrayList<>(running.gradleHome()
                .map(home -> List.of(home.resolve("bin").resolve(SCRIPT).toString()))
                .orElseGet(this::command));
        command.addAll(running.argumentsOfPryRun());
        command.add("--offline");
        if (!running.isPryRun()) {
            // The daemon that runs the tests is busy, and a second one would stay for hours.
            command.add("--no-daemon");
        }
        return command;
    }

    @Override
    public Description buildTest(Path testFile, List<String> arguments)
            throws BuildToolException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(command());
        command.addAll(arguments);
        command.add("-PjunitPryTest=" + testFile);
        for (BroughtEngine engine : BroughtEngine.values()) {
            command.add("-PjunitPryEngine." + engine.framework() + "=" + String.join("+", engine.artifacts()));
        }
        Description description;
        try {
            description = ask(command, false);
        } catch (BuildToolException failure) {
            description = askTheModuleAlone(command, failure);
        }
        if (description.jvms().isEmpty()) {
            throw BuildToolException.noJvm("no Test task of the build runs the classes of " + testFile, "");
        }
        return description;
    }

    /** Gradle configures every project unless it is told not to, and not every build works without that. */
    private Description askTheModuleAlone(List<String> command, BuildToolException first)
            throws BuildToolException, IOException, InterruptedException {
        Matcher script = Pattern.compile("(?m)^Build file '(.*)'").matcher(first.output());
        Path broken = script.find() ? Path.of(script.group(1)).getParent() : null;
        if (broken == null || module.equals(root()) || FileTree.real(module).startsWith(FileTree.real(broken))) {
            throw first;
        }
        try {
            return ask(
                    Stream.concat(
                                    command.stream(),
                                    Stream.of("--configure-on-demand", "--project-dir", module.toString()))
                            .toList(),
                    false);
        } catch (BuildToolException second) {
            throw first.and(second);
        }
    }

    /** An included build has no wrapper of its own. */
    private List<String> command() {
        Path outermost = BuildTool.upFrom(module)
                .filter(folder -> hasAny(folder, SETTINGS))
                .reduce(module, (inner, outer) -> outer);
        return ToolCall.wrapper(module, outermost, "gradlew", "gradlew.bat").orElse(List.of(SCRIPT));
    }

    private Description ask(List<String> words, boolean fromAPrompt)
            throws BuildToolException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(words);
        try (ToolCall call = new ToolCall(name(), root())) {
            Path script = Files.write(call.scratch().resolve("describe.gradle"), ToolCall.resource("describe.gradle"));
            if (fromAPrompt) {
                call.environment().putIfAbsent("JAVA_HOME", Jdk.home().toString());
            }
            // The task looks at other tasks as it runs, which the configuration cache forbids.
            command.addAll(List.of(
                    "--quiet",
                    "--console=plain",
                    "--warning-mode=none",
                    "--no-configuration-cache",
                    "-Dorg.gradle.unsafe.isolated-projects=false",
                    "--init-script",
                    script.toString(),
                    "-PjunitPryAnswer=" + call.scratch(),
                    "junitPryDescribe"));
            return call.run(command, fromAPrompt);
        }
    }
}
