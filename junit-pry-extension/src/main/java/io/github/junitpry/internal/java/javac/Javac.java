package io.github.junitpry.internal.java.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.base.text.Token.Kind;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's compiler for one class loader. It works on a thread of its own: the stopped thread may be deep in its
 * stack, or interrupted.
 */
public final class Javac {
    /** Each holds tens of megabytes of symbols. */
    private static final int VIEWS_KEPT = 4;

    private static final long STACK_BYTES = 64L << 20;

    /** Thrown by the user of a compilation to give up on it, where nothing is wrong with javac. */
    public static class Rejection extends RuntimeException {
        private static final long serialVersionUID = 1L;

        protected Rejection(String message) {
            super(message, null, false, false);
        }
    }

    private record Context(ViewFileManager files, PooledJavacTasks tasks) {}

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final Classes classes;
    private final Access access;
    private final List<String> options;
    private final Map<AccessLevel, Context> contexts = new LinkedHashMap<>(16, 0.75f, true);
    private final ExecutorService worker = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(null, job, "junit-pry javac", STACK_BYTES, false);
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable StandardJavaFileManager jdk;
    private @Nullable PackageIndex index;

    public Javac(Classes classes, Access access) {
        this.classes = classes;
        this.access = access;
        this.options = options(classes.loader());
    }

    private static List<String> options(@Nullable ClassLoader loader) {
        // Inline concatenation saves each input the linking of a call site. Completion needs types despite errors.
        List<String> options = new ArrayList<>(List.of(
                "-proc:none",
                "-g",
                "-parameters",
                "-nowarn",
                "-Xlint:none",
                "-XDstringConcat=inline",
                "--should-stop=ifError=FLOW",
                "-Xmaxerrs",
                "1000000"));
        options.addAll(ModuleOptions.of(loader));
        if (ModuleLayer.boot().findModule("java.management").isPresent()
                && ManagementFactory.getRuntimeMXBean().getInputArguments().contains("--enable-preview")) {
            options.addAll(List.of(
                    "--enable-preview",
                    "-source",
                    String.valueOf(Runtime.version().feature())));
        }
        return options;
    }

    /** Parses the sources and hands them to {@code work}. {@code generated} are further classes, by internal name. */
    public <T> T compile(
            AccessLevel view, List<String> sources, Map<String, byte[]> generated, Function<Compilation, T> work) {
        // What work throws is carried past javac, which would otherwise discard its warm context.
        Function<Compilation, Supplier<T>> caught = compilation -> {
            try {
                T result = work.apply(compilation);
                return () -> result;
            } catch (Rejection rejection) {
                return () -> {
                    throw rejection;
                };
            }
        };
        try {
            return CompletableFuture.supplyAsync(() -> compileHere(view, sources, generated, caught), worker)
                    .join()
                    .get();
        } catch (CompletionException e) {
            throw new UserException(
                    "javac could not handle this input (" + e.getCause() + "). Try it in smaller parts.");
        }
    }

    private <T> T compileHere(
            AccessLevel view, List<String> texts, Map<String, byte[]> generated, Function<Compilation, T> work) {
        Context context = contextFor(view);
        Set<String> lastOutput = context.files().lastOutput();
        Map<String, byte[]> output = context.files().begin(generated);
        List<JavaFileObject> sources = sourcesOf(texts, "Input");
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Set<String> changed = generated.isEmpty()
                ? Set.of()
                : Stream.concat(generated.keySet().stream(), classes.definedNames().stream())
                        .map(name -> ClassFiles.packageOf(name).replace('/', '.'))
                        .collect(Collectors.toSet());
        return context.tasks()
                .run(
                        context.files(),
                        diagnostics,
                        options,
                        sources,
                        changed,
                        lastOutput,
                        task -> work.apply(new Compilation(task, sources, diagnostics, output)));
    }

    /** Compiles a file of the project as its build did, apart from any input. */
    public <T> T compileFile(String text, Function<Compilation, T> work) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            List<JavaFileObject> sources = sourcesOf(List.of(text), "File");
                            DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
                            JavacTask task = (JavacTask) compiler.getTask(
                                    Writer.nullWriter(),
                                    filesIn(AccessLevel.inside("")),
                                    diagnostics,
                                    options,
                                    null,
                                    sources);
                            return work.apply(new Compilation(task, sources, diagnostics, Map.of()));
                        },
                        worker)
                .join();
    }

    /** Forgets what was read from class files. */
    void reset() {
        worker.execute(contexts::clear);
    }

    private Context contextFor(AccessLevel view) {
        Context context = contexts.computeIfAbsent(
                view, key -> new Context(filesIn(view), new PooledJavacTasks(compiler, access)));
        if (contexts.size() > VIEWS_KEPT) {
            contexts.remove(contexts.keySet().iterator().next());
        }
        return context;
    }

    private ViewFileManager filesIn(AccessLevel view) {
        if (jdk == null || index == null) {
            index = new PackageIndex(ClassPath.of(classes.loader()));
            jdk = compiler.getStandardFileManager(ignored -> {}, Locale.ROOT, UTF_8);
            try {
                jdk.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of());
                jdk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new ViewFileManager(jdk, index, view, classes);
    }

    private static List<JavaFileObject> sourcesOf(List<String> texts, String name) {
        List<JavaFileObject> sources = new ArrayList<>();
        for (String text : texts) {
            sources.add(
                    new SimpleJavaFileObject(
                            ViewFileManager.uriOf(name + sources.size() + ".java"), JavaFileObject.Kind.SOURCE) {
                        @Override
                        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                            return text;
                        }

                        @Override
                        public boolean isNameCompatible(String simpleName, Kind kind) {
                            return !simpleName.endsWith("-info");
                        }
                    });
        }
        return sources;
    }

    /** The top-level classes of a package, and the JDK's packages directly below it. */
    public Set<String> namesIn(String packageName) {
        return compile(AccessLevel.inside(""), List.of("class P {}"), Map.of(), compilation -> {
            Set<String> names = new HashSet<>();
            for (Module module : ModuleLayer.boot().modules()) {
                module.getPackages().stream()
                        .filter(name -> name.startsWith(packageName + ".") && module.isExported(name))
                        .forEach(name -> names.add(
                                name.substring(packageName.length() + 1).replaceFirst("\\..*", "")));
            }
            compilation.analyze();
            PackageElement found = compilation.elements().getPackageElement(packageName);
            for (Element type : found == null ? List.<Element>of() : found.getEnclosedElements()) {
                if (type.getModifiers().contains(Modifier.PUBLIC) || !packageName.startsWith("java")) {
                    names.add(type.getSimpleName().toString());
                }
            }
            return names;
        });
    }
}
