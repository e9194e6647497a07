package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** The inputs that run at each test's first stop. */
final class RcFiles {
    private RcFiles() {}

    /** {@code play} returns whether all went well. */
    static void run(Predicate<String> play, Screen screen) {
        for (Path file : List.of(UserFolders.config().resolve("pryrc"), projectRc())) {
            try {
                if (Files.exists(file)) {
                    TextFile rc = TextFile.read(file);
                    if (rc.text().indexOf('\0') >= 0) {
                        throw new IOException("it is not text");
                    }
                    rc.encodingWarning(file).ifPresent(screen::note);
                    if (!play.test(withoutComments(rc.text()))) {
                        screen.note("The error above is from " + file + ".");
                    }
                }
            } catch (IOException e) {
                screen.error(UserException.about("read", file, e).getMessage() + ". It is skipped.");
            }
        }
    }

    /** A line of a text block is no comment. */
    private static String withoutComments(String rc) {
        StringBuilder kept = new StringBuilder();
        for (String line : rc.lines().toList()) {
            boolean isComment = line.matches("\\s*#(?!\\{).*") && !endsInTextBlock(kept.toString());
            kept.append(isComment ? "" : line).append('\n');
        }
        return kept.toString();
    }

    private static boolean endsInTextBlock(String text) {
        return Tokens.of(text).last().open();
    }

    /** Maven runs tests in the module's folder. The file may be there, or in a parent module. */
    private static Path projectRc() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.exists(folder.resolve(".junit-pryrc"))
                && Files.exists(folder.resolveSibling("pom.xml"))
                && folder.getParent() != null) {
            folder = folder.getParent();
        }
        return folder.resolve(".junit-pryrc");
    }
}
