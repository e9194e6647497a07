package io.github.junitpry.internal.prompt.terminal;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.TextFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the one setting of readline's file that the prompt follows. */
final class InputRc {
    private static final Pattern EDITING_MODE = Pattern.compile("(?i)set\\s+editing-mode\\s+(\\w+).*");

    private InputRc() {}

    static boolean choosesVi() {
        String named = System.getenv("INPUTRC");
        try {
            return choosesVi(TextFile.read(
                            named == null || named.isBlank()
                                    ? UserFolders.home().resolve(".inputrc")
                                    : Path.of(named))
                    .lines());
        } catch (IOException | InvalidPathException none) {
            return false;
        }
    }

    /** Lines under an {@code $if} are for another program or terminal. */
    private static boolean choosesVi(List<String> lines) {
        boolean isVi = false;
        int conditions = 0;
        for (String line : lines) {
            conditions += line.strip().startsWith("$if") ? 1 : line.strip().startsWith("$endif") ? -1 : 0;
            Matcher mode = EDITING_MODE.matcher(line.strip());
            if (conditions == 0 && mode.matches()) {
                isVi = mode.group(1).equalsIgnoreCase("vi");
            }
        }
        return isVi;
    }
}
