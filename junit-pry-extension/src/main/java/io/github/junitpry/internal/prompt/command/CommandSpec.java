package io.github.junitpry.internal.prompt.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a command is called. Its help, its completion, the parsing of its flags and the reference are all made from this. */
public final class CommandSpec {
    /** The headings of {@code help}. */
    public enum Group {
        RUN,
        PAST,
        LEAVE,
        BREAK,
        STACK,
        LOOK,
        INPUT,
        FIX,
        REMOTE,
        ADDED;

        public String title() {
            return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
        }
    }

    /** What follows the flags. */
    public enum Operand {
        NONE,
        WORDS,
        JAVA,
        /** A class, a method or a place in the source. */
        CODE,
        FILE,
        COMMAND,
        /** Text that the command reads itself, with no flags and with {@code #{…}} left in. */
        RAW
    }

    /** {@code value} names what follows the flag, if anything does; square brackets make it an optional number. */
    public record Flag(List<String> names, String value, String meaning) {
        public String usage() {
            return (String.join(", ", names) + " " + value).strip();
        }
    }

    private final Group group;
    private final String usage;
    private final String summary;
    private final List<String> aliases = new ArrayList<>();
    private final List<Flag> flags = new ArrayList<>();
    private Operand operand;
    private List<String> choices = List.of();
    private String example;
    private boolean repeats;
    private boolean needsThePresent;
    private boolean yields;

    /** {@code usage} is the command's name and then its operand. */
    public CommandSpec(Group group, String usage, String summary) {
        this.group = group;
        this.usage = usage;
        this.summary = summary;
        this.operand = usage.contains(" ") ? Operand.WORDS : Operand.NONE;
        this.example = name();
    }

    public CommandSpec alias(String... names) {
        aliases.addAll(List.of(names));
        return this;
    }

    /** {@code usage} is as in {@code -G --grep PATTERN}. */
    public CommandSpec flag(String usage, String meaning) {
        List<String> names =
                Stream.of(usage.split(" ")).filter(word -> word.startsWith("-")).toList();
        flags.add(new Flag(
                names, usage.substring(String.join(" ", names).length()).strip(), meaning));
        return this;
    }

    public CommandSpec takes(Operand kind) {
        operand = kind;
        return this;
    }

    public CommandSpec takesOneOf(List<String> words) {
        choices = words;
        return this;
    }

    public CommandSpec example(String input) {
        example = input;
        return this;
    }

    /** An empty input runs it again. */
    public CommandSpec repeatedByEnter() {
        repeats = true;
        return this;
    }

    /** It acts on the live test, so the past refuses it. */
    public CommandSpec onlyInThePresent() {
        needsThePresent = true;
        return this;
    }

    public boolean needsThePresent() {
        return needsThePresent;
    }

    /** Marks one that came after release 0.1.0. */
    public CommandSpec yielding() {
        yields = true;
        return this;
    }

    /** Whether release 0.1.0 lacked it, so that users' variables may have its name. */
    public boolean givesWayToVariables() {
        return yields || group == Group.PAST;
    }

    public boolean isRepeatedByEnter() {
        return repeats;
    }

    public String example() {
        return example;
    }

    public String name() {
        return usage.split(" ", 2)[0];
    }

    public Group group() {
        return group;
    }

    public String usage() {
        return usage;
    }

    public String summary() {
        return summary;
    }

    public List<String> aliases() {
        return aliases;
    }

    public List<Flag> flags() {
        return flags;
    }

    public Operand operand() {
        return operand;
    }

    public List<String> choices() {
        return choices;
    }
}
