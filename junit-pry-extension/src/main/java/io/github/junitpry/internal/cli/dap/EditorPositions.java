package io.github.junitpry.internal.cli.dap;

import io.github.junitpry.internal.project.FileTree;
import java.net.URI;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;

/**
 * Converts lines, columns and paths to and from the editor's conventions. An editor opens a second tab if a file is
 * given by a different path.
 */
final class EditorPositions {
    /** The editor's spelling of each real folder or file. */
    private final NavigableMap<Path, Path> spellings = new ConcurrentSkipListMap<>(Comparator.reverseOrder());

    private int firstLine = 1;
    private int firstColumn = 1;
    private boolean usesUris;

    void configure(InitializeRequestArguments client) {
        firstLine = Boolean.FALSE.equals(client.getLinesStartAt1()) ? 0 : 1;
        firstColumn = Boolean.FALSE.equals(client.getColumnsStartAt1()) ? 0 : 1;
        usesUris = "uri".equals(client.getPathFormat());
    }

    /** The real path, after noting how the editor names it. */
    Path fromClient(String spelling) {
        Path given =
                (spelling.startsWith("file:") ? Path.of(URI.create(spelling)) : Path.of(spelling)).toAbsolutePath();
        Path real = FileTree.real(given);
        spellings.put(real, given);
        return real;
    }

    int lineFromClient(int line) {
        return line + 1 - firstLine;
    }

    int firstColumn() {
        return firstColumn;
    }

    void toClient(org.eclipse.lsp4j.debug.StackFrame frame) {
        if (frame.getSource() == null) {
            return;
        }
        frame.setLine(Math.max(0, frame.getLine() - 1 + firstLine));
        frame.setColumn(firstColumn);
        if (frame.getSource().getPath() != null) {
            Path real = FileTree.real(Path.of(frame.getSource().getPath()));
            Path spelt = spellings.entrySet().stream()
                    .filter(each -> real.startsWith(each.getKey()))
                    .findFirst()
                    .map(each -> each.getValue().resolve(each.getKey().relativize(real)))
                    .orElse(real);
            frame.getSource().setPath(usesUris ? spelt.toUri().toString() : spelt.toString());
        }
    }
}
