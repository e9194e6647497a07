package io.github.junitpry.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.command.BuiltIns;
import io.github.junitpry.internal.console.LineEditor;
import io.github.junitpry.internal.session.CommandSet;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.source.MethodBounds;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.TextFile;
import io.github.junitpry.internal.wire.Background;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * Does the slow parts of a first stop on other threads, while the test framework is still starting. Nothing depends on
 * it: the stop does whatever is not done yet, and reports whatever goes wrong.
 */
public final class HeadStart {
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    private static final Pattern ON_THE_WAY = Pattern.compile("io\\.github\\.junitpry\\.(agent\\.(runtime|frame)|internal\\.(run|session|console|source|scope|extend))\\.");

 private HeadStart() {}

    /** Call it only when a stop is due. */
    public static void begin() {
        if (!BEGUN.getAndSet(true)) {
            Background.start("head start", () -> quietly(Agent::installWithoutProbes));
            Background.start("rehearsal", () -> quietly(HeadStart::rehearse));
        }
    }

    private interface Work {
        void run() throws Exception;
    }

    private static void quietly(Work work) {
        try {
            work.run();
        } catch (Exception | LinkageError reportedAtTheStop) {
            // See above.
        }
    }

    /** Loads and links the code of a prompt by running it on nothing. */
    private static void rehearse() throws IOException, ClassNotFoundException {
        new CommandSet(BuiltIns.all());
        SourceFile file = new SourceFile(
                "A.java", Path.of(""), TextFile.decode("class A { void a() {\n int b = 1; } }".getBytes(UTF_8)));
        LineEditor.rehearse(file.listing(MethodBounds.around(file, 2, "a").orElseThrow(), 2));
 for (Class<?> inJar : List.of(Agent.class, HeadStart.class)) {
   for (String name : ClassPath.list(requireNonNullElse(ClassPath.locationOf(inJar), Path.of("absent")))) {
     if (ON_THE_WAY.matcher(name).lookingAt()) { Class.forName(name, true, inJar.getClassLoader()); }
   }
 }
    }
}
