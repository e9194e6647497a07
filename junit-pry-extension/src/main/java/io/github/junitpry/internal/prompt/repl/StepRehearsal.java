package io.github.junitpry.internal.prompt.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.Understudy;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.Additions;
import io.github.junitpry.internal.prompt.terminal.Keys;
import io.github.junitpry.internal.prompt.terminal.LineEditor;
import io.github.junitpry.internal.prompt.terminal.Window;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Types {@code next} at a prompt that no one sees, so that the JIT has compiled that path before a person's first
 * steps. It has no hooks, plugins or rc files.
 */
final class StepRehearsal implements Pauses, Console {
    private static final byte[] NEXT = "next\r".getBytes(UTF_8);

    private final Understudy understudy;
    private final Keys keys = new Keys();
    private final LineEditor editor = new LineEditor(Window.local(0, 0), keys, OutputStream.nullOutputStream());
    private final UserState user = new UserState(new Screen(this, text -> {}), new Additions(), true);
    private final PromptMemory memory = new PromptMemory(List.of());

    StepRehearsal(Understudy understudy) {
        this.understudy = understudy;
    }

    void step() {
        new Repl(understudy.nextStop(), user, memory, this).rehearse();
    }

    @Override
    public void waitingAt(Stop stop, UserState waiting) {
        keys.add(NEXT, NEXT.length);
    }

    @Override
    public void busy() {}

    @Override
    public @Nullable String read(Prompt prompt) {
        return editor.read(prompt);
    }

    @Override
    public void print(Text text, Theme theme) {
        editor.print(text, theme);
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public boolean keepsHistory() {
        return false;
    }
}
