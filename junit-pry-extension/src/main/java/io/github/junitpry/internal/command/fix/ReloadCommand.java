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
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.FIX, "reload", "Compile the changed sources and load them.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        reloadAndExplain(repl);
    }

    static void reloadAndExplain(Repl repl) throws IOException {
        Reloader.Reloaded result = reload(repl);
        if (result.sources().isEmpty()) {
            repl.screen().line("No source has changed.");
        } else {
            repl.screen()
                    .note(
                            result.swapped()
                                    ? "Methods that have already begun keep their old code; try-again starts over."
                                    : "The JVM cannot swap in this kind of change, so this stop keeps the old code. try-again runs the new.");
        }
    }

    static Reloader.Reloaded reload(Repl repl) throws IOException {
        Reloader.Reloaded result = Reloader.of(repl.bench()).reload(repl.home());
        TestFiles.of(repl).accept(result.sources().keySet());
        if (!result.sources().isEmpty()) {
            List<String> names = result.sources().keySet().stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
            repl.screen()
                    .line("Compiled " + (names.size() > 5 ? names.size() + " files" : String.join(", ", names)) + ".");
        }
        return result;
    }
}
