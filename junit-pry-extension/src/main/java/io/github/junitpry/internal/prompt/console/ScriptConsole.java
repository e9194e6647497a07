package io.github.junitpry.internal.prompt.console;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads lines that were written beforehand. It never waits. */
public final class ScriptConsole implements Console {
    private final Deque<String> lines;
    private final PrintStream out;

    public ScriptConsole(List<String> lines, PrintStream out) {
        this.lines = new ArrayDeque<>(lines);
        this.out = out;
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        return lines.poll();
    }

    @Override
    public @Nullable String peek() {
        return lines.peek();
    }

    @Override
    public void print(Text text, Theme theme) {
        out.print(text);
        out.flush();
    }
}
