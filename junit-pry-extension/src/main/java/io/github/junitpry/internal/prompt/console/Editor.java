package io.github.junitpry.internal.prompt.console;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The user's editor, as {@code VISUAL} or {@code EDITOR} names it. */
public final class Editor {
    /** {@code line} is in the first file, and 0 if none is meant. */
    public record Request(List<Path> files, int line) {}

    private Editor() {}

    /** The variable is the user's own shell text, as for git. The files are arguments, which the shell does not read. */
    public static ProcessBuilder command(Request request) {
        String editor = Stream.of("VISUAL", "EDITOR")
                .map(System::getenv)
                .filter(value -> value != null && !value.isBlank())
                .findFirst()
                .orElseThrow(() -> new UserException("no editor is set. Set VISUAL or EDITOR, or edit "
                        + request.files().get(0) + " elsewhere and type reload."));
        List<String> files = new ArrayList<>(request.files().stream()
                .map(file -> file.toAbsolutePath().toString())
                .toList());
        switch (request.line() <= 0 ? "" : nameOf(editor)) {
            case "vi",
                    "vim",
                    "nvim",
                    "gvim",
                    "mvim",
                    "nano",
                    "pico",
                    "emacs",
                    "emacsclient",
                    "micro",
                    "kak",
                    "joe",
                    "mg",
                    "ne",
                    "mcedit",
                    "gedit" -> files.add(0, "+" + request.line());
            case "code", "codium", "cursor" ->
                files.addAll(0, List.of("--wait", "--goto", files.remove(0) + ":" + request.line()));
            case "subl", "zed" -> files.addAll(0, List.of("--wait", files.remove(0) + ":" + request.line()));
            case "hx" -> files.set(0, files.get(0) + ":" + request.line());
            case "idea", "mate" -> files.addAll(0, List.of("--wait", "--line", String.valueOf(request.line())));
            default -> {
                // Another program might take a line for a file. It can read PRY_LINE.
            }
        }
        ProcessBuilder builder = CmdExe.IS_THE_SHELL ? throughCmd(editor, files) : throughSh(editor, files);
        builder.environment()
                .putAll(Map.of("PRY_EDITOR", editor, "PRY_LINE", String.valueOf(Math.max(1, request.line()))));
        return builder;
    }

    private static String nameOf(String editor) {
        String program = new File(editor).isFile()
                ? editor
                : editor.strip().replaceFirst("(?s)^(?:\"([^\"]*)\"|(\\S*)).*", "$1$2");
        return new File(program).getName().replaceFirst("(?i)\\.(exe|cmd|bat)$", "");
    }

    private static ProcessBuilder throughSh(String editor, List<String> arguments) {
        String program = new File(editor).isFile() ? "\"$PRY_EDITOR\"" : editor;
        return new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", program + " \"$@\"", "sh"), arguments.stream())
                .toList());
    }

    private static ProcessBuilder throughCmd(String editor, List<String> arguments) {
        CmdExe cmd = new CmdExe();
        String program = new File(editor).isFile() ? cmd.reference("", editor) : editor;
        return cmd.running(
                arguments.stream().map(word -> cmd.reference("", word)).collect(joining(" ", program + " ", "")));
    }
}
