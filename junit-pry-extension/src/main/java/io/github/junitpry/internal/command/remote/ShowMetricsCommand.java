package io.github.junitpry.internal.command.remote;

import io.github.junitpry.internal.extend.MetricTable;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Text;

/** Lists the metrics. */
public final class ShowMetricsCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.REMOTE, "show-metrics", "List the numbers of Pry.metrics().");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Text text = new Text();
        MetricTable.SHARED
                .values()
                .forEach((name, value) -> text.add(name + " = " + value).newline());
        repl.screen().page(text.spans().isEmpty() ? Text.of("No metrics.\n") : text);
    }
}
