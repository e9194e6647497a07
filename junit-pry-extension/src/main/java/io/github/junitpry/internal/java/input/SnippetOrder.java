package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.input.Snippet.Form;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reorders the declarations of one input so that they can refer to each other. Methods and classes run no code when
 * they are declared, so they can be moved and joined; everything else keeps its order.
 */
public final class SnippetOrder {
    private final List<Snippet> snippets;
    private final IdentityHashMap<Snippet, Set<String>> words = new IdentityHashMap<>();

    private SnippetOrder(List<Snippet> typed) {
        this.snippets = new ArrayList<>(typed);
    }

    public static List<Snippet> of(List<Snippet> typed) {
        SnippetOrder order = new SnippetOrder(typed);
        if (typed.stream().anyMatch(snippet -> snippet.form() == Form.MEMBERS)) {
            for (int at = 0; at < order.snippets.size(); ) {
                at += order.settle(at) ? 1 : 0;
            }
        }
        return order.snippets;
    }

    /** Returns false if another snippet has come to this index, or this one has grown. */
    private boolean settle(int at) {
        Snippet snippet = snippets.get(at);
        for (int later = at + 1; later < snippets.size(); later++) {
            Snippet other = snippets.get(later);
            // A sealed class need not name its subclasses, and has to be compiled with them.
            boolean needs = uses(snippet, other) || (wordsOf(snippet).contains("sealed") && uses(other, snippet));
            if (other.form() != Form.MEMBERS || !needs || isDeclaredUpTo(at, other)) {
                continue;
            }
            if (snippet.form() == Form.MEMBERS) {
                snippets.set(at, snippet.with(snippets.remove(later)));
                return false;
            }
            if (snippet.form() == Form.VARIABLES && !uses(other, snippet)) {
                snippets.add(at, snippets.remove(later));
                return false;
            }
        }
        return snippet.form() != Form.MEMBERS || !moveAfterItsVariables(at);
    }

    private boolean moveAfterItsVariables(int at) {
        Snippet members = snippets.get(at);
        for (int later = at + 1; later < snippets.size() && !uses(snippets.get(later), members); later++) {
            if (snippets.get(later).form() == Form.VARIABLES && uses(members, snippets.get(later))) {
                snippets.add(later, snippets.remove(at));
                return true;
            }
        }
        return false;
    }

    /** Whether a snippet only declares something again, which is meant to happen in its turn. */
    private boolean isDeclaredUpTo(int at, Snippet again) {
        return snippets.subList(0, at + 1).stream()
                .flatMap(earlier -> earlier.members().stream())
                .anyMatch(first -> again.members().stream().anyMatch(first::isReplacedBy));
    }

    private boolean uses(Snippet user, Snippet declaring) {
        return declaring.declared().stream().anyMatch(declared -> wordsOf(user).contains(declared.name()));
    }

    private Set<String> wordsOf(Snippet snippet) {
        return words.computeIfAbsent(
                snippet,
                key -> Tokens.of(snippet.text()).stream().map(Token::text).collect(Collectors.toSet()));
    }
}
