package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.MetricTable;

/** Lists the metrics. */
public record ShowMetricsCommand(MetricTable metrics, Screen screen) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.REMOTE, "show-metrics", "List the numbers of Pry.metrics().");

    @Override
    public void run(Arguments arguments) {
        Text text = new Text();
        metrics.values().forEach((name, value) -> text.add(name + " = " + value).newline());
        screen.page(text.spans().isEmpty() ? Text.of("No metrics.\n") : text);
    }
}
