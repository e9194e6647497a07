package io.github.junitpry.internal.reload;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One compilation of what was edited, and of what depends on it. It changes nothing that runs. */
final class Rebuild {
    private final Workspace workspace;
    private final Overlays overlays = new Overlays();
    private final Map<Path, String> texts = new TreeMap<>();
    private final Map<Path, FileTime> times = new HashMap<>();
    private final Map<Output, Set<Path>> pending = new LinkedHashMap<>();
    private final Map<Output, Map<Path, String>> sources = new LinkedHashMap<>();
    private boolean needsFreshClasses;

    /** {@code unsaved} are texts to compile in place of their files. A compile error is a {@link Mistake}. */
    Rebuild(Workspace workspace, Map<Path, String> unsaved) throws IOException {
        this.workspace = workspace;
        texts.putAll(unsaved);
        for (Output output : workspace.outputs()) {
            Map<Path, String> files = output.sources();
            sources.put(output, files);
            for (Map.Entry<Path, String> source : files.entrySet()) {
                if (unsaved.containsKey(source.getKey())
                        || workspace.isEdited(source.getKey(), source.getValue(), output)) {
                    add(output, source.getKey());
                }
            }
        }
        try {
            compileAll();
        } catch (IOException | RuntimeException failed) {
            overlays.delete();
            throw failed;
        }
    }

    private void add(Output output, Path source) throws IOException {
        pending.computeIfAbsent(output, key -> new TreeSet<>()).add(source);
        if (!texts.containsKey(source)) {
            times.put(source, Files.getLastModifiedTime(source));
            texts.put(source, workspace.read(source, output));
        }
    }

    /** The class path only hints at the order of modules, so one that fails is tried again after the others. */
    private void compileAll() throws IOException {
        while (!pending.isEmpty()) {
            List<String> firstErrors = List.of();
            boolean progressed = false;
            for (Output output : sources.keySet()) {
                if (pending.containsKey(output)) {
                    List<String> errors = compile(output);
                    progressed |= errors.isEmpty();
                    firstErrors = firstErrors.isEmpty() ? errors : firstErrors;
                }
            }
            if (!progressed) {
                throw new Mistake(String.join("\n", firstErrors) + "\nThis does not compile, so nothing was loaded.");
            }
        }
    }

    private List<String> compile(Output output) throws IOException {
        Map<Path, String> batch = new TreeMap<>(texts);
        batch.keySet().retainAll(requireNonNull(pending.get(output)));
        List<Path> classPath = Stream.concat(overlays.folders().stream(), workspace.classPath().stream())
                .toList();
        Overlays made = new Overlays();
        made.add(output.newOverlay());
        try {
            List<String> errors = SourceCompiler.compile(
                    batch,
                    workspace.options(output).flags(workspace.libraries()),
                    classPath,
                    made.folders().get(0));
            if (errors.isEmpty()) {
                pending.remove(output);
                Map<String, byte[]> earlier = overlays.classFiles();
                for (Map.Entry<String, byte[]> file : made.classFiles().entrySet()) {
                    byte[] before = earlier.containsKey(file.getKey())
                            ? earlier.get(file.getKey())
                            : workspace.classFile(file.getKey());
                    follow(ClassChange.of(before, file.getValue()), batch.keySet());
                }
                overlays.takeOver(made);
            }
            return errors;
        } finally {
            made.delete();
        }
    }

    private void follow(ClassChange change, Set<Path> compiledWithIt) throws IOException {
        needsFreshClasses |= change.needsFreshClasses();
        Set<String> words = change.wordsOfDependents();
        if (words != null && words.isEmpty()) {
            return;
        }
        Pattern mention = Pattern.compile(
                words == null ? "" : words.stream().map(Pattern::quote).collect(joining("|", "\\b(?:", ")\\b")));
        for (Map.Entry<Output, Map<Path, String>> output : sources.entrySet()) {
            for (Path source : output.getValue().keySet()) {
                if (!compiledWithIt.contains(source)
                        && mention.matcher(workspace.read(source, output.getKey()))
                                .find()) {
                    add(output.getKey(), source);
                }
            }
        }
    }

    Overlays overlays() {
        return overlays;
    }

    Map<Path, String> texts() {
        return texts;
    }

    /** When each source that was read had last been changed. */
    Map<Path, FileTime> times() {
        return times;
    }

    boolean needsFreshClasses() {
        return needsFreshClasses;
    }
}
