package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.input.Snippet.Form;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.Javac;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Asks javac's parser what an input holds and where each part ends. A statement comes first, as in JShell. */
public final class InputParser {
    /** An input is parsed when its line ends, and wanted again when it is evaluated. */
    private static final int KEPT = 4;

    private final Map<String, ParsedInput> recent = new LinkedHashMap<>();

    /** Any view serves. That of the input saves javac a context. */
    public ParsedInput parse(String input, Javac javac, AccessLevel view) {
        synchronized (recent) {
            ParsedInput known = recent.get(input);
            if (known != null) {
                return known;
            }
        }
        ParsedInput parsed = read(Underscores.rename(input), javac, view);
        synchronized (recent) {
            recent.put(input, parsed);
            if (recent.size() > KEPT) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return parsed;
    }

    private static ParsedInput read(String text, Javac javac, AccessLevel view) {
        Tokens tokens = Tokens.of(text);
        int length = tokens.size() - (tokens.last().is(";") ? 1 : 0);
        if (isPlainChain(tokens, length) && !Tokens.withComments(text).last().open()) {
            Token last = tokens.get(length - 1);
            int start = tokens.get(0).start();
            Form form = last.is(")") ? Form.CALL : Form.EXPRESSION;
            return new ParsedInput(List.of(Snippet.plain(form, text.substring(start, last.end()), start)), null, false);
        }
        Token stray = tokens.strayBracket();
        if (stray != null) {
            // It would close the class that the text is parsed in.
            return new ParsedInput(
                    List.of(),
                    new CompileError(stray.start(), "stray", "this '" + stray.text() + "' closes nothing"),
                    false);
        }
        List<Snippet> snippets = new ArrayList<>();
        for (Token token : tokens) {
            if (!token.is(";")
                    && (snippets.isEmpty()
                            || token.start()
                                    >= snippets.get(snippets.size() - 1).end())) {
                List<ParseAttempt.Kind> kinds =
                        token.is("import") ? List.of(ParseAttempt.Kind.IMPORT) : ParseAttempt.Kind.OF_CODE;
                List<String> sources = kinds.stream()
                        .map(kind -> kind.source(text.substring(token.start())))
                        .toList();
                ParsedInput next = javac.compile(
                        view,
                        sources,
                        Map.of(),
                        compilation -> choose(IntStream.range(0, kinds.size())
                                .mapToObj(i ->
                                        new ParseAttempt(kinds.get(i), compilation, i, text, token.start(), tokens))
                                .toList()));
                snippets.addAll(next.snippets());
                if (next.error() != null) {
                    return new ParsedInput(snippets, next.error(), next.endsEarly());
                }
            }
        }
        return new ParsedInput(snippets, null, false);
    }

    /** Most inputs are like {@code a.b(c).d}, which has one reading only. Knowing that saves a run of the parser. */
    private static boolean isPlainChain(Tokens tokens, int length) {
        int at = 0;
        do {
            if (!tokens.get(at).isName()) {
                return false;
            }
            at = tokens.get(at + 1).is("(") ? tokens.partnerOf(at + 1) + 1 : at + 1;
        } while (at > 0 && tokens.get(at++).is("."));
        return at == length + 1 && tokens.stream().noneMatch(token -> token.is("{"));
    }

    /** The leading snippets of the first reading that has any; else the error of the one that came furthest. */
    private static ParsedInput choose(List<ParseAttempt> readings) {
        for (ParseAttempt reading : readings) {
            List<Snippet> found = reading.snippets();
            if (!found.isEmpty() && found.get(0).form() == Form.SWITCH) {
                // It may be an expression too, or the start of one.
                List<Snippet> value = readings.get(1).snippets();
                found = value.isEmpty()
                        ? List.of(found.get(0).as(Form.STATEMENT))
                        : value.get(0).end() == found.get(0).end() ? found.subList(0, 1) : value;
            }
            if (!found.isEmpty()) {
                return new ParsedInput(found, null, false);
            }
        }
        CompileError furthest = readings.stream()
                .map(ParseAttempt::error)
                .reduce((best, other) -> other.offset() > best.offset()
                                || (best.code().contains("not.stmt") && other.offset() == best.offset())
                        ? other
                        : best)
                .orElseThrow();
        return new ParsedInput(List.of(), furthest, readings.stream().anyMatch(ParseAttempt::endsEarly));
    }
}
