package io.github.junitpry.internal.debug.fix;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.reload.Reloader;
import io.github.junitpry.internal.debug.reload.SourceWriter;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.debug.stop.TestState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reloads edited code, and reruns the test on it. {@code say} receives messages about delays and assumptions. */
public record Reloads(Reloader reloader, SourceWriter writer, TestState memory, ResumeControl control, Class<?> home) {
    /** Call it before anything that may change the project's files. */
    public void beforeChanges() {
        reloader.beforeEditing(home);
    }

    /** As {@link #beforeChanges}, where a reload is sure to follow. */
    public void beforeEdit() {
        reloader.askAhead(home);
    }

    /** A compile error is a {@link UserException}, and changes nothing. */
    public Reloader.Reloaded reload(Consumer<String> say) throws IOException {
        Reloader.Reloaded result = reloader.reload(home, say);
        writer.accept(result.sources());
        return result;
    }

    /** Reloads, tells {@code loaded} what came of that, and decides on another attempt. It refuses if that would run old code. */
    public void tryAgain(NextAttempt nextAttempt, Consumer<String> say, Consumer<Reloader.Reloaded> loaded)
            throws IOException {
        // Outside a test this refuses, before anything is compiled.
        Class<?> testClass = control.retries().testClass();
        List<Path> unloadable = reloader.unloadableEdits(home, say);
        if (!unloadable.isEmpty()) {
            throw refusal(
                    unloadable.stream()
                            .map(file -> String.valueOf(file.getFileName()))
                            .distinct()
                            .collect(joining(", ")),
                    testClass);
        }
        Reloader.Reloaded result = reload(say);
        loaded.accept(result);
        if (reloader.needsBuild()) {
            throw refusal("a resource", testClass);
        }
        if (!result.swapped() || !result.resources().isEmpty()) {
            // They hold on to classes that the next attempt no longer uses.
            memory.forgetDeclarations();
        }
        memory.changes().forget();
        control.tryAgain(nextAttempt);
    }

    private UserException refusal(String edited, Class<?> testClass) {
        return new UserException(
                UserException.Code.NEEDS_BUILD,
                "the edit of " + edited + " cannot take effect in this JVM, so the test was not tried on the old code.",
                "Type exit-program, then "
                        + reloader.commandFor(testClass)
                                .map(command -> "run " + command)
                                .orElse("build the project and run the test again")
                        + ".");
    }
}
