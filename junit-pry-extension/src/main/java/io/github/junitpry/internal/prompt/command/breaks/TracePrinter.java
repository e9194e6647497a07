package io.github.junitpry.internal.prompt.command.breaks;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.breakpoint.CallTrace;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a line for each call and return of a traced method. */
record TracePrinter(Screen screen, Values values) implements CallTrace.Listener {
    private static final int DEEPEST = 20;

    /** The characters that a receiver gets. */
    private static final int RECEIVER = 30;

    @Override
    public void called(CallTrace.Level call, Frame frame) {
        Text line = start(call).add("(");
        String separator = "";
        for (Map.Entry<String, ValueNode> argument : values.localsOf(frame).entrySet()) {
            line.add(separator + argument.getKey() + "=").add(ValuePrinter.brief(argument.getValue()));
            separator = ", ";
        }
        Object receiver = frame.self();
        screen.line(line.add(")")
                .add(
                        receiver == null || Proxy.isProxyClass(receiver.getClass())
                                ? new Text()
                                : Text.of(Style.NOTE, " on ")
                                        .add(ValuePrinter.terse(values.inPassing(receiver), RECEIVER))));
    }

    @Override
    public void returned(CallTrace.Level call, @Nullable ValueNode value) {
        screen.line(start(call)
                .add(" returned")
                .add(value == null ? new Text() : Text.of(" ").add(ValuePrinter.brief(value))));
    }

    @Override
    public void threw(CallTrace.Level call, int line, ValueNode exception) {
        screen.line(start(call).add(" line " + line + " threw ").add(ValuePrinter.full(exception)));
    }

    private static Text start(CallTrace.Level call) {
        return Text.of(Style.NOTE, "trace: ").add("  ".repeat(Math.min(call.depth(), DEEPEST)) + call.method());
    }
}
