package it.bugs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The changes among which a bug hides, and how many of them are on lines that the test runs. */
record HarmlessEdits(List<Edit> edits, long run) {
    static final int COUNT = 10;
    private static final String MARKS = "it.bugs.marks";

    /** Half are on lines that run, of the test itself if the library has too few. The rest are in files that run. */
    static HarmlessEdits choose(Bug bug, BugProject project) throws IOException, ReflectiveOperationException {
        List<Edit> inLibrary = EditFinder.editsIn(Folders.filesIn(project.sources, ".java"));
        // To name an edit beside the fix would count as a hit.
        for (Hunk hunk : bug.hunks()) {
            inLibrary.removeIf(edit -> edit.file().endsWith(hunk.file()) && hunk.isNear(edit.line()));
        }
        Collections.shuffle(inLibrary, new Random(bug.number()));
        List<Edit> all = Stream.concat(inLibrary.stream(), EditFinder.editsIn(List.of(project.test)).stream())
                .toList();
        Set<Edit> run = thoseThatRun(all, project);
        Set<Path> filesThatRun = run.stream().map(Edit::file).collect(toSet());
        Set<Edit> chosen = new LinkedHashSet<>();
        all.stream().filter(run::contains).limit(COUNT / 2).forEach(chosen::add);
        inLibrary.stream().filter(edit -> filesThatRun.contains(edit.file())).forEach(chosen::add);
        chosen.addAll(inLibrary);
        List<Edit> edits = chosen.stream().limit(COUNT).toList();
        return new HarmlessEdits(edits, edits.stream().filter(run::contains).count());
    }

    /** Runs the test with a mark before each statement. System properties are all that its loader shares with ours. */
    private static synchronized Set<Edit> thoseThatRun(List<Edit> edits, BugProject project)
            throws IOException, ReflectiveOperationException {
        Map<Edit, Integer> numbers = new HashMap<>();
        edits.forEach(edit -> numbers.put(edit, numbers.size()));
        Folders.write(project.sources.resolve("marks/Marks.java"), """
                package marks;
                public class Marks {
                    static final boolean[] RUN = new boolean[%d];
                    public static void run(int number) {
                        if (!RUN[number]) System.setProperty("%s", System.getProperty("%2$s") + " " + number);
                        RUN[number] = true;
                    }
                }
                """.formatted(edits.size(), MARKS));
        Map<Path, String> originals =
                replace(edits, (edit, line) -> "marks.Marks.run(" + numbers.get(edit) + ");" + line);
        System.setProperty(MARKS, "");
        project.compile().failure();
        Set<String> marks = new HashSet<>(List.of(System.clearProperty(MARKS).split(" ")));
        for (Map.Entry<Path, String> original : originals.entrySet()) {
            Files.writeString(original.getKey(), original.getValue());
        }
        Files.delete(Folders.emptied(project.sources.resolve("marks")));
        return edits.stream()
                .filter(edit -> marks.contains(numbers.get(edit).toString()))
                .collect(toSet());
    }

    void apply() throws IOException {
        replace(edits, (edit, line) -> edit.text());
    }

    /** The number that a line has once the edits are made. */
    int moved(Path file, int line) {
        return line
                + edits.stream()
                        .filter(edit -> edit.file().equals(file) && edit.line() < line)
                        .mapToInt(Edit::addedLines)
                        .sum();
    }

    /** Returns the files as they were. */
    private static Map<Path, String> replace(List<Edit> edits, BiFunction<Edit, String, String> newLine)
            throws IOException {
        Map<Path, String> originals = new HashMap<>();
        for (Map.Entry<Path, List<Edit>> inFile :
                edits.stream().collect(groupingBy(Edit::file)).entrySet()) {
            String original = Files.readString(inFile.getKey());
            List<String> lines = new ArrayList<>(List.of(original.split("\n", -1)));
            inFile.getValue()
                    .forEach(edit -> lines.set(edit.line() - 1, newLine.apply(edit, lines.get(edit.line() - 1))));
            Files.writeString(inFile.getKey(), String.join("\n", lines));
            originals.put(inFile.getKey(), original);
        }
        return originals;
    }
}
