package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.java.compile.CompiledSnippet;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A compiled snippet, loaded and ready to run. */
public final class Program {
    private final CompiledSnippet compiled;
    private final Map<String, ClassNode> classes = new HashMap<>();
    private final ScopeLinks scope;
    private final Linker linker;
    private final Lookup lookup;
    private @Nullable MethodHandle entry;

    public Program(CompiledSnippet compiled, InputPackages packages, Cancellation cancellation) throws Throwable {
        this.compiled = compiled;
        compiled.classFiles()
                .forEach((name, bytes) -> classes.put(name, Bytecode.parse(bytes, ClassReader.EXPAND_FRAMES)));
        Runnable check = () -> cancellation.check(this);
        scope = new ScopeLinks(compiled.wrapper());
        linker = new Linker(compiled.wrapper(), classes, packages, scope, check);
        DeclaredClasses own = new DeclaredClasses(compiled, classes);
        ClassNode program = ProgramClass.build(compiled, classes, linker);
        Lookup host = linker.host().lookup();
        if (own.isEmpty()) {
            // A hidden class is unloaded once nothing refers to it, but no other class can name it.
            lookup = host.defineHiddenClass(packages.withBarriers(program, host.lookupClass()), false);
        } else {
            List<ClassNode> all = new ArrayList<>(List.of(program));
            all.addAll(own.moveInto(program, linker, scope));
            lookup = MethodHandles.privateLookupIn(
                    linker.host().defineTogether(all, type -> packages.withBarriers(type, host.lookupClass())), host);
        }
        MethodHandle resolve = MethodHandles.lookup()
                .bind(linker, "resolve", methodType(CallSite.class, Lookup.class, MethodType.class, int.class));
        lookup.findStaticSetter(lookup.lookupClass(), ProgramClass.LINKER, MethodHandle.class)
                .invokeExact(resolve.bindTo(lookup));
        lookup.findStaticSetter(lookup.lookupClass(), ProgramClass.CHECK, Runnable.class)
                .invokeExact(check);
    }

    /** {@code in} is the scope that it was compiled for, or another frame at the same place. */
    public @Nullable Object run(Scope in) throws Throwable {
        if (entry == null) {
            entry = codeOf(methodNamed(Wrapper.RUN)).asType(methodType(Object.class, Object.class));
        }
        MockitoProgress mockito =
                MockitoProgress.seenFrom(linker.host().lookup().lookupClass());
        Object ofTest = mockito.takeState();
        try {
            return scope.runIn(in, entry);
        } finally {
            mockito.restore(ofTest);
        }
    }

    public List<Declarations.DeclaredMethod> declaredMethods()
            throws ReflectiveOperationException, LambdaConversionException {
        List<Declarations.DeclaredMethod> declared = new ArrayList<>();
        for (MethodNode method : requireNonNull(classes.get(compiled.wrapper().runtimeName())).methods) {
            if ((method.access & Opcodes.ACC_SYNTHETIC) == 0
                    && compiled.wrapper().snippet().declaresMethod(method.name, Type.getArgumentCount(method.desc))) {
                MethodHandle code = codeOf(method);
                boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
                declared.add(new Declarations.DeclaredMethod(
                        method, isStatic ? code : MethodHandles.insertArguments(code, 0, scope.self())));
            }
        }
        return declared;
    }

    private MethodNode methodNamed(String name) {
        return requireNonNull(classes.get(compiled.wrapper().runtimeName())).methods.stream()
                .filter(method -> method.name.equals(name) && (method.access & Opcodes.ACC_BRIDGE) == 0)
                .findFirst()
                .orElseThrow();
    }

    private MethodHandle codeOf(MethodNode method) throws ReflectiveOperationException, LambdaConversionException {
        String owner = compiled.wrapper().runtimeName();
        int kind = (method.access & Opcodes.ACC_STATIC) != 0 ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
        return requireNonNull(linker.linkFor(new MemberUse(kind, owner, method.name, method.desc), owner))
                .resolve(lookup);
    }
}
