package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import java.io.IOException;
import java.util.List;

/** Compiles and loads what was edited. */
public final class ReloadCommand implements Command {
    private static final int NAMES_SHOWN = 5;

    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.FIX, "reload", "Compile the changed sources, and load them and the changed resources.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        reloadAndExplain(repl);
    }

    static void reloadAndExplain(Repl repl) throws IOException {
        Reloader.Reloaded result = reload(repl);
        if (!result.sources().isEmpty()) {
            repl.screen()
                    .note(
                            result.swapped()
                                    ? "Methods that have already begun keep their old code; try-again starts over."
                                    : "The JVM cannot swap in this kind of change, so this stop keeps the old code. try-again runs the new.");
        } else if (!result.resources().isEmpty()) {
            repl.screen().note("What has already been read stays as it was; try-again starts over.");
        } else if (result.unloadable().isEmpty()) {
            repl.screen().line("No source has changed.");
        }
    }

    static Reloader.Reloaded reload(Repl repl) throws IOException {
        Reloader.Reloaded result = Reloader.of(repl.bench()).reload(repl.home(), repl.screen()::note);
        TestFiles.of(repl).accept(result.sources());
        list(
                "Compiled",
                result.sources().keySet().stream()
                        .map(file -> String.valueOf(file.getFileName()))
                        .toList(),
                repl);
        list("Updated", result.resources(), repl);
        result.unloadable().forEach(repl.screen()::line);
        return result;
    }

    private static void list(String done, List<String> names, Repl repl) {
        if (!names.isEmpty()) {
            repl.screen()
                    .line(done + " " + (names.size() > NAMES_SHOWN ? names.size() + " files" : String.join(", ", names))
                            + ".");
        }
    }
}
