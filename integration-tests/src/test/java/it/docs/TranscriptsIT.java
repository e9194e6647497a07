package it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Replays the transcripts of the manual in the sample. One follows a line such as {@code <!-- replay: CartTest -->},
 * and a report one with {@code explain}. When one differs, the page as it should be is written to {@code target/docs}.
 */
class TranscriptsIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)<!-- replay: (\\S+) -->\n```text\n(.*?)\n```");
    private static final Pattern REPORT = Pattern.compile("(?s)<!-- explain: (\\S+) -->\n```text\n(.*?)\n```");
    private static final Pattern INPUT = Pattern.compile("(?m)^\\[\\d+] pry\\(.*?\\)(?:@\\d+)?(?::\\d+)?[>*] (.*)");

    @TempDir
    Path scratch;

    static Project sample(Path scratch, String test) throws IOException {
        Project project = new Project(Files.createTempDirectory(scratch, "s"));
        Path sample = Jars.CHECKOUT.resolve("sample-project");
        try (Stream<Path> files = Files.walk(sample.resolve("src"))) {
            for (Path file : files.filter(
                            each -> each.toString().matches(".*(/main/java/.*(?<!-info)|/" + test + ")\\.java"))
                    .toList()) {
                project.write(sample.relativize(file).toString(), Files.readString(file));
            }
        }
        project.environment.put("EDITOR", "sed -i 's/guests.size()/guests.size() + 1/; s|/ 50|/ 5|'");
        return project.compile();
    }

    static void assertCurrent(String page, String expected) throws IOException {
        Path corrected = Jars.CHECKOUT.resolve("integration-tests/target/docs").resolve(page);
        Files.createDirectories(corrected.getParent());
        Files.writeString(corrected, expected);
        assertThat(Jars.CHECKOUT.resolve(page)).as("see %s", corrected).hasContent(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/explain.md", "docs/guide.md", "docs/past.md", "docs/why.md"})
    void eachTranscriptIsWhatItsInputsGive(String page) throws Exception {
        String text = Files.readString(Jars.CHECKOUT.resolve(page));
        List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
        List<MatchResult> reports = REPORT.matcher(text).results().toList();
        assertThat(blocks.size() + reports.size()).isPositive();
        for (MatchResult block : reports) {
            String report = sample(scratch, block.group(1))
                    .set("explain", true)
                    .run()
                    .replaceFirst("(?s).*?(junit-pry: \\d+ fail.*?)\n+Failures \\(.*", "$1");
            text = text.replace(block.group(), block.group().replace(block.group(2), report));
        }
        for (MatchResult block : blocks) {
            Project project = sample(scratch, block.group(1))
                    .script(INPUT.matcher(block.group(2))
                            .results()
                            .map(line -> line.group(1))
                            .toArray(String[]::new));
            // The other pages go on to mend their test.
            assertThat(Project.resultOf(project.run()))
                    .endsWith(page.equals("docs/why.md") ? " 1 failed" : " 0 failed");
            text = text.replace(
                    block.group(),
                    block.group()
                            .replace(block.group(2), project.read("transcript").strip()));
        }
        assertCurrent(page, text);
    }
}
