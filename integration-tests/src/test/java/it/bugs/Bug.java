package it.bugs;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One file of {@code src/test/real-bugs}, whose README gives the format. */
record Bug(String id, String text) {
    private static final Path FOLDER = Jars.CHECKOUT.resolve("integration-tests/src/test/real-bugs");

    /** The set is {@code open}, {@code held-aside} or {@code all}. */
    static List<Bug> load(String set) throws IOException {
        List<Bug> bugs = new ArrayList<>();
        for (String folder : set.equals("all") ? List.of("open", "held-aside") : List.of(set)) {
            for (Path file : Folders.filesIn(FOLDER.resolve(folder), ".txt")) {
                Bug bug = new Bug(file.getFileName().toString().replace(".txt", ""), Files.readString(file));
                assertThat(folder)
                        .as("the folder of %s", bug.id)
                        .isEqualTo(bug.number() % 3 == 0 ? "held-aside" : "open");
                bugs.add(bug);
            }
        }
        bugs.sort(Comparator.comparingInt(Bug::number));
        return bugs;
    }

    int number() {
        return Integer.parseInt(id.substring(0, id.indexOf('-')));
    }

    Release buggy() {
        return release(1);
    }

    Release fixed() {
        return release(3);
    }

    private Release release(int word) {
        String[] words = values("library").get(0).split(" ", -1);
        return Release.of(words[0] + ":" + words[word]);
    }

    List<Release> dependencies() {
        return values("with").stream().map(Release::of).toList();
    }

    List<Hunk> hunks() {
        List<Hunk> hunks = new ArrayList<>();
        for (String key : List.of("fix", "needs")) {
            for (String value : values(key)) {
                String[] fileAndHunks = value.split(" ", 2);
                Stream.of(fileAndHunks[1].split(", "))
                        .forEach(hunk -> hunks.add(Hunk.parse(fileAndHunks[0], key.equals("fix"), hunk)));
            }
        }
        return hunks;
    }

    /** Whether the fix uses names that other changes of its release brought. */
    boolean hasRenames() {
        return !values("rename").isEmpty();
    }

    String renamed(String line) {
        String result = line;
        for (String rename : values("rename")) {
            String[] names = rename.split(" -> ", 2);
            result = result.replace(names[0], names[1]);
        }
        return result;
    }

    String testName() {
        return text.substring(text.indexOf("\n--- ") + 5, text.indexOf(".java\n", text.indexOf("\n--- ")));
    }

    String testClass() {
        return "report." + testName();
    }

    String testSource() {
        return text.substring(text.indexOf("\npackage ") + 1);
    }

    private List<String> values(String key) {
        return text.lines()
                .takeWhile(line -> !line.startsWith("--- "))
                .filter(line -> line.startsWith(key + ": "))
                .map(line -> line.substring(key.length() + 2))
                .toList();
    }
}
