package io.github.junitpry.internal.base.style;

import java.util.List;
import java.util.Locale;

/** Colours for the styles. */
public enum Theme {
    /** The terminal's own sixteen colours, which suit its background. */
    DEFAULT("31", "33", "1", "1;32", "2", "35", "36", "32", "34", "2"),
    DARK(
            "38;5;203",
            "38;5;222",
            "1",
            "1;38;5;120",
            "38;5;244",
            "38;5;213",
            "38;5;117",
            "38;5;150",
            "38;5;215",
            "38;5;244"),
    LIGHT("38;5;160", "38;5;130", "1", "1;38;5;28", "38;5;245", "38;5;90", "38;5;24", "38;5;28", "38;5;19", "38;5;243"),
    NONE();

    /** One SGR code for each style after {@code PLAIN}. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> codes;

    Theme(String... codes) {
        this.codes = List.of(codes);
    }

    @SuppressWarnings("EnumOrdinal")
    public String render(Text text) {
        if (this == NONE) {
            return text.toString();
        }

        StringBuilder out = new StringBuilder();
        for (Text.Span span : text.spans()) {
            if (span.style() == Style.PLAIN) {
                out.append(span.text());
            } else {
                // Each line carries its own colour, so that a pager can start anywhere.
                String on = "\033[" + codes.get(span.style().ordinal() - 1) + "m";
                String separator = "";
                for (String line : span.text().split("\n", -1)) {
                    out.append(separator).append(line.isEmpty() ? "" : on + line + "\033[0m");
                    separator = "\n";
                }
            }
        }
        return out.toString();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
