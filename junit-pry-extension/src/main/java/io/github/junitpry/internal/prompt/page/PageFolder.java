package io.github.junitpry.internal.prompt.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of pages and their index. Several JVMs may write to it at once, and none waits for another. */
public final class PageFolder {
    private static final Pattern PAGE = Pattern.compile(".*-([0-9a-f]{16})\\.html");
    private static final Pattern HEAD =
            Pattern.compile("<title>([^<]*)</title>\n<meta name=\"description\" content=\"([^\"<]*)\">");
    private static final int HEAD_BYTES = 8192;
    private static final int LONGEST_NAME = 80;

    private final Path folder;

    /** By the key of their test. */
    private final Map<String, Path> known = new ConcurrentHashMap<>();

    private final Map<Path, String> rows = new ConcurrentHashMap<>();

    public PageFolder(Path folder) {
        this.folder = folder;
        pages().forEach(page ->
                known.put(PAGE.matcher(String.valueOf(page.getFileName())).replaceFirst("$1"), page));
    }

    private static String keyOf(String testId) {
        return UUID.nameUUIDFromBytes(testId.getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    private List<Path> pages() {
        return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(PAGE.asMatchPredicate())
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    /** Only the letters and digits of {@code label} reach the file's name. */
    public Path write(String testId, String label, String page) throws IOException {
        String name = label.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
        Path file = Files.createDirectories(folder)
                .resolve("test-" + name.substring(0, Math.min(name.length(), LONGEST_NAME)) + "-" + keyOf(testId)
                        + ".html");
        replace(file, page);
        rows.remove(file);
        known.put(keyOf(testId), file);
        writeIndex();
        return file;
    }

    /** For a test that now passes. */
    public void remove(String testId) throws IOException {
        Path stale = known.isEmpty() ? null : known.remove(keyOf(testId));
        if (stale != null && headOf(stale).contains(Html.MARK) && Files.deleteIfExists(stale)) {
            writeIndex();
        }
    }

    /** Whoever writes last has seen every page, or sees that it has not and writes again. */
    private void writeIndex() throws IOException {
        Path usual = folder.resolve("index.html");
        Path index =
                !Files.exists(usual) || headOf(usual).contains(Html.MARK) ? usual : folder.resolve("junit-pry.html");
        for (List<Path> listed = null, now = pages(); !now.equals(listed); listed = now, now = pages()) {
            replace(index, indexOf(now));
        }
    }

    private String indexOf(List<Path> pages) {
        List<String> all = pages.stream()
                .map(page -> rows.computeIfAbsent(page, PageFolder::rowOf))
                .filter(row -> !row.isEmpty())
                .toList();
        String title = all.size() + (all.size() == 1 ? " failed test" : " failed tests");
        return Html.document(
                title,
                "",
                "<header><h1>" + title + "</h1></header>\n<main class=\"index\"><ul>\n" + String.join("", all)
                        + "</ul></main>\n",
                "");
    }

    /** A page's head is escaped already. */
    private static String rowOf(Path page) {
        String head = headOf(page);
        Matcher parts = HEAD.matcher(head);
        return !head.contains(Html.MARK) || !parts.find()
                ? ""
                : "<li><a href=\"./" + Html.escaped(String.valueOf(page.getFileName())) + "\">" + parts.group(1)
                        + "</a><p>" + parts.group(2) + "</p></li>\n";
    }

    private static String headOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), UTF_8);
        } catch (IOException gone) {
            return "";
        }
    }

    /** A reader sees the old file or the new one, whole. */
    private static void replace(Path file, String text) throws IOException {
        Path part = file.resolveSibling(
                "." + ProcessHandle.current().pid() + "-" + System.identityHashCode(Thread.currentThread()) + ".part");
        try {
            Files.write(part, text.getBytes(UTF_8));
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** For a page that is asked for by name. It takes the place of no file but another page. */
    public static void writeAlone(Path file, String page) {
        if (Files.exists(file)
                && !headOf(file).contains(Html.MARK)
                && file.toFile().length() > 0) {
            throw new UserException(file + " is there already, and is no page of junit-pry's. Name another file.");
        }
        try {
            Files.createDirectories(requireNonNullElse(file.getParent(), file));
            replace(file, page);
        } catch (IOException e) {
            throw UserException.about("write", file, e);
        }
    }
}
