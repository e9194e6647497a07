package io.github.junitpry.internal.command.input;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Syntax;
import io.github.junitpry.internal.text.Text;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lists, replays and saves earlier inputs. */
public final class HistCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.INPUT, "hist [A..B]", "List this run's inputs, or a range of them.")
                .alias("history")
                .flag("--grep -G PATTERN", "Only those that match.")
                .flag("--replay -r", "Run them again.")
                .flag("--save FILE", "Write them to a new file, which play and junit.pry.script can read.")
                .flag("--all -a", "Include earlier runs.")
                .example("hist --replay 2..4");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        List<String> inputs =
                new ArrayList<>(arguments.has("--all") ? repl.desk().history().ofEarlierRuns() : List.of());
        inputs.addAll(repl.desk().history().ofThisRun());
        boolean whole = arguments.operand().isEmpty();
        SourceFile.Lines range =
                whole ? new SourceFile.Lines(1, inputs.size()) : arguments.toRange(arguments.operand(), inputs.size());
        Predicate<String> wanted =
                arguments.pattern("--grep").map(Pattern::asPredicate).orElse(input -> true);
        List<Integer> numbers = IntStream.rangeClosed(range.first(), range.last())
                .filter(number -> wanted.test(inputs.get(number - 1)))
                .boxed()
                .toList();
        String script =
                numbers.stream().map(number -> inputs.get(number - 1) + "\n").collect(joining());
        if (arguments.has("--replay")) {
            if (whole && !arguments.has("--grep")) {
                throw arguments.wrong("--", "say which inputs to replay, as in hist --replay 2..4");
            }
            repl.play(script);
        } else if (arguments.has("--save")) {
            save(script, repl.desk().resolve(arguments.value("--save").orElse("")), repl);
        } else {
            Text text = new Text();
            numbers.forEach(number -> text.add(Style.LINE_NUMBER, String.format(Locale.ROOT, "%4d: ", number))
                    .add(Syntax.highlight(inputs.get(number - 1).replace("\n", "\n      ")))
                    .newline());
            repl.screen().page(text);
        }
    }

    private static void save(String script, Path file, Repl repl) {
        try {
            Files.writeString(file, script, StandardOpenOption.CREATE_NEW);
            repl.screen().line("Saved to " + file + ".");
        } catch (FileAlreadyExistsException e) {
            throw new Mistake(file + " exists already, and is left as it is. Name a new file.");
        } catch (IOException e) {
            throw Mistake.about("write", file, e);
        }
    }
}
