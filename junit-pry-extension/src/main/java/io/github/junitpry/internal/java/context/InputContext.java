package io.github.junitpry.internal.java.context;

import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.javac.Javac;
import io.github.junitpry.internal.java.scope.Nesting;
import io.github.junitpry.internal.java.scope.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Everything that an input is compiled against.
 *
 * @param host the class in whose package and loader the input is defined
 */
public record InputContext(
        Scope scope,
        Nesting nesting,
        Class<?> host,
        Compilers.ForLoader compiler,
        Imports imports,
        Declarations declarations,
        SpecialLocals specials) {
    /** {@code home} is a class of the project. It hosts inputs for scopes whose own loader cannot see the project. */
    public static InputContext of(
            Scope scope, Class<?> home, Compilers compilers, Declarations declarations, SpecialLocals specials) {
        Class<?> type = scope.type();
        Class<?> host = ProbeTransformer.canProbe(type.getClassLoader(), "") && !isAbove(type, home) ? type : home;
        Compilers.ForLoader compiler = compilers.of(host);
        List<String> written = new ArrayList<>(declarations.imports());
        compilers.sources().of(type).ifPresent(file -> written.addAll(file.imports()));
        if (!host.getPackageName().equals(type.getPackageName())) {
            written.add(type.getPackageName() + ".*");
        }
        Imports imports = new Imports(compiler.classes(), host.getPackageName(), written, declarations.foundClasses());
        return new InputContext(
                scope, Nesting.of(scope, compiler.classes()), host, compiler, imports, declarations, specials);
    }

    private static boolean isAbove(Class<?> type, Class<?> home) {
        return Stream.iterate(home.getClassLoader(), Objects::nonNull, ClassLoader::getParent)
                .skip(1)
                .anyMatch(loader -> loader == type.getClassLoader());
    }

    public Classes classes() {
        return compiler.classes();
    }

    public Javac javac() {
        return compiler.javac().get();
    }

    /** The view in which an input sees just what its line would. */
    public AccessLevel view() {
        return AccessLevel.inside(nesting.levels().get(0).outline().name);
    }
}
