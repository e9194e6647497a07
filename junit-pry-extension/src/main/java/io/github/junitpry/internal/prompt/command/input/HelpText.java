package io.github.junitpry.internal.prompt.command.input;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The help of commands, for the screen and for the reference. */
public final class HelpText {
    private HelpText() {}

    static Text overview(Collection<CommandSpec> commands) {
        Text text = new Text();
        byGroup(commands).forEach((group, specs) -> {
            text.add(Style.HEADING, group.title()).newline();
            specs.forEach(spec -> text.add(String.format(
                    "  %-18s %s\n", withAliases(spec), spec.summary().replaceFirst("(?<=\\w\\.) [A-Za-z.].*", ""))));
        });
        return text.add("\nAnything else is Java. help NAME gives a command's flags and an example.\n");
    }

    static Text of(CommandSpec spec) {
        Text text = Text.of(Style.HEADING, spec.usage()).add("\n  " + spec.summary() + "\n");
        if (!spec.aliases().isEmpty()) {
            text.add("  Also: " + String.join(" ", spec.aliases()) + "\n");
        }
        spec.flags().forEach(flag -> text.add(String.format("  %-22s %s\n", flag.usage(), flag.meaning())));
        return text.add("  Example: " + spec.example() + "\n");
    }

    /** The body of {@code docs/commands.md}. */
    public static String reference(Collection<CommandSpec> commands) {
        StringBuilder page = new StringBuilder();
        byGroup(commands).forEach((group, specs) -> {
            page.append("\n## ").append(group.title()).append("\n");
            for (CommandSpec spec : specs) {
                page.append("\n### `").append(spec.usage()).append("`\n\n").append(spec.summary());
                if (!spec.aliases().isEmpty()) {
                    page.append(spec.aliases().stream().collect(joining("`, `", " Also `", "`.")));
                }
                page.append(" Example: `")
                        .append(spec.example())
                        .append("`\n")
                        .append(spec.flags().isEmpty() ? "" : "\n");
                spec.flags().forEach(flag -> page.append("- `" + flag.usage() + "`: " + flag.meaning() + "\n"));
            }
        });
        return page.toString();
    }

    private static String withAliases(CommandSpec spec) {
        return spec.name()
                + (spec.aliases().isEmpty() ? "" : " (" + spec.aliases().get(0) + ")");
    }

    private static Map<CommandSpec.Group, List<CommandSpec>> byGroup(Collection<CommandSpec> commands) {
        return commands.stream().collect(Collectors.groupingBy(CommandSpec::group, TreeMap::new, Collectors.toList()));
    }
}
