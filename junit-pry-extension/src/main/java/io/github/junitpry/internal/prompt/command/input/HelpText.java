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
        byGroup(commands).forEach((group, manuals) -> {
            text.add(Style.HEADING, group.title()).newline();
            manuals.forEach(manual -> text.add(String.format(
                    "  %-18s %s\n",
                    withAliases(manual), manual.summary().replaceFirst("(?<=\\w\\.) [A-Za-z.].*", ""))));
        });
        return text.add("\nAnything else is Java. help NAME gives a command's flags and an example.\n");
    }

    static Text of(CommandSpec manual) {
        Text text = Text.of(Style.HEADING, manual.usage()).add("\n  " + manual.summary() + "\n");
        if (!manual.aliases().isEmpty()) {
            text.add("  Also: " + String.join(" ", manual.aliases()) + "\n");
        }
        manual.flags().forEach(flag -> text.add(String.format("  %-22s %s\n", flag.usage(), flag.meaning())));
        return text.add("  Example: " + manual.example() + "\n");
    }

    /** The body of {@code docs/commands.md}. */
    public static String reference(Collection<CommandSpec> commands) {
        StringBuilder page = new StringBuilder();
        byGroup(commands).forEach((group, manuals) -> {
            page.append("\n## ").append(group.title()).append("\n");
            for (CommandSpec manual : manuals) {
                page.append("\n### `").append(manual.usage()).append("`\n\n").append(manual.summary());
                if (!manual.aliases().isEmpty()) {
                    page.append(manual.aliases().stream().collect(joining("`, `", " Also `", "`.")));
                }
                page.append(" Example: `")
                        .append(manual.example())
                        .append("`\n")
                        .append(manual.flags().isEmpty() ? "" : "\n");
                manual.flags().forEach(flag -> page.append("- `" + flag.usage() + "`: " + flag.meaning() + "\n"));
            }
        });
        return page.toString();
    }

    private static String withAliases(CommandSpec manual) {
        return manual.name()
                + (manual.aliases().isEmpty() ? "" : " (" + manual.aliases().get(0) + ")");
    }

    private static Map<CommandSpec.Group, List<CommandSpec>> byGroup(Collection<CommandSpec> commands) {
        return commands.stream().collect(Collectors.groupingBy(CommandSpec::group, TreeMap::new, Collectors.toList()));
    }
}
