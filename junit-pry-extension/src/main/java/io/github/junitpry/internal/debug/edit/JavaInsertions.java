package io.github.junitpry.internal.debug.edit;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.Javac;
import io.github.junitpry.internal.java.javac.SourceDeclaration;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts statements, members and imports where a person would, with the file's own indentation. */
public final class JavaInsertions {
    private final SourceEdit edit;
    private final Javac javac;
    private final String text;

    public JavaInsertions(SourceEdit edit, Javac javac) {
        this.edit = edit;
        this.javac = javac;
        this.text = edit.before();
    }

    /** Just before another statement. If that is a body without braces, both get a pair. */
    public void statementAbove(MarkedStatement marked, String statement) {
        int offset = marked.start();
        String before = text.substring(lineStart(offset), offset);
        if (!before.isBlank()) {
            edit.insert(offset, (marked.needsBraces() ? "{ " : "") + statement + " ");
            edit.insert(marked.end(), marked.needsBraces() ? " }" : "");
            return;
        }
        String indent = before + (text.charAt(offset) == '}' ? step() : "");
        edit.insert(
                lineStart(offset),
                LongLines.wrapped(statement, indent.replace("\t", "    ").length(), step().repeat(2))
                        .lines()
                        .map(each -> indent + each + "\n")
                        .collect(joining()));
        if (marked.needsBraces()) {
            edit.insert(Tokens.of(text.substring(0, offset)).last().end(), " {");
            String rest = text.substring(marked.end(), Math.max(marked.end(), text.indexOf('\n', marked.end())));
            String outdented = before.substring(0, Math.max(0, before.length() - step().length()));
            edit.insert(marked.end() + (rest.matches("\\s*(//.*)?") ? rest.length() : 0), "\n" + outdented + "}");
        }
    }

    /** At the end of a class. A tab at the start of a line of {@code member} stands for one step of indentation. */
    public void memberOf(Class<?> type, String member) {
        int brace = javac.compileFile(
                text,
                compilation -> compilation.findAll(0, ClassTree.class).stream()
                        .filter(path ->
                                SourceDeclaration.isClass(path, type, new SourceFile.Lines(1, Integer.MAX_VALUE)))
                        .map(path -> compilation.end(compilation.unit(0), path.getLeaf()) - 1)
                        .findFirst()
                        .orElse(-1));
        if (brace < 0) {
            throw new UserException(type.getSimpleName() + " is not written in " + edit.path() + ".");
        }
        String before = text.substring(lineStart(brace), brace);
        String indent =
                before.substring(0, before.length() - before.stripLeading().length());
        String lines = member.lines()
                .map(line -> line.isEmpty() ? "\n" : indent + step() + line.replaceFirst("^\t", step()) + "\n")
                .collect(joining());
        edit.insert(before.isBlank() ? lineStart(brace) : brace, "\n" + lines + (before.isBlank() ? "" : indent));
    }

    /** {@code wanted} are as after the keyword. Those that the file has, by name or on demand, are left out. */
    public void imports(Collection<String> wanted, String packageName) {
        List<String> present = new ArrayList<>(SourceFile.importsIn(Tokens.of(text)));
        present.addAll(List.of("java.lang.*", packageName + ".*"));
        new TreeSet<>(wanted)
                .stream()
                        .filter(name -> !present.contains(name) && !present.contains(name.replaceFirst("[^.]+$", "*")))
                        .forEach(this::addImport);
    }

    private void addImport(String name) {
        List<MatchResult> all = Pattern.compile("(?m)^import +([^;]+);.*\n")
                .matcher(text)
                .results()
                .toList();
        List<MatchResult> kin = all.stream()
                .filter(each -> each.group(1).startsWith("static ") == name.startsWith("static "))
                .toList();
        Matcher head = Pattern.compile("(?m)^package .*\n").matcher(text);
        String line = "import " + name + ";\n";
        if (!kin.isEmpty()) {
            edit.insert(
                    kin.stream()
                            .filter(each -> each.group(1).compareTo(name) > 0)
                            .map(MatchResult::start)
                            .findFirst()
                            .orElse(kin.get(kin.size() - 1).end()),
                    line);
        } else if (!all.isEmpty()) {
            edit.insert(all.get(0).start(), line);
        } else {
            edit.insert(head.find() ? head.end() : 0, "\n" + line);
        }
    }

    private int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private String step() {
        Matcher indented = Pattern.compile("(?m)^([ \t]+)[^\\s*]").matcher(text);
        return indented.find() ? indented.group(1) : "    ";
    }
}
