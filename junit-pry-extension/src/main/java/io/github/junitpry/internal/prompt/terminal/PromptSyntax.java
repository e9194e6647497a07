package io.github.junitpry.internal.prompt.terminal;

import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.prompt.console.Prompt;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;

/** Tells JLine where an input ends, what can complete it and how to colour it, by asking the {@link Prompt}. */
final class PromptSyntax extends DefaultHighlighter implements Parser, Completer {
    private static final int MAX_COLOURED = 20_000;

    private record Word(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }

    private final Prompt prompt;
    private final Theme theme;
    private final Keys keys;

    PromptSyntax(Prompt prompt, Theme theme, Keys keys) {
        this.prompt = prompt;
        this.theme = theme;
        this.keys = keys;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && prompt.goesOn(line, keys.ahead())) {
            throw new EOFError(-1, -1, "incomplete");
        }
        int end = Math.min(cursor, line.length());
        int start = end;
        while (start > 0 && Character.isJavaIdentifierPart(line.charAt(start - 1))) {
            start--;
        }
        return new Word(line, end, line.substring(start, end));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        Prompt.Completion completion = prompt.complete(line.line().substring(0, line.cursor()));
        int alreadyThere = Math.max(0, completion.replaced() - line.word().length());
        for (String word : completion.words()) {
            String safe = ControlCharacters.spelledOut(word);
            candidates.add(new Candidate(safe.substring(alreadyThere), safe.strip(), null, null, null, null, false));
        }
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        boolean plain = reader.getSearchTerm() != null
                || buffer.length() > MAX_COLOURED
                || buffer.contains("\t")
                || !ControlCharacters.spelledOut(buffer).equals(buffer);
        return plain
                ? super.highlight(reader, buffer)
                : AttributedString.fromAnsi(theme.render(Syntax.highlight(buffer)));
    }
}
