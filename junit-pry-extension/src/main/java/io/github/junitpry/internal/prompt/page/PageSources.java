package io.github.junitpry.internal.prompt.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lines of source that a page holds: those near a line that ran. */
final class PageSources {
    private static final int REACH = 25;
    private static final int LONGEST_LINE = 300;
    private static final int MOST_BYTES = 1_500_000;

    private record Part(int number, @Nullable SourceFile file, SortedMap<Integer, Object> lines) {}

    private final Sources sources;
    private final Map<String, Part> byName = new LinkedHashMap<>();
    private final Set<Location> seen = new HashSet<>();
    private int bytes;

    PageSources(Sources sources) {
        this.sources = sources;
    }

    /** Returns the number of the place's file. Give the places that matter most first. */
    int add(Location at) {
        Part part = byName.computeIfAbsent(
                sources.nameOf(at),
                name -> new Part(byName.size(), sources.of(at).orElse(null), new TreeMap<>()));
        SourceFile file = part.file();
        if (file != null && seen.add(at)) {
            for (int line = Math.max(1, at.line() - REACH);
                    line <= Math.min(file.lineCount(), at.line() + REACH) && !isFull();
                    line++) {
                if (!part.lines().containsKey(line)) {
                    String text = file.line(line);
                    String shown = ControlCharacters.spelledOut(AnswerText.cut(text, LONGEST_LINE));
                    part.lines().put(line, shown);
                    bytes += Json.of(shown).getBytes(UTF_8).length + 10;
                }
            }
        }
        return part.number();
    }

    boolean isFull() {
        return bytes > MOST_BYTES;
    }

    List<Map<String, Object>> all() {
        return byName.entrySet().stream()
                .map(each -> Json.object(
                        "name", each.getKey(), "lines", each.getValue().lines()))
                .toList();
    }
}
