package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** One compiler for each class loader that the user stops in. */
public final class Compilers {
    /** A loader's classes, and the compiler that sees them. */
    public record ForLoader(Classes classes, ClassPath classPath, Supplier<Javac> javac) {}

    private final Access access;
    private final Sources sources;
    private final Map<ClassLoader, ForLoader> byLoader = new ConcurrentHashMap<>();
    private final Map<Classes, Javac> compilers = new ConcurrentHashMap<>();
    private final Map<SourceFile, SourceVariables> variables = new ConcurrentHashMap<>();

    public Compilers(Access access, Sources sources) {
        this.access = access;
        this.sources = sources;
    }

    public ForLoader of(Class<?> type) {
        ClassLoader loader = requireNonNullElse(type.getClassLoader(), ClassLoader.getPlatformClassLoader());
        return byLoader.computeIfAbsent(loader, key -> {
            Classes classes = new Classes(loader);
            return new ForLoader(classes, ClassPath.of(loader), () -> javacFor(classes));
        });
    }

    /** Call this before touching any class that names javac's types: without the module, those cannot load. */
    public static void require() {
        if (!isAvailable()) {
            throw new UserException(
                    "this Java runtime has no compiler (module jdk.compiler), so it cannot evaluate Java."
                            + " Run the tests on a JDK. Commands such as next and ls -l still work.");
        }
    }

    public static boolean isAvailable() {
        return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
    }

    private Javac javacFor(Classes classes) {
        require();
        return compilers.computeIfAbsent(classes, key -> new Javac(classes, access));
    }

    /** The type of a variable as the source has it, where the class file has only its erasure. */
    public JavaType refine(Location at, String name, JavaType erased) {
        SourceVariables known = variablesAround(at);
        return known == null ? erased : known.refine(name, at.line(), erased);
    }

    /** Null if there is no Java source. */
    public @Nullable SourceVariables variablesAround(Location at) {
        return sources.of(at)
                .filter(SourceFile::isJava)
                .map(file -> variables.computeIfAbsent(
                        file,
                        key -> new SourceVariables(file, of(at.type()).javac().get())))
                .orElse(null);
    }

    /** Shows inputs a class's new file, whose constants may differ. */
    public void replace(Class<?> type, byte[] classFile) {
        ForLoader compiler = of(type);
        compiler.classes().addDefined(Type.getInternalName(type), classFile);
        compiler.javac().get().reset();
    }

    public Sources sources() {
        return sources;
    }
}
