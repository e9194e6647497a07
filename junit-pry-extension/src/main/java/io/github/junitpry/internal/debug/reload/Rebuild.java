package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One compilation of what was edited, and of what depends on it. It changes nothing that runs. */
final class Rebuild {
    private final Workspace workspace;
    private final Collection<Workspace.Source> sources;
    private final OverlayFolders overlays = new OverlayFolders();
    private final Map<Path, String> texts = new TreeMap<>();
    private final Map<Path, byte[]> contents = new HashMap<>();
    private final Map<Path, TextFile> originals = new HashMap<>();
    private final Map<ClassOutput, Set<Path>> pending = new LinkedHashMap<>();
    private final List<ClassChange> changes = new ArrayList<>();
    private boolean isAnyTextEdited;
    private boolean concernsOtherLanguages;
    private @Nullable List<String> otherTexts;

    /** {@code unsaved} are texts to compile in place of their files. A compile error is a {@link UserException}. */
    Rebuild(Workspace workspace, Map<Path, String> unsaved) throws IOException {
        this.workspace = workspace;
        this.sources = workspace.sources();
        texts.putAll(unsaved);
        for (Workspace.Source source : sources) {
            if (unsaved.containsKey(source.file()) || workspace.mayBeStale(source)) {
                isAnyTextEdited |= workspace.baseline().isEdited(source.file());
                add(source);
            }
        }
        try {
            compileAll();
        } catch (IOException | RuntimeException failed) {
            overlays.delete();
            throw failed;
        }
    }

    private void add(Workspace.Source source) throws IOException {
        Path file = source.file();
        pending.computeIfAbsent(source.output(), key -> new TreeSet<>()).add(file);
        if (!texts.containsKey(file)) {
            byte[] content = Files.readAllBytes(file);
            contents.put(file, content);
            texts.put(file, TextFile.decode(content, source.output().encoding()).text());
            byte[] original = workspace.baseline().original(file);
            if (original != null && workspace.baseline().isEdited(file)) {
                originals.put(file, TextFile.decode(original, source.output().encoding()));
            }
        }
    }

    /** The class path only hints at the order of modules, so one that fails is tried again after the others. */
    private void compileAll() throws IOException {
        while (!pending.isEmpty()) {
            List<String> firstErrors = List.of();
            boolean progressed = false;
            for (ClassOutput output : workspace.outputs()) {
                if (pending.containsKey(output)) {
                    List<String> errors = compile(output);
                    progressed |= errors.isEmpty();
                    firstErrors = firstErrors.isEmpty() ? errors : firstErrors;
                }
            }
            if (!progressed) {
                throw new UserException(
                        String.join("\n", firstErrors) + "\nThis does not compile, so nothing was loaded.");
            }
        }
    }

    private List<String> compile(ClassOutput output) throws IOException {
        Map<Path, String> batch = new TreeMap<>(texts);
        batch.keySet().retainAll(requireNonNull(pending.get(output)));
        Workspace.CompileOptions recipe = workspace.recipe(output);
        List<Path> classPath = Stream.of(overlays.folders(), workspace.overlayFolders(), recipe.classPath())
                .flatMap(List::stream)
                .toList();
        OverlayFolders made = new OverlayFolders();
        made.add(output.newOverlay());
        try {
            List<String> errors = SourceCompiler.compile(
                    batch, recipe.flags(), classPath, made.all().get(0));
            if (errors.isEmpty()) {
                pending.remove(output);
                Map<String, byte[]> earlier = overlays.classFiles();
                for (Map.Entry<String, byte[]> file : made.classFiles().entrySet()) {
                    List<byte[]> running = workspace.versionsOf(file.getKey(), output);
                    List<ClassChange> against = running.isEmpty()
                            ? List.of(ClassChange.of(null, file.getValue()))
                            : running.stream()
                                    .map(before -> ClassChange.of(before, file.getValue()))
                                    .toList();
                    changes.addAll(against);
                    boolean isLost = running.isEmpty() && output.classNames().contains(file.getKey());
                    addDependents(
                            earlier.containsKey(file.getKey())
                                    ? ClassChange.of(earlier.get(file.getKey()), file.getValue())
                                            .wordsOfDependents()
                                    : isLost
                                            ? Set.of(file.getKey().replaceFirst(".*[.$]", ""))
                                            : against.get(0).wordsOfDependents(),
                            batch.keySet());
                }
                overlays.takeOver(made);
            }
            return errors;
        } finally {
            made.delete();
        }
    }

    /** Null stands for any word. */
    private void addDependents(@Nullable Set<String> words, Set<Path> compiledWithIt) throws IOException {
        if (words != null && words.isEmpty()) {
            return;
        }
        Pattern mention = Pattern.compile(
                words == null ? "" : words.stream().map(Pattern::quote).collect(joining("|", "\\b(?:", ")\\b")));
        for (String text : textsInOtherLanguages()) {
            concernsOtherLanguages |= mention.matcher(text).find();
        }
        for (Workspace.Source source : sources) {
            if (!compiledWithIt.contains(source.file())) {
                String text = TextFile.decode(
                                Files.readAllBytes(source.file()),
                                source.output().encoding())
                        .text();
                if (mention.matcher(text).find() && !workspace.isLeftOut(source, text)) {
                    add(source);
                }
            }
        }
    }

    private List<String> textsInOtherLanguages() throws IOException {
        if (otherTexts == null) {
            otherTexts = new ArrayList<>();
            for (Path file : workspace.editableFiles()) {
                if (BuildEdits.isInAnotherLanguage(file) && !workspace.isResource(file)) {
                    otherTexts.add(TextFile.read(file).text());
                }
            }
        }
        return otherTexts;
    }

    OverlayFolders overlays() {
        return overlays;
    }

    Map<Path, String> texts() {
        return texts;
    }

    /** Each source that was read, as it was on disk. */
    Map<Path, byte[]> contents() {
        return contents;
    }

    /** What the build compiled, of the sources that have been edited, as far as that is known. */
    Map<Path, TextFile> originals() {
        return originals;
    }

    /** False if the files only looked newer than their classes. */
    boolean changesAnything() {
        return isAnyTextEdited || changes.stream().anyMatch(change -> !change.isIdentical());
    }

    /** Whether a source that javac cannot compile may depend on what has changed, as on a constant. */
    boolean concernsOtherLanguages() {
        return concernsOtherLanguages;
    }

    boolean needsFreshClasses() {
        return changes.stream().anyMatch(ClassChange::needsFreshClasses)
                || RenumberingCheck.mayExchangeClasses(changes);
    }
}
