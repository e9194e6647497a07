package io.github.junitpry.internal.console;

import io.github.junitpry.internal.text.Mistake;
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
                .orElseThrow(() -> new Mistake("no editor is set. Set VISUAL or EDITOR, or edit "
                        + request.files().get(0) + " elsewhere and type reload."));
        List<String> files = new ArrayList<>(request.files().stream()
                .map(file -> file.toAbsolutePath().toString())
                .toList());
        switch (request.line() <= 0
                ? ""
                : editor.strip().replaceFirst("\\s.*", "").replaceFirst(".*/", "")) {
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
        String program = new File(editor).isFile() ? "\"$PRY_EDITOR\"" : editor;
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", program + " \"$@\"", "sh"), files.stream())
                        .toList());
        builder.environment()
                .putAll(Map.of("PRY_EDITOR", editor, "PRY_LINE", String.valueOf(Math.max(1, request.line()))));
        return builder;
    }
}
