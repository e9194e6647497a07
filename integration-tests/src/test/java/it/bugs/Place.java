package it.bugs;

import java.util.List;
import java.util.regex.Pattern;

/** A line of a source file, as answers and stack traces name it. */
record Place(String file, int line) {
    static final int NEAR = 2;

    /** A longer answer would hit by luck. */
    private static final int LINES_READ = 25;

    private static final Pattern FORM = Pattern.compile("([\\w$]+\\.java):(\\d+)");

    static List<Place> allIn(String text) {
        return FORM.matcher(text)
                .results()
                .map(each -> new Place(each.group(1), Integer.parseInt(each.group(2))))
                .toList();
    }

    static boolean isHit(String answer, List<Place> fixed) {
        return answer.lines()
                .limit(LINES_READ)
                .flatMap(row -> allIn(row).stream())
                .anyMatch(named -> fixed.stream().anyMatch(named::isNear));
    }

    private boolean isNear(Place other) {
        return file.equals(other.file) && Math.abs(line - other.line) <= NEAR;
    }

    @Override
    public String toString() {
        return file + ":" + line;
    }
}
