package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.edit.JavaInsertions;
import io.github.junitpry.internal.edit.SourceEdit;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Diffs;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.source.Sources;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Opens, checks and saves the sources that commands add to. It refuses one that has changed behind its back. */
final class TestFiles {
    private final Map<Path, String> accepted = new ConcurrentHashMap<>();

    static TestFiles of(Repl repl) {
        return repl.bench().extra(TestFiles.class, TestFiles::new);
    }

    /** Takes these texts for known. */
    void accept(Map<Path, String> texts) {
        accepted.putAll(texts);
    }

    SourceEdit open(SourceFile shown, Class<?> type, Repl repl) throws IOException {
        if (!shown.isJava() || shown.isInArchive()) {
            throw new Mistake(shown.name() + " is not a Java file of the project, so nothing can be added to it.");
        }
        SourceEdit edit = new SourceEdit(
                shown.path(),
                Reloader.of(repl.bench()).encodingOf(type, repl.home()).orElse(null));
        if (!edit.before()
                .equals(accepted.getOrDefault(shown.path(), shown.content().text()))) {
            throw edit.changedMeanwhile();
        }
        return edit;
    }

    static JavaInsertions insertions(SourceEdit edit, Repl repl) {
        return new JavaInsertions(
                edit, repl.bench().compilers().of(repl.home()).javac().get());
    }

    /** Writes the file only if it still compiles, and shows the difference. */
    void save(SourceEdit edit, Repl repl) throws IOException {
        try {
            Reloader.of(repl.bench()).withTrial(repl.home(), edit.path(), edit.after(), loader -> loader);
        } catch (Mistake refused) {
            throw new Mistake(
                    refused.getMessage()
                            .replace(
                                    "nothing was loaded.",
                                    "nothing was written. The file cannot use the prompt's variables, or other classes' private members."));
        }
        try {
            edit.save();
        } catch (IOException e) {
            throw Mistake.about("write", edit.path(), e);
        }
        accepted.put(edit.path(), edit.after());
        repl.screen().page(Diffs.unified(Sources.shownName(edit.path()), edit.before(), edit.after()));
        repl.showedFile(edit.path());
    }
}
