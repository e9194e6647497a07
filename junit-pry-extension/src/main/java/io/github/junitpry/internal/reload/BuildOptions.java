package io.github.junitpry.internal.reload;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.build.Pom;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.source.SourceRoots;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** How the build compiled an output, going by its class files and its POM. */
final class BuildOptions {
    private static final String COMPILER = "maven-compiler-plugin";
    private static final int CLASSES_SAMPLED = 30;
    private static final int CLASS_VERSION_OFFSET = 44;

    private final Pom pom;
    private final List<ClassNode> sample;

    BuildOptions(Output output, ClassFinder finder) {
        pom = new Pom(requireNonNullElse(
                SourceRoots.moduleAbove(output.location()), Path.of("").toAbsolutePath()));
        sample = output.classNames().stream()
                .limit(CLASSES_SAMPLED)
                .flatMap(name -> Stream.ofNullable(finder.parse(name, ClassReader.SKIP_CODE)))
                .toList();
    }

    Optional<Charset> encoding() {
        try {
            return pom.setting(COMPILER, "encoding", "project.build.sourceEncoding")
                    .map(Charset::forName);
        } catch (IllegalArgumentException unknownName) {
            return Optional.empty();
        }
    }

    /** {@code classPath} also serves the processors: what they depend on is not known without Maven. */
    List<String> flags(List<Path> classPath) {
        List<String> flags = new ArrayList<>(List.of("-g", "-nowarn", "-implicit:none"));
        addLanguageLevel(flags);
        if (keepsParameterNames()) {
            flags.add("-parameters");
        }
        pom.entries(COMPILER, "compilerArgs").stream()
                .map(Map.Entry::getValue)
                .filter(flag -> flag.matches("-A.*|-proc:.*|--add-(exports|modules)=.*") && !flag.contains("${"))
                .forEach(flags::add);
        pom.setting(COMPILER, "proc", "maven.compiler.proc")
                .filter("none"::equals)
                .ifPresent(none -> flags.add("-proc:none"));
        List<Path> named = pom.artifacts(COMPILER, "annotationProcessorPaths");
        flags.add("--processor-path");
        flags.add(ClassPath.join(Stream.concat(named.stream(), classPath.stream())
                .filter(jar -> !isJavacPlugin(jar))
                .toList()));
        return flags;
    }

    private void addLanguageLevel(List<String> flags) {
        int version = sample.stream().mapToInt(type -> type.version).findFirst().orElse(0);
        String level = String.valueOf((version & 0xFFFF) - CLASS_VERSION_OFFSET);
        if (version >>> 16 != 0) {
            flags.addAll(List.of("--enable-preview", "-source", level));
        } else if (version >= Opcodes.V1_8
                && !level.equals(String.valueOf(Runtime.version().feature()))) {
            boolean limitsApi =
                    pom.setting(COMPILER, "release", "maven.compiler.release").isPresent();
            flags.addAll(limitsApi ? List.of("--release", level) : List.of("-source", level, "-target", level));
        }
    }

    /** javac names the parameters of some constructors and of {@code valueOf} even when it is not asked to. */
    private boolean keepsParameterNames() {
        return pom.setting(COMPILER, "parameters", "maven.compiler.parameters")
                        .orElse("")
                        .equals("true")
                || pom.entries(COMPILER, "compilerArgs").stream()
                        .anyMatch(flag -> flag.getValue().equals("-parameters"))
                || sample.stream()
                        .flatMap(type -> type.methods.stream())
                        .anyMatch(method -> method.parameters != null && !method.name.matches("<init>|valueOf"));
    }

    /** javac loads every plugin that it finds, such as Error Prone, and fails without what that depends on. */
    private static boolean isJavacPlugin(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry("META-INF/services/com.sun.source.util.Plugin") != null;
        } catch (IOException folder) {
            return false;
        }
    }
}
