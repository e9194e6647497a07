package io.github.junitpry.internal.java.compile;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.input.Snippet;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.scope.Nesting;
import io.github.junitpry.internal.java.scope.Nesting.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rewrites a snippet's text, replacing the words that would mean something else inside the {@link Wrapper}. */
final class SnippetRewriter {
    static final String REDECLARED = "$$new_";

    private record Edit(int start, int end, String replacement) {}

    private final Snippet snippet;
    private final Nesting nesting;
    private final Tokens tokens;
    private final Map<String, String> classNames;
    private final List<Edit> edits = new ArrayList<>();
    private final Map<String, String> superInterfaces = new HashMap<>();

    private final Set<Supertype> supertypes = new HashSet<>();
    private final Set<String> ownClasses = new HashSet<>();
    private final IntFunction<String> wrapperNames;

    /** {@code wrapperNames} gives the simple name of each level's wrapper class. */
    SnippetRewriter(
            Snippet snippet,
            Nesting nesting,
            Declarations declarations,
            AccessLevel view,
            IntFunction<String> wrapperNames) {
        this.wrapperNames = wrapperNames;
        this.snippet = snippet;
        this.nesting = nesting;
        this.tokens = Tokens.of(snippet.text());
        this.classNames = new HashMap<>(nesting.localClasses());
        classNames.putAll(declarations.classes());
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).is("class", "record", "enum", "interface")
                    && !tokens.get(i - 1).is(".")) {
                ownClasses.add(tokens.get(i + 1).text());
            }
        }
        classNames.keySet().removeAll(ownClasses);
        for (int i = 0; i < tokens.size(); i++) {
            i = tokens.get(i - 1).is(".", "::") ? i : rename(i);
        }
        renameRedeclared();
        for (Snippet.Declaration member : snippet.members()) {
            int at = member.start() - snippet.start();
            boolean becomesStatic = snippet.form() == Snippet.Form.STATIC_MEMBERS && !member.isStatic();
            edits.add(0, new Edit(at, at, (member.isClass() ? "" : "public ") + (becomesStatic ? "static " : "")));
        }
        if (view.open()) {
            // All methods look public there, so only a public one can override.
            snippet.narrowAccess()
                    .forEach(word -> edits.add(
                            0, new Edit(word.start() - snippet.start(), word.end() - snippet.start(), "public ")));
        }
        edits.sort(Comparator.comparingInt(Edit::start));
    }

    /** Returns the index of the last token that it dealt with. */
    private int rename(int index) {
        Token token = tokens.get(index);
        int innermost = nesting.levels().size() - 1;
        boolean ours = !snippet.isInOwnClass(token.start());
        int last = index;
        while (tokens.get(last).isName() && tokens.get(last + 1).is(".")) {
            last += 2;
        }
        String qualifier = last > index ? tokens.get(last - 2).text() : "";
        if (token.is("this") && ours) {
            replace(index, index, "$$this" + innermost);
        } else if (tokens.get(last).is("this") && levelNamed(qualifier) >= 0) {
            return replace(index, last, "$$this" + levelNamed(qualifier));
        } else if (tokens.get(last).is("super")
                && tokens.get(last + 1).is(".", "::")
                && supertypeOf(qualifier, ours) != null) {
            return renameSuper(index, last, requireNonNull(supertypeOf(qualifier, ours)));
        } else if (token.is("_in_", "_out_") && tokens.get(index + 1).is("[") && tokens.partnerOf(index + 1) > 0) {
            return renameEntry(index, tokens.partnerOf(index + 1));
        } else if (classNames.containsKey(token.text())) {
            replace(index, index, requireNonNull(classNames.get(token.text())));
        }
        return index;
    }

    private @Nullable Supertype supertypeOf(String qualifier, boolean ours) {
        int innermost = nesting.levels().size() - 1;
        Class<?>[] interfaces = nesting.innermost().type().getInterfaces();
        for (int i = 0; ours && i < interfaces.length; i++) {
            if (interfaces[i].getSimpleName().equals(qualifier)) {
                return new Supertype(innermost, i + 1);
            }
        }
        int level = qualifier.isEmpty() && ours ? innermost : levelNamed(qualifier);
        return level < 0 ? null : new Supertype(level, 0);
    }

    /** javac 17 leaves the receiver's class out of a method reference, so those go through the wrapper's own super. */
    private int renameSuper(int first, int last, Supertype supertype) {
        if (tokens.get(last + 1).is(".")) {
            supertypes.add(supertype);
            return replace(first, last, supertype.variable());
        }
        if (supertype.isInterface()) {
            superInterfaces.put(
                    tokens.get(last + 2).text(), tokens.get(last - 2).text());
        }
        return replace(first, last, wrapperNames.apply(supertype.level()) + ".super");
    }

    private int renameEntry(int index, int closing) {
        String list = tokens.get(index).text();
        String number = snippet.text()
                .substring(tokens.get(index + 1).end(), tokens.get(closing).start())
                .strip();
        if (number.matches("-?\\d{1,9}")) {
            return replace(index, closing, SpecialLocals.entryName(list, number));
        }
        replace(closing, closing, ")");
        return replace(index, index + 1, SpecialLocals.entryName(list, null) + ".apply(");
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
                .filter(i -> !simpleName.isEmpty() && !ownClasses.contains(simpleName))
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

    Set<Supertype> supertypes() {
        return supertypes;
    }

    /** For each reference such as {@code Name.super::method} to an interface's method, that name. */
    Map<String, String> superInterfaces() {
        return superInterfaces;
    }
}
