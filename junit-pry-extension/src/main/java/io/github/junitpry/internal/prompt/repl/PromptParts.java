package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.Session;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.command.Watches;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.UserExtensions;
import java.util.function.Consumer;

/** The dependencies that {@link BuiltIns} can pass to a command, besides the parts of the stop. */
record PromptParts(
        Session session,
        Screen screen,
        PositionView view,
        InterpolatedValue expressions,
        UserState user,
        Watches watches,
        Consumer<String> debugger) {
    UserExtensions extensions() {
        return user.extensions();
    }
}
