package io.github.junitpry.internal.project.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Build;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** One execution of the compiler plugin, and the resources that go with it. */
record CompilerSettings(ConfiguredMojo compiler, MavenProject project, boolean isTest) {
    /** From this JDK on, javac does not look for processors on the class path unless it is told to. */
    private static final int FIRST_WITHOUT_PROCESSORS = 23;

    DescriptionPart describe() throws DependencyResolutionRequiredException {
        Build build = project.getBuild();
        File jar = new File(build.getDirectory(), build.getFinalName() + (isTest ? "-tests.jar" : ".jar"));
        String usualOutput = isTest ? build.getTestOutputDirectory() : build.getOutputDirectory();
        DescriptionPart answer = new DescriptionPart()
                .section("compilation", requireNonNullElse(compiler.call("getOutputDirectory"), usualOutput))
                .add("module", project.getBasedir())
                .add("build-folder", build.getDirectory())
                .add("also-output", jar)
                .add("source-root", compiler.call("getCompileSourceRoots"))
                .add("generated", compiler.call("getGeneratedSourcesDirectory"))
                .add("encoding", compiler.get("encoding"))
                .add("class-path", isTest ? project.getTestClasspathElements() : project.getCompileClasspathElements())
                .add("processor-path", compiler.call("resolveProcessorPathEntries"))
                .add(
                        "partial",
                        (compiler.call("getIncludes") instanceof Collection<?> only && !only.isEmpty()) ? true : null)
                .add("argument", arguments());
        for (Resource resource : isTest ? project.getTestResources() : project.getResources()) {
            answer.section("resources", project.getBasedir().toPath().resolve(resource.getDirectory()))
                    .add("output", List.of(usualOutput, jar))
                    .add("prefix", resource.getTargetPath())
                    .add("include", resource.getIncludes())
                    .add("exclude", resource.getExcludes())
                    .add("filtered", resource.isFiltering() ? true : null);
        }
        return answer;
    }

    private List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        if (!addPair(arguments, "--release", compiler.call("getRelease"))) {
            addPair(arguments, "-source", compiler.call("getSource"));
            addPair(arguments, "-target", compiler.call("getTarget"));
        }
        if (compiler.is("parameters")) {
            arguments.add("-parameters");
        }
        if (compiler.is("enablePreview")) {
            arguments.add("--enable-preview");
        }
        if (compiler.get("proc") instanceof String proc && !proc.isBlank()) {
            arguments.add("-proc:" + proc);
        } else if (Runtime.version().feature() < FIRST_WITHOUT_PROCESSORS && compiler.call("getToolchain") == null) {
            // The tests' JDK, which compiles an edit, may be a later one.
            arguments.add("-proc:full");
        }
        if (compiler.get("annotationProcessors") instanceof String[] names) {
            addPair(arguments, "-processor", String.join(",", names));
        }
        if (compiler.call("getCompilerArguments") instanceof Map<?, ?> pairs) {
            pairs.forEach((key, value) -> {
                String flag = key.toString().replaceFirst("^(?!-)", "-");
                if (flag.startsWith("-A") && value != null) {
                    arguments.add(flag + "=" + value);
                } else if (!addPair(arguments, flag, value)) {
                    arguments.add(flag);
                }
            });
        }
        if (compiler.call("getCompilerArgument") instanceof String argument) {
            arguments.add(argument);
        }
        if (compiler.get("compilerArgs") instanceof List<?> more) {
            more.stream().filter(Objects::nonNull).forEach(argument -> arguments.add(argument.toString()));
        }
        return arguments;
    }

    private static boolean addPair(List<String> arguments, String flag, @Nullable Object value) {
        return value != null && !value.toString().isBlank() && arguments.addAll(List.of(flag, value.toString()));
    }
}
