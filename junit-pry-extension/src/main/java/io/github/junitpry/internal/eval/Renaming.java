package io.github.junitpry.internal.eval;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.scope.Nesting;
import io.github.junitpry.internal.scope.Nesting.Level;
import io.github.junitpry.internal.text.Token;
import io.github.junitpry.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A snippet's text with the words replaced that would mean something else inside the wrapper. */
final class Renaming {
    static final String REDECLARED = "$$new_";

    private record Edit(int start, int end, String replacement) {}

    private final Snippet snippet;
    private final Nesting nesting;
    private final Tokens tokens;
    private final Map<String, String> classNames;
    private final List<Edit> edits = new ArrayList<>();
    private final Map<String, String> superInterfaces = new HashMap<>();

    Renaming(Snippet snippet, Nesting nesting, Declarations declarations) {
        this.snippet = snippet;
        this.nesting = nesting;
        this.tokens = Tokens.of(snippet.text());
        this.classNames = new HashMap<>(nesting.localClasses());
        classNames.putAll(declarations.classes());
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).is("class", "record", "enum", "interface")) {
                classNames.remove(tokens.get(i + 1).text());
            }
        }
        for (int i = 0; i < tokens.size(); i++) {
            i = tokens.get(i - 1).is(".", "::") ? i : rename(i);
        }
        renameRedeclared();
        edits.sort(Comparator.comparingInt(Edit::start));
    }

    /** Returns the index of the last token that it dealt with. */
    private int rename(int index) {
        Token token = tokens.get(index);
        int innermost = nesting.levels().size() - 1;
        boolean ours = !snippet.isInOwnClass(token.start());
        Token qualified = tokens.get(index + 1).is(".") ? tokens.get(index + 2) : Token.NONE;
        if (token.is("this") && ours) {
            replace(index, index, "$$this" + innermost);
        } else if (token.is("super")
                && ours
                && qualified.isName()
                && !tokens.get(index + 3).is("(")) {
            replace(index, index, "$$super");
        } else if (qualified.is("this") && levelNamed(token.text()) >= 0) {
            return replace(index, index + 2, "$$this" + levelNamed(token.text()));
        } else if (qualified.is("super") && ours) {
            superInterfaces.put(tokens.get(index + 4).text(), token.text());
            return replace(index, index + 2, "super");
        } else if (token.is("_in_", "_out_") && tokens.get(index + 1).is("[") && tokens.partnerOf(index + 1) > 0) {
            return renameEntry(index, tokens.partnerOf(index + 1));
        } else if (classNames.containsKey(token.text())) {
            replace(index, index, requireNonNull(classNames.get(token.text())));
        }
        return index;
    }

    private int renameEntry(int index, int closing) {
        String list = tokens.get(index).text();
        String number = snippet.text()
                .substring(tokens.get(index + 1).end(), tokens.get(closing).start())
                .strip();
        if (number.matches("-?\\d{1,9}")) {
            return replace(index, closing, Specials.entryName(list, number));
        }
        replace(closing, closing, ")");
        return replace(index, index + 1, Specials.entryName(list, null) + ".apply(");
    }

    /** In {@code var x = x + 1}, the second x is the old one. */
    private void renameRedeclared() {
        if (snippet.form() == Snippet.Form.VARIABLES && snippet.declared().size() == 1) {
            String name = snippet.declared().get(0).name();
            IntStream.range(1, tokens.size())
                    .filter(i -> tokens.get(i).is(name) && tokens.get(i + 1).is("=", "[", ""))
                    .findFirst()
                    .ifPresent(i -> replace(i, i, REDECLARED + name));
        }
    }

    private int levelNamed(String simpleName) {
        List<Level> levels = nesting.levels();
        return IntStream.range(0, levels.size())
                .filter(i -> levels.get(i).type().getSimpleName().equals(simpleName))
                .findFirst()
                .orElse(-1);
    }

    private int replace(int first, int last, String replacement) {
        edits.add(new Edit(tokens.get(first).start(), tokens.get(last).end(), replacement));
        return last;
    }

    String text() {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (Edit edit : edits) {
            text.append(snippet.text(), done, edit.start()).append(edit.replacement());
            done = edit.end();
        }
        return text.append(snippet.text().substring(done)).toString();
    }

    /** Maps an offset in {@link #text} back to the snippet. */
    int original(int offset) {
        int shift = 0;
        for (Edit edit : edits) {
            if (offset < edit.start() + shift + edit.replacement().length()) {
                return Math.min(offset - shift, edit.start());
            }
            shift += edit.replacement().length() - (edit.end() - edit.start());
        }
        return offset - shift;
    }

    /** For each method called as {@code Name.super.method()}, that name. */
    Map<String, String> superInterfaces() {
        return superInterfaces;
    }
}
