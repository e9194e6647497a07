package io.github.junitpry.internal.prompt.command.input;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.Session;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.InputHistory;
import io.github.junitpry.internal.prompt.console.Screen;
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
public record HistCommand(Session session, InputHistory history, WorkingFolder folder, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT, "hist [A..B]", "List this run's inputs, or a range of them.")
            .alias("history")
            .flag("--grep -G PATTERN", "Only those that match.")
            .flag("--replay -r", "Run them again.")
            .flag("--save FILE", "Write them to a new file, which play and junit.pry.script can read.")
            .flag("--all -a", "Include earlier runs.")
            .example("hist --replay 2..4");

    @Override
    public void run(Arguments arguments) {
        List<String> inputs = new ArrayList<>(arguments.has("--all") ? history.ofEarlierRuns() : List.of());
        inputs.addAll(history.ofThisRun());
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
            session.run(script);
        } else if (arguments.has("--save")) {
            save(script, folder.resolve(arguments.value("--save").orElse("")));
        } else {
            Text text = new Text();
            numbers.forEach(number -> text.add(Style.LINE_NUMBER, String.format(Locale.ROOT, "%4d: ", number))
                    .add(Syntax.highlight(inputs.get(number - 1).replace("\n", "\n      ")))
                    .newline());
            screen.page(text);
        }
    }

    private void save(String script, Path file) {
        try {
            Files.writeString(file, script, StandardOpenOption.CREATE_NEW);
            screen.line("Saved to " + file + ".");
        } catch (FileAlreadyExistsException e) {
            throw new UserException(file + " exists already, and is left as it is. Name a new file.");
        } catch (IOException e) {
            throw UserException.about("write", file, e);
        }
    }
}
