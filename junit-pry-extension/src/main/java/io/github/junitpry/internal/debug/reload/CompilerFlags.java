package io.github.junitpry.internal.debug.reload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.project.CompileStep;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.tools.JavaCompiler;
import javax.tools.OptionChecker;
import javax.tools.ToolProvider;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The javac flags for compiling an edit: the build's own, or those inferred from the class files. */
final class CompilerFlags {
    private static final List<String> ALWAYS = List.of("-g", "-nowarn", "-implicit:none");
    private static final int CLASSES_SAMPLED = 30;
    private static final int CLASS_VERSION_OFFSET = 44;

    /** These say where files are, which module they are in, or only what to complain of. An edit is compiled on the class path. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "-(d|s|h|p|cp|classpath|sourcepath|encoding|g|Werror|verbose|deprecation|Xlint|Xdoclint|Xplugin|implicit|proc:only"
                    + "|-class-path|-source-path|-(upgrade-)?module(-source)?-path|-module-version|-patch-module|-add-reads|-add-opens|-limit-modules)"
                    + "(?s)([:=/ ].*)?");

    private CompilerFlags() {}

    static List<String> described(CompileStep step, List<Path> classPath) {
        List<String> flags = new ArrayList<>(ALWAYS);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        OptionChecker files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8);
        List<String> given = step.arguments();
        for (int i = 0; i < given.size(); i++) {
            String flag = given.get(i);
            int operands = Math.max(compiler.isSupportedOption(flag), files.isSupportedOption(flag));
            boolean hasOperand = operands > 0 && !flag.matches("(?s)--.*=.*|-[^-].*:.*") && i + 1 < given.size();
            List<String> words = hasOperand ? List.of(flag, given.get(++i)) : List.of(flag);
            if (operands >= 0 && !LEFT_OUT.matcher(flag).matches()) {
                flags.addAll(outsideModules(words));
            }
        }
        // Where the build names no processors, this JDK's javac decides whether those on the class path run.
        boolean findsProcessors =
                Runtime.version().feature() < 23 || given.stream().anyMatch(flag -> flag.startsWith("-proc"));
        if (given.stream().noneMatch(flag -> flag.matches("--?processor-?path.*"))
                && (findsProcessors || !step.processorPath().isEmpty())) {
            addProcessors(step.processorPath().isEmpty() ? classPath : step.processorPath(), flags);
        }
        return flags;
    }

    private static List<String> outsideModules(List<String> words) {
        String[] parts = String.join("=", words).split("=", -1);
        if (parts[0].equals("--add-exports") && parts.length > 1) {
            return List.of("--add-exports=" + parts[1] + "=ALL-UNNAMED");
        }
        if (parts[0].equals("--add-modules") && parts.length > 1) {
            return Stream.of(parts[1].split(","))
                    .filter(name -> ModuleFinder.ofSystem().find(name).isPresent())
                    .map(name -> "--add-modules=" + name)
                    .toList();
        }
        return words;
    }

    static List<String> assumed(ClassOutput output, ClassFinder finder, List<Path> libraries) {
        List<ClassNode> sample = output.classNames().stream()
                .limit(CLASSES_SAMPLED)
                .flatMap(name -> Stream.ofNullable(finder.parse(name, ClassReader.SKIP_CODE)))
                .toList();
        List<String> flags = new ArrayList<>(ALWAYS);
        int current = Runtime.version().feature();
        int level = sample.stream()
                .mapToInt(type -> (type.version & 0xFFFF) - CLASS_VERSION_OFFSET)
                .max()
                .orElse(current);
        // javac marks only the classes that use a preview feature, but a JVM that runs any has this flag.
        if (level == current
                && ManagementFactory.getRuntimeMXBean().getInputArguments().contains("--enable-preview")) {
            flags.addAll(List.of("--enable-preview", "-source", String.valueOf(level)));
        } else if (level >= 8 && level != current) {
            flags.addAll(List.of("-source", String.valueOf(level), "-target", String.valueOf(level)));
        }
        // javac names the parameters of some constructors and of valueOf even when it is not asked to.
        if (sample.stream()
                .flatMap(type -> type.methods.stream())
                .anyMatch(method -> method.parameters != null && !method.name.matches("<init>|valueOf"))) {
            flags.add("-parameters");
        }
        addProcessors(libraries, flags);
        return flags;
    }

    private static void addProcessors(List<Path> path, List<String> flags) {
        flags.add("--processor-path");
        flags.add(
                ClassPath.join(path.stream().filter(jar -> !isJavacPlugin(jar)).toList()));
    }

    /** javac loads every plugin that it finds, such as Error Prone, which needs flags that the tests' JVM lacks. */
    private static boolean isJavacPlugin(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry("META-INF/services/com.sun.source.util.Plugin") != null;
        } catch (IOException folder) {
            return false;
        }
    }
}
