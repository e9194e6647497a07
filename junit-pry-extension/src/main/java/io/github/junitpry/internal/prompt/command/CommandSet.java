package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.extend.UserCommands;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands by name and alias, and the rule that tells a command from Java. */
public final class CommandSet {
    /** A command as it was typed. */
    public record Call(CommandSpec spec, String name, String text) {}

    /** A further line of a method chain. No shell command looks like it. */
    public static final Pattern CHAINED =
            Pattern.compile("\\s*\\.\\s*(<[^(]*>)?[\\p{L}_$][\\w$]*\\s*\\(|[ \\t]+\\.\\p{L}");

    private static final Pattern GOES_ON_AS_JAVA =
            Pattern.compile("[-+*/%&|^<>!]*=|\\+\\+|--$|instanceof\\b|->|::|[-+*/%&|^<>?]+\\s+[^\\s-]");
    private static final Pattern GOES_ON_FROM_VARIABLE = Pattern.compile("\\.\\s*\\p{L}|\\[|[-+*/%<>]\\d");

    private final Map<String, CommandSpec> builtIn = new LinkedHashMap<>();
    private final Map<String, CommandSpec> byAnyName = new HashMap<>();
    private final Map<String, String> aliases = new ConcurrentSkipListMap<>();
    private final UserCommands added;

    public CommandSet(List<CommandSpec> specs, UserCommands added) {
        this.added = added;
        for (CommandSpec spec : specs) {
            builtIn.put(spec.name(), spec);
            spec.aliases().forEach(alias -> byAnyName.putIfAbsent(alias, spec));
        }
        byAnyName.putAll(builtIn);
    }

    public Collection<CommandSpec> all() {
        Map<String, CommandSpec> all = new LinkedHashMap<>(builtIn);
        added.all().forEach(each -> all.put(each.name(), AddedCommand.specOf(each)));
        return all.values();
    }

    public Optional<CommandSpec> named(String name) {
        UserCommands.Added own = added.named(name);
        return Optional.ofNullable(own != null ? AddedCommand.specOf(own) : byAnyName.get(name));
    }

    public List<String> names() {
        return Stream.concat(all().stream().map(CommandSpec::name), aliases.keySet().stream())
                .toList();
    }

    /** The user's own aliases, and what each stands for. */
    public Map<String, String> aliases() {
        return aliases;
    }

    /** Replaces a leading alias of the user's by its text. */
    public String expand(String input, Predicate<String> isVariable) {
        String word = firstWord(input.strip());
        String rest = input.strip().substring(word.length());
        String meaning = aliases.get(word.startsWith(",") ? word.substring(1) : word);
        return meaning != null && (word.startsWith(",") || !isJava(word, rest.strip(), isVariable))
                ? meaning + rest
                : input;
    }

    /** Null if the input is Java. */
    public @Nullable Call find(String input, Predicate<String> isVariable) {
        String line = input.strip();
        if (line.startsWith(".") && !line.matches("(?s)\\.\\d.*")) {
            return CHAINED.matcher(line).lookingAt()
                    ? null
                    : new Call(named(".CMD").orElseThrow(), ".", line.substring(1));
        }
        String word = firstWord(line);
        String rest = line.substring(word.length()).strip();
        Optional<CommandSpec> command = named(word);
        if (word.startsWith(",")) {
            return new Call(
                    command.or(() -> named(word.substring(1)))
                            .orElseThrow(() -> UserException.at(
                                    line,
                                    1,
                                    "there is no such command." + SpellingHints.hint(word.substring(1), names())
                                            + " See help.")),
                    word,
                    rest);
        }
        boolean isRaw = command.isPresent() && word.startsWith("^");
        return command.isEmpty()
                        || (!isRaw && isJava(word, rest, isVariable))
                        || (command.get().givesWayToVariables() && isVariable.test(word))
                ? null
                : new Call(command.get(), word, rest);
    }

    private static boolean isJava(String word, String rest, Predicate<String> isVariable) {
        return GOES_ON_AS_JAVA.matcher(rest).lookingAt()
                || (word.equals("!") && !rest.isEmpty())
                || (Token.KEYWORDS.contains(word) && rest.matches("\\w*\\s*;"))
                || ((word.length() == 1 || GOES_ON_FROM_VARIABLE.matcher(rest).lookingAt()) && isVariable.test(word));
    }

    public static String firstWord(String line) {
        int end = 0;
        while (end < line.length() && !Character.isWhitespace(line.charAt(end))) {
            end++;
        }
        return line.substring(0, end);
    }
}
