package io.github.junitpry.internal.prompt.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Reads plain lines from standard input, for a runner that passes that on but has no terminal. */
public final class StdioConsole implements Console {
    private final BufferedReader in;
    private final PrintStream out;

    public StdioConsole(InputStream in, PrintStream out) {
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = out;
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        print(Text.of(prompt.text()), Theme.NONE);
        prompt.idle();
        try {
            return in.readLine();
        } catch (IOException closed) {
            return null;
        }
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public void print(Text text, Theme theme) {
        out.print(text);
        out.flush();
    }
}
