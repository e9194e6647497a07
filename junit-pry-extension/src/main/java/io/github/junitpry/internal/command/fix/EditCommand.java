package io.github.junitpry.internal.command.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.command.look.ThrowSite;
import io.github.junitpry.internal.console.Editor;
import io.github.junitpry.internal.console.Piped;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.Diffs;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens the user's editor. */
public final class EditCommand implements Command {
    private static final List<String> TEST_NAMES = List.of("%sTest", "%sTests", "%sIT", "Test%s");

    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.FIX,
                        "edit [TARGET]",
                        "Open $VISUAL or $EDITOR on this line, a class, a method or a file, then reload.")
                .alias(",a")
                .takes(Manual.Operand.CODE)
                .flag("-t", "Open its test, or what it tests. ,a does the same.")
                .flag("--ex", "Open where _ex_ was thrown.")
                .flag("--changed", "Open the files that git lists as changed.")
                .example("edit Cart#total");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException, InterruptedException {
        Editor.Request request =
                arguments.has("--changed") ? new Editor.Request(changedFiles(), 0) : requestFor(arguments, repl);
        Reloader.of(repl.bench()).askAhead(repl.home());
        Integer status = repl.screen().console().edit(request);
        status = status != null ? status : Piped.run(Editor.command(request), repl.screen());
        if (status != 0) {
            throw new Mistake("the editor ended with status " + status
                    + ", so nothing was loaded. Type reload to load what it saved.");
        }
        repl.showedFile(request.files().get(0));
        ReloadCommand.reloadAndExplain(repl);
    }

    private static Editor.Request requestFor(Arguments arguments, Repl repl) throws IOException {
        String operand = arguments.operand();
        Matcher file = Pattern.compile("(.+\\.[a-z]+)(?::(\\d{1,9}))?").matcher(Arguments.unquoted(operand));
        boolean wantsPartner = arguments.has("-t") || arguments.calledAs(",a");
        int line = file.matches() && file.group(2) != null ? Integer.parseInt(file.group(2)) : 0;
        if (file.matches() && Files.isRegularFile(repl.desk().resolve(file.group(1)))) {
            return new Editor.Request(List.of(repl.desk().resolve(file.group(1))), line);
        }
        if (operand.isEmpty() && !wantsPartner) {
            Location at = arguments.has("--ex")
                    ? ThrowSite.of(repl, -1)
                    : repl.position().frame().location();
            return at(Target.sourceAt(at, repl), at.line());
        }
        Target named = file.matches() && file.group(1).endsWith(".java")
                ? new Target(repl.classes().fromFile(file.group(1)).get(0), null)
                : Target.of(operand, repl);
        Target target = wantsPartner ? new Target(partnerOf(named.type(), repl), null) : named;
        SourceFile source = target.source(repl);
        return at(
                source,
                line > 0 || !source.isJava()
                        ? line
                        : target.declarations(repl).get(0).lines().first());
    }

    private static Editor.Request at(SourceFile source, int line) throws IOException {
        if (source.isInArchive()) {
            throw new Mistake(source.name()
                    + " is a library's source, in an archive. Read it with show-source, or go up to the project.");
        }
        return new Editor.Request(
                List.of(source.path()),
                Diffs.movedLine(
                        line,
                        source.content().text(),
                        TextFile.read(source.path()).text()));
    }

    private static Class<?> partnerOf(Class<?> type, Repl repl) {
        Class<?> top = type.getNestHost();
        String tested = top.getSimpleName().replaceFirst("(Tests?|IT)$|^Test(?=\\p{Lu})", "");
        List<String> wanted = tested.equals(top.getSimpleName())
                ? TEST_NAMES.stream().map(form -> form.formatted(tested)).toList()
                : List.of(tested);
        return repl.classes()
                .projectClasses()
                .filter(name -> wanted.contains(ClassFinder.simpleName(name)))
                .min(Comparator.comparing(name -> !name.startsWith(top.getPackageName() + ".")))
                .flatMap(repl.classes()::load)
                .orElseThrow(() -> new Mistake(
                        "the project has no class " + String.join(" or ", wanted) + ". Name the one to edit."));
    }

    private static List<Path> changedFiles() throws IOException, InterruptedException {
        Path root = Path.of(git("rev-parse", "--show-toplevel").strip());
        List<Path> files = Stream.of(git("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all")
                        .split("\0"))
                .filter(entry ->
                        entry.length() > 3 && (!entry.startsWith("??") || entry.matches("(?!.*target/).*\\.(java|kt)")))
                .map(entry -> root.resolve(entry.substring(3)))
                .filter(Files::isRegularFile)
                .toList();
        if (files.isEmpty()) {
            throw new Mistake("git lists no changed file.");
        }
        return files;
    }

    private static String git(String... arguments) throws IOException, InterruptedException {
        Process git = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        if (git.waitFor() != 0) {
            throw new Mistake("git cannot list the changed files: " + output.strip());
        }
        return output;
    }
}
