package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.fix.ChangedFiles;
import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeTarget;
import io.github.junitpry.internal.debug.look.Exceptions;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.project.source.Diffs;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.prompt.console.PipedProgram;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens the user's editor. */
public record EditCommand(
        Position position,
        CodeLookup code,
        Exceptions exceptions,
        Reloads reloads,
        WorkingFolder folder,
        PositionView view,
        Screen screen)
        implements Command {

    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX,
                    "edit [TARGET]",
                    "Open $VISUAL or $EDITOR on this line, a class, a method or a file, then reload.")
            .alias(",a")
            .takes(CommandSpec.Operand.CODE)
            .flag("-t", "Open its test, or what it tests. ,a does the same.")
            .flag("--ex", "Open where _ex_ was thrown.")
            .flag("--changed", "Open the files that git lists as changed.")
            .example("edit Cart#total");

    @Override
    public void run(Arguments arguments) throws IOException, InterruptedException {
        Editor.Request request =
                arguments.has("--changed") ? new Editor.Request(ChangedFiles.list(), 0) : requestFor(arguments);
        reloads.beforeEdit();
        Map<Path, FileTime> saved = new HashMap<>();
        for (Path file : request.files()) {
            saved.put(file, Files.getLastModifiedTime(file));
        }
        Integer status = screen.console().edit(request);
        status = status != null ? status : PipedProgram.run(Editor.command(request), screen);
        for (Path file : request.files()) {
            if (Files.exists(file) && !Files.getLastModifiedTime(file).equals(saved.get(file))) {
                reloads.writer().noteChanged(file);
            }
        }
        if (status != 0) {
            throw new UserException("the editor ended with status " + status
                    + ", so nothing was loaded. Type reload to load what it saved.");
        }
        view.showedFile(request.files().get(0));
        new ReloadCommand(reloads, screen).reloadAndExplain();
    }

    private Editor.Request requestFor(Arguments arguments) throws IOException {
        String operand = arguments.operand();
        Matcher file = Pattern.compile("(.+\\.[a-z]+)(?::(\\d{1,9}))?").matcher(Arguments.unquoted(operand));
        boolean wantsPartner = arguments.has("-t") || arguments.calledAs(",a");
        int line = file.matches() && file.group(2) != null ? Integer.parseInt(file.group(2)) : 0;
        if (file.matches() && Files.isRegularFile(folder.resolve(file.group(1)))) {
            return new Editor.Request(List.of(folder.resolve(file.group(1))), line);
        }
        if (operand.isEmpty() && !wantsPartner) {
            Location at = arguments.has("--ex")
                    ? exceptions.throwSite(-1)
                    : position.frame().location();
            return at(code.sourceAt(at), at.line());
        }
        CodeTarget named =
                file.matches() && file.group(1).endsWith(".java") ? code.inFile(file.group(1)) : code.named(operand);
        CodeTarget target = wantsPartner ? code.partnerOf(named.type()) : named;
        SourceFile source = code.sourceOf(target.type());
        return at(
                source,
                line > 0 || !source.isJava()
                        ? line
                        : code.declarationsOf(target).get(0).lines().first());
    }

    private static Editor.Request at(SourceFile source, int line) throws IOException {
        if (source.isInArchive()) {
            throw new UserException(source.name()
                    + " is a library's source, in an archive. Read it with show-source, or go up to the project.");
        }
        return new Editor.Request(
                List.of(source.path()),
                Diffs.movedLine(
                        line,
                        source.content().text(),
                        TextFile.read(source.path()).text()));
    }
}
