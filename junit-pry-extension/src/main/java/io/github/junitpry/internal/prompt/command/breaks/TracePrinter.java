package io.github.junitpry.internal.prompt.command.breaks;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.breakpoint.CallTrace;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a line for each call and return of a traced method. */
record TracePrinter(Screen screen, Values values) implements CallTrace.Listener {
    @Override
    public void called(String method, Frame frame) {
        Text line = start(method).add("(");
        String separator = "";
        for (Map.Entry<String, ValueNode> argument : values.localsOf(frame).entrySet()) {
            line.add(separator + argument.getKey() + "=").add(ValuePrinter.brief(argument.getValue()));
            separator = ", ";
        }
        screen.line(line.add(")"));
    }

    @Override
    public void returned(String method, @Nullable ValueNode value) {
        screen.line(start(method)
                .add(" returned")
                .add(value == null ? new Text() : Text.of(" ").add(ValuePrinter.brief(value))));
    }

    @Override
    public void threw(String method, int line, ValueNode exception) {
        screen.line(start(method).add(" line " + line + " threw ").add(ValuePrinter.full(exception)));
    }

    private static Text start(String method) {
        return Text.of(Style.NOTE, "trace: ").add(method);
    }
}
