package io.github.junitpry.internal.session;

import io.github.junitpry.internal.extend.UserCommands;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Nearest;
import io.github.junitpry.internal.text.Token;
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
    record Call(Command command, String name, String text) {}

    /** A further line of a method chain. No shell command looks like it. */
    static final Pattern CHAINED = Pattern.compile("\\s*\\.\\s*(<[^(]*>)?[\\p{L}_$][\\w$]*\\s*\\(|[ \\t]+\\.\\p{L}");

    private static final Pattern GOES_ON_AS_JAVA =
            Pattern.compile("[-+*/%&|^<>!]*=|\\+\\+|--$|instanceof\\b|->|::|[-+*/%&|^<>?]+\\s+[^\\s-]");
    private static final Pattern GOES_ON_FROM_VARIABLE = Pattern.compile("\\.\\s*\\p{L}|\\[|[-+*/%<>]\\d");

    private final Map<String, Command> builtIn = new LinkedHashMap<>();
    private final Map<String, Command> byAnyName = new HashMap<>();
    private final Map<String, String> aliases = new ConcurrentSkipListMap<>();

    public CommandSet(List<Command> commands) {
        for (Command command : commands) {
            Manual manual = command.manual();
            builtIn.put(manual.name(), command);
            manual.aliases().forEach(alias -> byAnyName.putIfAbsent(alias, command));
        }
        byAnyName.putAll(builtIn);
    }

    public Collection<Command> all() {
        Map<String, Command> all = new LinkedHashMap<>(builtIn);
        UserCommands.SHARED.all().forEach(added -> all.put(added.name(), new AddedCommand(added)));
        return all.values();
    }

    public Optional<Command> named(String name) {
        UserCommands.Added added = UserCommands.SHARED.named(name);
        return Optional.ofNullable(added != null ? new AddedCommand(added) : byAnyName.get(name));
    }

    public List<String> names() {
        return Stream.concat(all().stream().map(command -> command.manual().name()), aliases.keySet().stream())
                .toList();
    }

    /** The user's own aliases, and what each stands for. */
    public Map<String, String> aliases() {
        return aliases;
    }

    /** Replaces a leading alias of the user's by its text. */
    String expand(String input, Predicate<String> isVariable) {
        String word = firstWord(input.strip());
        String rest = input.strip().substring(word.length());
        String meaning = aliases.get(word.startsWith(",") ? word.substring(1) : word);
        return meaning != null && (word.startsWith(",") || !isJava(word, rest.strip(), isVariable))
                ? meaning + rest
                : input;
    }

    /** Null if the input is Java. */
    @Nullable
    Call find(String input, Predicate<String> isVariable) {
        String line = input.strip();
        if (line.startsWith(".") && !line.matches("(?s)\\.\\d.*")) {
            return CHAINED.matcher(line).lookingAt()
                    ? null
                    : new Call(named(".CMD").orElseThrow(), ".", line.substring(1));
        }
        String word = firstWord(line);
        String rest = line.substring(word.length()).strip();
        Optional<Command> command = named(word);
        if (word.startsWith(",")) {
            return new Call(
                    command.or(() -> named(word.substring(1)))
                            .orElseThrow(() -> Mistake.at(
                                    line,
                                    1,
                                    "there is no such command." + Nearest.hint(word.substring(1), names())
                                            + " See help.")),
                    word,
                    rest);
        }
        boolean isRaw = command.isPresent() && word.startsWith("^");
        return command.isEmpty() || (!isRaw && isJava(word, rest, isVariable))
                ? null
                : new Call(command.get(), word, rest);
    }

    private static boolean isJava(String word, String rest, Predicate<String> isVariable) {
        return GOES_ON_AS_JAVA.matcher(rest).lookingAt()
                || (word.equals("!") && !rest.isEmpty())
                || (Token.KEYWORDS.contains(word) && rest.matches("\\w*\\s*;"))
                || ((word.length() == 1 || GOES_ON_FROM_VARIABLE.matcher(rest).lookingAt()) && isVariable.test(word));
    }

    static String firstWord(String line) {
        int end = 0;
        while (end < line.length() && !Character.isWhitespace(line.charAt(end))) {
            end++;
        }
        return line.substring(0, end);
    }
}
