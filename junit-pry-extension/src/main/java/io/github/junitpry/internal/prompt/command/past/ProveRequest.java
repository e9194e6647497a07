package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.prove.Proof;
import io.github.junitpry.internal.debug.prove.Prover;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ProofText;
import java.io.IOException;

/** {@code why --prove}. */
public record ProveRequest(Search search, Screen screen) implements Prover.Progress {
    /** Runs the experiments. */
    public interface Search {
        Proof prove(Prover.Progress progress) throws IOException;
    }

    void run() throws IOException {
        screen.note(ProofText.WARNING + " Ctrl-C ends it.");
        ProofText.linesOf(search.prove(this), true).forEach(screen::line);
    }

    @Override
    public void undoing(int changes) {
        screen.note("Undoing " + changes + (changes == 1 ? " change." : " changes."));
    }

    @Override
    public void turning(String file, int line) {
        screen.note("Turning a condition at " + file + ":" + line + ".");
    }
}
