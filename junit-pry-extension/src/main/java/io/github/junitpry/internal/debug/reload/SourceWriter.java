package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.edit.SourceEdit;
import io.github.junitpry.internal.project.source.SourceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Opens, checks and saves the source files that the debugger adds to. It refuses a file that something else has changed
 * meanwhile.
 */
public final class SourceWriter {
    private final Reloader reloader;
    private final Map<Path, String> accepted = new ConcurrentHashMap<>();

    private final Set<Path> changed = ConcurrentHashMap.newKeySet();

    public SourceWriter(Reloader reloader) {
        this.reloader = reloader;
    }

    /** Takes these texts for known. */
    public void accept(Map<Path, String> texts) {
        accepted.putAll(texts);
        changed.addAll(texts.keySet());
    }

    /** For a file that the user's editor has saved, and that no reload may have taken. */
    public void noteChanged(Path file) {
        changed.add(file.toAbsolutePath().normalize());
    }

    /** Those that were written or reloaded from a prompt in this run. */
    public Set<Path> changedFiles() {
        return new TreeSet<>(changed);
    }

    public SourceEdit open(SourceFile shown, Class<?> type, Class<?> home) throws IOException {
        if (!shown.isJava() || shown.isInArchive()) {
            throw new UserException(
                    shown.name() + " is not a Java file of the project, so nothing can be added to it.");
        }
        SourceEdit edit =
                new SourceEdit(shown.path(), reloader.encodingOf(type, home).orElse(null));
        if (!edit.before()
                .equals(accepted.getOrDefault(shown.path(), shown.content().text()))) {
            throw edit.changedMeanwhile();
        }
        return edit;
    }

    /** Writes the file only if it still compiles. */
    public void save(SourceEdit edit, Class<?> home) throws IOException {
        try {
            reloader.withTrial(home, Map.of(edit.path(), edit.after()), loader -> loader);
        } catch (UserException refused) {
            throw new UserException(
                    refused.getMessage()
                            .replace(
                                    "nothing was loaded.",
                                    "nothing was written. The file cannot use the prompt's variables, or other classes' private members."));
        }
        try {
            edit.save();
        } catch (IOException e) {
            throw UserException.about("write", edit.path(), e);
        }
        accepted.put(edit.path(), edit.after());
        noteChanged(edit.path());
    }
}
