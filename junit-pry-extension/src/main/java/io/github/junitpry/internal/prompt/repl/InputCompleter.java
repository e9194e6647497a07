package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.Prompt.Completion;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Completes a command's name, its flags and operand, or Java. */
record InputCompleter(Evaluation evaluation, CommandSet commands, WorkingFolder folder) {
    Completion complete(String before) {
        String word = before.replaceFirst("(?s).*\\s", "");
        if (before.strip().equals(word) && word.matches(",?[\\w?-]*")) {
            Set<String> words = new TreeSet<>(matching(
                            word, commands.names().stream().map(name -> (word.startsWith(",") ? "," : "") + name))
                    .words());
            if (word.matches("\\w+") && Compilers.isAvailable()) {
                words.addAll(java(before).words());
            }
            return words.isEmpty() ? java(before) : new Completion(word.length(), words);
        }
        CommandSet.Call call = commands.find(before, name -> evaluation.names().isVariable(name));
        if (call == null || before.matches("(?s).*#\\{[^}]*")) {
            return java(call == null ? before : before.substring(before.lastIndexOf("#{") + 2));
        }
        CommandSpec spec = call.spec();
        String operand = call.text().replaceFirst("^(-\\S+\\s*)*", "") + (word.isEmpty() ? " " : "");
        if (word.startsWith("-")) {
            return matching(
                    word,
                    Stream.concat(spec.flags().stream().flatMap(flag -> flag.names().stream()), Stream.of("--help")));
        }
        return switch (spec.operand()) {
            case JAVA -> java(operand);
            case CODE -> operand.contains(" if ") ? java(operand.replaceFirst(".* if ", "")) : code(word);
            case COMMAND -> matching(word, commands.names().stream());
            case FILE, RAW -> files(word);
            case WORDS, NONE -> matching(word, spec.choices().stream());
        };
    }

    private Completion java(String before) {
        return new Completion(Evaluation.nameAtEnd(before).length(), evaluation.completions(before));
    }

    private Completion code(String word) {
        int hash = word.indexOf('#');
        if (hash > 0) {
            Stream<Method> methods =
                    Stream.of(evaluation.classNamed(word.substring(0, hash)).getDeclaredMethods());
            return matching(
                    word.substring(hash + 1),
                    methods.filter(method -> !method.isSynthetic()).map(Method::getName));
        }
        Completion classes = matching(
                word,
                evaluation
                        .classes()
                        .projectClasses()
                        .map(ClassFinder::simpleName)
                        .filter(name -> !name.matches(".*\\.\\d.*")));
        if (!classes.words().isEmpty()) {
            return classes;
        }
        Completion java = java(word);
        return new Completion(
                java.replaced(),
                java.words().stream()
                        .map(name -> name.replaceFirst("\\(.*", ""))
                        .distinct()
                        .toList());
    }

    private Completion files(String word) {
        String parent = word.substring(0, word.lastIndexOf('/') + 1);
        try (Stream<Path> files = Files.list(folder.resolve(parent))) {
            return matching(
                    word.substring(parent.length()),
                    files.map(file -> file.getFileName() + (Files.isDirectory(file) ? "/" : "")));
        } catch (IOException noSuchFolder) {
            return new Completion(0, List.of());
        }
    }

    private static Completion matching(String prefix, Stream<String> words) {
        return new Completion(
                prefix.length(),
                words.filter(word -> word.startsWith(prefix))
                        .distinct()
                        .sorted()
                        .toList());
    }
}
