package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The folder of shell commands and relative paths. */
public final class WorkingFolder {
    private Path path = Path.of("").toAbsolutePath();

    public Path path() {
        return path;
    }

    public void set(Path folder) {
        path = folder;
    }

    public Path resolve(String typed) {
        String name = Arguments.unquoted(typed);
        try {
            return (name.matches("~(/.*)?")
                            ? UserFolders.home().resolve(name.replaceFirst("~/?", ""))
                            : path.resolve(name))
                    .normalize();
        } catch (InvalidPathException e) {
            throw new UserException(name + " is not a path: " + e.getReason());
        }
    }
}
