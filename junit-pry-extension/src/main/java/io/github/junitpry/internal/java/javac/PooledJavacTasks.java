package io.github.junitpry.internal.java.javac;

import com.sun.source.util.JavacTask;
import io.github.junitpry.agent.access.Access;
import java.io.Writer;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Reuses javac tasks through its {@code JavacTaskPool}, which caches what it has read from class files and so is about
 * ten times as fast. This is the only user of javac's internals. Where they are inaccessible, each task is new.
 */
final class PooledJavacTasks {
    private static final String JAVAC = "com.sun.tools.javac.";

    /** A context keeps every name that it has seen, so it is replaced now and then. */
    private static final int USES_PER_CONTEXT = 400;

    private final JavaCompiler compiler;
    private final Access access;
    private @Nullable Object pool;
    private boolean unavailable;
    private int uses;

    PooledJavacTasks(JavaCompiler compiler, Access access) {
        this.compiler = compiler;
        this.access = access;
    }

    /** {@code changedPackages} have gained classes since the last task, which compiled {@code lastOutput}. */
    <T> T run(
            JavaFileManager files,
            DiagnosticListener<JavaFileObject> listener,
            List<String> options,
            List<JavaFileObject> sources,
            Set<String> changedPackages,
            Set<String> lastOutput,
            Function<JavacTask, T> work) {
        if (!unavailable) {
            try {
                return runPooled(files, listener, options, sources, task -> {
                    lastOutput.forEach(name -> forgetClass(task, name.replace('/', '.')));
                    changedPackages.forEach(name -> forget(task, name));
                    return work.apply(task);
                });
            } catch (ReflectiveOperationException | InaccessibleObjectException | InternalsChanged e) {
                unavailable = true;
            }
        }
        return work.apply((JavacTask) compiler.getTask(Writer.nullWriter(), files, listener, options, null, sources));
    }

    @SuppressWarnings("unchecked")
    private <T> T runPooled(
            JavaFileManager files,
            DiagnosticListener<JavaFileObject> listener,
            List<String> options,
            List<JavaFileObject> sources,
            Function<JavacTask, T> work)
            throws ReflectiveOperationException {
        Class<?> poolType = type("api.JavacTaskPool");
        Class<?> workerType = type("api.JavacTaskPool$Worker");
        if (pool == null || ++uses % USES_PER_CONTEXT == 0) {
            pool = access.unlock(poolType.getConstructor(int.class)).newInstance(1);
        }
        Object worker = Proxy.newProxyInstance(
                workerType.getClassLoader(),
                new Class<?>[] {workerType},
                (proxy, method, arguments) -> work.apply((JavacTask) arguments[0]));
        Method getTask = access.unlock(poolType.getMethod(
                "getTask",
                Writer.class,
                JavaFileManager.class,
                DiagnosticListener.class,
                Iterable.class,
                Iterable.class,
                Iterable.class,
                workerType));
        try {
            return (T) getTask.invoke(pool, Writer.nullWriter(), files, listener, options, null, sources, worker);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }

    /** The pool forgets only top-level classes. A nested one would hide the class file that later inputs see. */
    private void forgetClass(JavacTask task, String binaryName) {
        try {
            Object context = call(type("api.BasicJavacTask"), "getContext", task);
            Object symbols = instance("code.Symtab", context);
            access.unlock(type("code.Symtab")
                            .getMethod("removeClass", type("code.Symbol$ModuleSymbol"), type("util.Name")))
                    .invoke(
                            symbols,
                            unnamedModule(symbols),
                            call(type("util.Names"), "fromString", instance("util.Names", context), binaryName));
        } catch (ReflectiveOperationException e) {
            throw new InternalsChanged(e);
        }
    }

    /** Makes javac list a package again. */
    private void forget(JavacTask task, String packageName) {
        try {
            Object context = call(type("api.BasicJavacTask"), "getContext", task);
            Object name = call(type("util.Names"), "fromString", instance("util.Names", context), packageName);
            Object completer = call(type("code.ClassFinder"), "getCompleter", instance("code.ClassFinder", context));
            Method packages = access.unlock(type("code.Symtab").getMethod("getPackagesForName", type("util.Name")));
            Object symbols = instance("code.Symtab", context);
            // The unnamed package is in no table. Its module holds it.
            Object unnamed = access.unlock(type("code.Symbol$ModuleSymbol").getField("unnamedPackage"))
                    .get(unnamedModule(symbols));
            for (Object symbol :
                    packageName.isEmpty() ? List.of(unnamed) : (Iterable<?>) packages.invoke(symbols, name)) {
                access.unlock(type("code.Symbol$PackageSymbol").getField("members_field"))
                        .set(symbol, null);
                access.unlock(type("code.Symbol").getField("completer")).set(symbol, completer);
            }
        } catch (ReflectiveOperationException e) {
            throw new InternalsChanged(e);
        }
    }

    private Object unnamedModule(Object symbols) throws ReflectiveOperationException {
        return access.unlock(type("code.Symtab").getField("unnamedModule")).get(symbols);
    }

    private Object instance(String component, Object context) throws ReflectiveOperationException {
        return access.unlock(type(component).getMethod("instance", type("util.Context")))
                .invoke(null, context);
    }

    private Object call(Class<?> owner, String method, Object receiver, String... arguments)
            throws ReflectiveOperationException {
        Class<?>[] parameters =
                Collections.nCopies(arguments.length, String.class).toArray(new Class<?>[0]);
        return access.unlock(owner.getMethod(method, parameters)).invoke(receiver, (Object[]) arguments);
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(JAVAC + name, false, compiler.getClass().getClassLoader());
    }

    private static final class InternalsChanged extends RuntimeException {
        private static final long serialVersionUID = 1L;

        InternalsChanged(Throwable cause) {
            super(cause);
        }
    }
}
