package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.value.ValueNode;

/** Draws the debugger's events, each as one line. */
public final class EventText {
    private EventText() {}

    public static Text of(Event event) {
        if (event instanceof Event.Hit hit) {
            return Text.of(Style.NOTE, "Breakpoint " + hit.breakpoint());
        }
        if (event instanceof Event.Thrown thrown) {
            return ExceptionText.headline(thrown.exception());
        }
        if (event instanceof Event.Failed failed) {
            return new Text().newline().add(failed.test() + " failed: ").add(ExceptionText.headline(failed.failure()));
        }
        if (event instanceof Event.Returned returned) {
            ValueNode value = returned.value();
            return Text.of(Style.NOTE, "returned: ").add(value == null ? Text.of("void") : ValuePrinter.full(value));
        }
        if (event instanceof Event.Writing writing) {
            return Text.of(Style.NOTE, "About to write " + writing.write().expression() + ": ")
                    .add(ValuePrinter.brief(writing.write().before()))
                    .add(" -> ")
                    .add(ValuePrinter.brief(writing.write().after()));
        }
        if (event instanceof Event.Paused) {
            return Text.of(Style.NOTE, "Paused.");
        }
        if (event instanceof Event.Problem problem) {
            return Text.of(Style.ERROR, "error: ").add(problem.text());
        }
        return event instanceof Event.Notice notice
                ? Text.of(Style.NOTE, notice.text())
                : Text.of(((Event.Logged) event).text());
    }
}
