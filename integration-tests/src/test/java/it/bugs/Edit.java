package it.bugs;

import java.nio.file.Path;

/** Another way to write a line, which does the same. The line starts with a statement. */
record Edit(Path file, int line, String text) {
    int addedLines() {
        return (int) text.lines().count() - 1;
    }
}
