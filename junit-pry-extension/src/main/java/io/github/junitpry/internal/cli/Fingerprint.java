package io.github.junitpry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Tells whether any of many files has changed, by names, sizes and times. */
final class Fingerprint {
    private Fingerprint() {}

    static String of(List<Path> roots) throws IOException {
        CRC32C checksum = new CRC32C();
        int count = 0;
        for (Path root : roots) {
            for (Path file : filesUnder(root)) {
                BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
                checksum.update((file + " " + facts.size() + " "
                                + facts.lastModifiedTime().to(TimeUnit.MICROSECONDS))
                        .getBytes(UTF_8));
                count++;
            }
        }
        return count + " " + checksum.getValue();
    }

    static boolean anyNewer(List<Path> roots, FileTime time) throws IOException {
        for (Path root : roots) {
            if (filesUnder(root).stream().anyMatch(file -> file.toFile().lastModified() > time.toMillis())) {
                return true;
            }
        }
        return false;
    }

    /** The file itself, if it is one. */
    static List<Path> filesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
