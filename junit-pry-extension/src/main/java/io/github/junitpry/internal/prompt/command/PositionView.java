package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.edit.SourceEdit;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.Listing;
import io.github.junitpry.internal.prompt.draw.SourceText;
import java.nio.file.Path;

/** Shows the selected position, and updates the special locals that describe it. */
public record PositionView(Position position, Evaluation evaluation, Sources sources, Listing listing, Screen screen) {
    public void show() {
        Throwable exception = position.place().exception();
        if (exception != null) {
            evaluation.specials().setException(exception);
        }
        Location here = position.location();
        if (here != null) {
            if (screen.console().showsListings()) {
                screen.print(listing.of(here, 0));
            }
            showedFile(here);
        }
    }

    /** Changes the position, and shows the frame if that changed. */
    public void move(Runnable change) {
        Position.Place before = position.place();
        change.run();
        Position.Place after = position.place();
        if (!after.frames().equals(before.frames()) || after.selected() != before.selected()) {
            show();
        }
    }

    public void showedFile(Location location) {
        sources.of(location).ifPresent(file -> showedFile(file.path()));
    }

    public void showedFile(Path file) {
        evaluation.specials().set("_file_", Path.class, file);
        evaluation.specials().set("_dir_", Path.class, file.getParent());
    }

    /** Shows what a command has written to a source. */
    public void wrote(SourceEdit edit) {
        screen.page(SourceText.diffOf(edit));
        showedFile(edit.path());
    }
}
