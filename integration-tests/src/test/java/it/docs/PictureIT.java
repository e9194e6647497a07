package it.docs;

import it.support.Child;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's picture is drawn from what a real terminal was sent. */
class PictureIT {
    private static final int LINE_HEIGHT = 19;
    private static final Map<String, String> STYLES = Map.of(
            "1",
            "font-weight='bold'",
            "2",
            "fill='#8b949e'",
            "1;32",
            "fill='#7ee787' font-weight='bold'",
            "32",
            "fill='#7ee787'",
            "34",
            "fill='#79c0ff'",
            "35",
            "fill='#d2a8ff'",
            "36",
            "fill='#76e3ea'");

    @Test
    void isCurrent(@TempDir Path scratch) throws Exception {
        try (Child child =
                Child.inTerminal(TranscriptsIT.sample(scratch, "CartTest").junit())) {
            child.await(Child.PROMPT);
            child.enter("next 2");
            child.enter("\033[200~cart.items.stream().map(Item::name).toList()\033[201~");
            child.enter("\033[200~assertThat(cart.total()).isEqualTo(350)\033[201~");
            String raw = child.raw();
            String screen = raw.substring(raw.lastIndexOf('\n', raw.lastIndexOf("From:")) + 1)
                    .replaceAll("\033(\\[[\\d;?]*[A-Za-ln-z]|[=>])", "");
            TranscriptsIT.assertCurrent(
                    "docs/stop.svg",
                    svgOf(Stream.of(screen.split("\r*\n", -1))
                            .map(line -> line.replaceFirst("(?s).*\r", ""))
                            .toList()));
        }
    }

    private static String svgOf(List<String> lines) {
        StringBuilder svg = new StringBuilder("""
                <svg xmlns='http://www.w3.org/2000/svg' width='640' height='%d' font-family='monospace' font-size='14' fill='#e6edf3'>
                <rect width='100%%' height='100%%' rx='6' fill='#0d1117'/>
                """.formatted((lines.size() + 1) * LINE_HEIGHT));
        for (int i = 0; i < lines.size(); i++) {
            String text =
                    lines.get(i).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            svg.append("<text x='14' y='%d' xml:space='preserve'>".formatted((i + 1) * LINE_HEIGHT + 4))
                    .append(Pattern.compile("\033\\[([\\d;]*)m([^\033]*)")
                            .matcher(text)
                            .replaceAll(span -> Matcher.quoteReplacement(
                                    STYLES.containsKey(span.group(1))
                                            ? "<tspan " + STYLES.get(span.group(1)) + ">" + span.group(2) + "</tspan>"
                                            : span.group(2))))
                    .append("</text>\n");
        }
        return svg + "</svg>\n";
    }
}
