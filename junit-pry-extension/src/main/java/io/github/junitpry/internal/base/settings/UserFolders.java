package io.github.junitpry.internal.base.settings;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.Set;

/** Where a user's own files are kept, by the XDG convention. */
public final class UserFolders {
    private UserFolders() {}

    public static Path home() {
        return fromEnvironment("HOME").orElse(Path.of(StartProperties.get("user.home")));
    }

    public static Path config() {
        return fromEnvironment("XDG_CONFIG_HOME")
                .orElse(home().resolve(".config"))
                .resolve("junit-pry");
    }

    public static Path cache() {
        return fromEnvironment("XDG_CACHE_HOME")
                .orElse(home().resolve(".cache"))
                .resolve("junit-pry");
    }

    public static Path state() {
        return fromEnvironment("XDG_STATE_HOME")
                .orElse(home().resolve(".local/state"))
                .resolve("junit-pry");
    }

    /** A folder for locks and sockets that only this user can enter. It is the same for all of the user's processes. */
    public static Path runtime() throws IOException {
        Optional<Path> chosen = fromEnvironment("PRY_RUNTIME_DIR");
        if (chosen.isPresent()) {
            return privateFolder(chosen.get());
        }
        // Not java.io.tmpdir, which a build may set for its tests alone.
        return privateFolder(
                File.separatorChar == '/'
                        ? Path.of("/tmp", "junit-pry-" + user().getName().replaceAll("\\W", "_"))
                        : fromEnvironment("LOCALAPPDATA").orElse(home()).resolve("junit-pry/run"));
    }

    /** The property user.name can be set to anything, and is missing in some containers. */
    private static UserPrincipal user() throws IOException {
        Path self = Path.of("/proc/self");
        if (Files.exists(self)) {
            return Files.getOwner(self);
        }
        Path probe = Files.createTempFile("junit-pry", "");
        try {
            return Files.getOwner(probe);
        } finally {
            Files.delete(probe);
        }
    }

    /** Makes a folder that only this user can enter, or checks that it is one. */
    public static Path privateFolder(Path folder) throws IOException {
        if (File.separatorChar != '/') {
            return Files.createDirectories(folder);
        }
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
        Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
        PosixFileAttributes found = Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!found.isDirectory()
                || !found.owner().equals(user())
                || !found.permissions().equals(ownerOnly)) {
            throw new IOException(
                    folder + " is not a folder that only you can enter. Remove it, or give it the mode 700");
        }
        return folder;
    }

    private static Optional<Path> fromEnvironment(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
