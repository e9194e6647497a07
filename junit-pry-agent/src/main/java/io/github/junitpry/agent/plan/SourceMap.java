package io.github.junitpry.agent.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a Kotlin source map (JSR 45). Kotlin numbers inlined lines past the end of their file, and the map gives the
 * origin of each.
 */
final class SourceMap {
    /** {@code className} is an internal name. */
    record Origin(String className, String fileName, int line) {}

    private record Range(int firstOutput, int count, int firstInput, String file) {}

    private static final Pattern FILE = Pattern.compile("(?m)^\\+ (\\d+) (.+)\\n(.+)$");
    private static final Pattern LINES = Pattern.compile("(?m)^(\\d+)#(\\d+)(?:,(\\d+))?:(\\d+)$");

    private final Map<String, Origin> files = new HashMap<>();
    private final List<Range> inlined = new ArrayList<>();

    SourceMap(@Nullable String text) {
        String map = text == null ? "" : text.replaceFirst("(?s)\\*S KotlinDebug.*", "");
        for (Matcher file = FILE.matcher(map); file.find(); ) {
            files.put(file.group(1), new Origin(file.group(3), file.group(2), 0));
        }
        for (Matcher lines = LINES.matcher(map); lines.find(); ) {
            Range range = new Range(
                    Integer.parseInt(lines.group(4)),
                    lines.group(3) == null ? 1 : Integer.parseInt(lines.group(3)),
                    Integer.parseInt(lines.group(1)),
                    lines.group(2));
            if (range.firstOutput() != 1) {
                inlined.add(range);
            }
        }
    }

    /** Null for a line that is where it was written. */
    @Nullable
    Origin originOf(int line) {
        for (Range range : inlined) {
            Origin file = files.get(range.file());
            if (file != null && line >= range.firstOutput() && line < range.firstOutput() + range.count()) {
                return new Origin(file.className(), file.fileName(), range.firstInput() + line - range.firstOutput());
            }
        }
        return null;
    }
}
