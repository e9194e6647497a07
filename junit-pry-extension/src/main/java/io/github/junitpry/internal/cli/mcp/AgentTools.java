package io.github.junitpry.internal.cli.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tools. Each answer is text that ends with what can be asked next. */
final class AgentTools {
    static final List<String> NAMES =
            List.of("debug_test", "ask", "try_again", "end", "explain_failures", "find_flake");

    /** {@code data} is its structured content, if it has any. */
    record Answer(String text, boolean isError, @Nullable JsonObject data) {
        Answer(String text, boolean isError) {
            this(text, isError, null);
        }
    }

    /** What {@code debug_test} was given. */
    private record Wanted(Path folder, String test, List<String> breakpoints) {}

    private static final String CWD = "A folder of the project. By default, the server's own.";
    private static final int MAX_ANSWER = 12_000;
    private static final int MAX_INPUTS = 50;
    private static final int ROOM_KEPT = 500;

    private final Duration patience;
    private @Nullable Wanted wanted;
    private volatile @Nullable AgentRun run;

    /** A {@code try-again} whose compilation has outlasted the call that began it. */
    private AgentRun.@Nullable Input retry;

    /** One whose answer is still to come. */
    private volatile @Nullable CommandRun command;

    AgentTools(Duration patience) {
        this.patience = patience;
    }

    List<Map<String, Object>> list() {
        String limits = " It answers within " + patience.toSeconds() + " s and " + MAX_ANSWER
                + " characters; if the test is still running, call ask with no inputs.";
        return List.of(
                tool(
                        "debug_test",
                        "Builds a Maven or Gradle project and runs one JUnit test, recorded. If it fails, one answer has the message, source, locals, stack, and the"
                                + " explanation: what differs, its trail back to the line that computed it, and ranked suspects. The test stays stopped there for ask. It ends any earlier test."
                                + limits,
                        List.of("test"),
                        "test",
                        text("CartTest#total, CartTest for all of a class, or CartTest.java:17 to stop at that line."),
                        "cwd",
                        text(CWD),
                        "break",
                        texts("Places to stop at too, such as Cart.java:20, Cart#add, or Cart#add if price < 0.")),
                tool(
                        "ask",
                        "Runs inputs at the stop, in order, and gives the output of each and where the test stands. An input is any Java, private members too, or a command: why EXPR, why @MOMENT,"
                                + " changes EXPR, story, story Class#method, goto MOMENT, back, present, ls -l, bt, up, cd-cause, next, step, finish, break PLACE, continue, help."
                                + " Inputs pause a test that is running." + limits,
                        List.of(),
                        "inputs",
                        texts("For example [\"why total\", \"cart.items.size()\"]. With none, it waits for the test.")),
                tool(
                        "try_again",
                        "Compiles the files that were edited and runs the test again, in the same JVM if it is still stopped. It answers as debug_test does."
                                + limits,
                        List.of()),
                tool(
                        "end",
                        "Lets the run end with no more stops, and gives its result. A test that does not end within "
                                + patience.toSeconds() + " s is killed.",
                        List.of()),
                tool(
                        "explain_failures",
                        "Builds a Maven or Gradle project, runs tests and says why they fail. Failures that come through one line are"
                                + " a group, each with what differs, its trail and ranked suspects. Nothing stays stopped."
                                + limits,
                        List.of(),
                        "tests",
                        texts(
                                "Tests, patterns such as Cart*Test, or packages. By default, those that failed in the last build."),
                        "cwd",
                        text(CWD),
                        "since",
                        text("A commit at which the tests passed."),
                        "prove",
                        Json.object(
                                "type",
                                "boolean",
                                "description",
                                "Also find a change to undo or a condition to turn after which they pass. It repeats the tests' side effects.")),
                tool(
                        "find_flake",
                        "Runs a test that only sometimes fails many times, and names the one thing that decides it, with its line: an"
                                + " earlier test, an order of iteration, the clock, the zone, the locale, random numbers or a thread."
                                + " It repeats the side effects of the module's tests." + limits,
                        List.of("test"),
                        "test",
                        text("As in CartTest#total."),
                        "cwd",
                        text(CWD),
                        "timeout",
                        text("The longest search, such as 30s. By default, 2m.")));
    }

    private static Map<String, Object> tool(
            String name, String description, List<String> required, Object... properties) {
        return Json.object(
                "name",
                name,
                "description",
                description,
                "inputSchema",
                Json.object(
                        "type",
                        "object",
                        "properties",
                        Json.object(properties),
                        "required",
                        required,
                        "additionalProperties",
                        false));
    }

    private static Object text(String description) {
        return Json.object("type", "string", "description", description);
    }

    private static Object texts(String description) {
        return Json.object("type", "array", "items", Json.object("type", "string"), "description", description);
    }

    /** {@code arrival} is when the call came, by {@link System#nanoTime}. */
    Answer call(String name, JsonObject arguments, long arrival) throws InterruptedException {
        long deadline = arrival + patience.toNanos();
        Answer answer;
        try {
            checkNames(name, arguments);
            answer = switch (name) {
                case "debug_test" -> start(wantedIn(arguments), deadline);
                case "ask" -> ask(textsIn(arguments, "inputs"), deadline);
                case "try_again" -> tryAgain(deadline);
                case "explain_failures" -> explain(arguments, deadline);
                case "find_flake" -> findFlake(arguments, deadline);
                default -> end(deadline);
            };
        } catch (RuntimeException trouble) {
            answer = new Answer("error: " + (trouble instanceof UserException ? trouble.getMessage() : trouble), true);
        }
        return new Answer(
                Excerpts.of(ControlCharacters.spelledOut(answer.text()), MAX_ANSWER), answer.isError(), answer.data());
    }

    private void checkNames(String name, JsonObject arguments) {
        JsonObject schema = JsonParser.parseString(
                        Json.of(list().get(NAMES.indexOf(name)).get("inputSchema")))
                .getAsJsonObject();
        Set<String> known = schema.getAsJsonObject("properties").keySet();
        for (String given : arguments.keySet()) {
            if (!known.contains(given)) {
                throw new UserException(name + " has no argument " + given + ", so nothing was done. It takes "
                        + (known.isEmpty() ? "none" : String.join(", ", known)) + "."
                        + SpellingHints.hint(given, known));
            }
        }
    }

    /** What a call that has not answered yet is waiting for. */
    String activity() {
        AgentRun known = run;
        return switch (command != null
                ? AgentRun.State.RUNNING
                : known == null ? AgentRun.State.BUILDING : known.state()) {
            case BUILDING -> "The project is being built.";
            case RUNNING -> "The test is running.";
            case STOPPED -> "An input or a compilation is running.";
            case ENDED -> "The run has ended.";
        };
    }

    private static Wanted wantedIn(JsonObject arguments) {
        List<String> test = textsIn(arguments, "test");
        if (test.size() != 1 || test.get(0).startsWith("-")) {
            throw new UserException("debug_test needs one test, as in {\"test\": \"CartTest#total\"}.");
        }
        return new Wanted(folderIn(arguments), test.get(0), textsIn(arguments, "break"));
    }

    private static Path folderIn(JsonObject arguments) {
        return Path.of(String.join("", textsIn(arguments, "cwd"))).toAbsolutePath();
    }

    private Answer explain(JsonObject arguments, long deadline) throws InterruptedException {
        List<String> words = new ArrayList<>(List.of("why", "--json"));
        textsIn(arguments, "since").forEach(commit -> words.add("--since=" + commit));
        if (textsIn(arguments, "prove").contains("true")) {
            words.add("--prove");
        }
        return begin(
                arguments,
                words,
                "tests",
                "Next: edit the source and call explain_failures again, or debug_test to stop in a test.",
                deadline);
    }

    private Answer findFlake(JsonObject arguments, long deadline) throws InterruptedException {
        List<String> words = new ArrayList<>(List.of("flaky", "--json"));
        textsIn(arguments, "timeout").forEach(time -> words.add("--timeout=" + time));
        return begin(arguments, words, "test", "Next: edit the source and call find_flake again.", deadline);
    }

    /** An earlier test ends first, because the build may replace its classes. */
    private Answer begin(JsonObject arguments, List<String> words, String testsKey, String next, long deadline)
            throws InterruptedException {
        List<String> tests = textsIn(arguments, testsKey);
        if (tests.stream().anyMatch(test -> test.startsWith("-"))) {
            throw new UserException("a test's name does not begin with -. Name one as CartTest#total.");
        }
        close();
        command = new CommandRun(
                folderIn(arguments),
                Stream.concat(words.stream(), tests.stream()).toList(),
                next);
        return awaitCommand(deadline);
    }

    private Answer awaitCommand(long deadline) throws InterruptedException {
        Optional<Answer> answer = requireNonNull(command).answer(deadline);
        answer.ifPresent(done -> close());
        return answer.orElse(new Answer(
                "The tests are still running. Next: ask with no inputs waits again, and end stops them.", false));
    }

    /** One text counts as a list of one. */
    private static List<String> textsIn(JsonObject arguments, String key) {
        JsonElement given = requireNonNullElse(arguments.get(key), JsonNull.INSTANCE);
        List<JsonElement> all =
                given instanceof JsonArray list ? list.asList() : given.isJsonNull() ? List.of() : List.of(given);
        if (all.size() > MAX_INPUTS || !all.stream().allMatch(JsonElement::isJsonPrimitive)) {
            throw new UserException(key + " has to be text, or a list of at most " + MAX_INPUTS + " texts.");
        }
        return all.stream()
                .map(JsonElement::getAsString)
                .filter(each -> !each.isBlank())
                .toList();
    }

    private Answer start(Wanted test, long deadline) throws InterruptedException {
        close();
        AgentRun started = new AgentRun(test.folder(), test.test(), test.breakpoints());
        wanted = test;
        run = started;
        return new RunReport(started, deadline).whereItStands(true);
    }

    private AgentRun current() {
        AgentRun known = run;
        if (known == null) {
            throw new UserException("no test has been started. Call debug_test first.");
        }
        return known;
    }

    private Answer ask(List<String> inputs, long deadline) throws InterruptedException {
        if (command != null && inputs.isEmpty()) {
            return awaitCommand(deadline);
        }
        if (retry != null && inputs.isEmpty()) {
            return tryAgain(deadline);
        }
        if (retry != null) {
            throw new UserException(
                    "the result of try_again is still to come, so no input was run. Call ask with no inputs for it.");
        }
        AgentRun asked = current();
        RunReport report = new RunReport(asked, deadline);
        if (!inputs.isEmpty()) {
            report.pauseIfRunning();
        }
        for (int index = 0; index < inputs.size(); index++) {
            // Each of those that follow keeps a little room.
            int left = MAX_ANSWER * 2 / 3 - report.length();
            int later = inputs.size() - index - 1;
            report.addInput(
                    inputs.get(index), Math.max(left / (later + 1), Math.min(left / 2, left - later * ROOM_KEPT)));
        }
        return report.whereItStands(inputs.isEmpty());
    }

    private Answer tryAgain(long deadline) throws InterruptedException {
        AgentRun stopped = current();
        if (retry != null || stopped.state() == AgentRun.State.STOPPED) {
            AgentRun.Input sent = retry != null ? retry : stopped.send(",try-again");
            retry = null;
            if (!stopped.isAnswered(sent.answer(), deadline)) {
                retry = sent;
                return new Answer("The edit is still being built. Next: ask with no inputs waits again.", false);
            }
            JsonObject result = stopped.resultOf(sent, deadline);
            String output = result.get("output").getAsString().strip();
            UserException.Code code = result.has("code")
                    ? UserException.Code.ofWireName(result.get("code").getAsString())
                    : null;
            boolean needsABuild = code == UserException.Code.NEEDS_BUILD || code == UserException.Code.NO_TEST;
            if (!needsABuild && !result.get("ok").getAsBoolean()) {
                return new Answer(
                        output + "\n\nThe test is still stopped, on its old code. Next: fix that, and call try_again.",
                        true);
            }
            if (!needsABuild) {
                RunReport report = new RunReport(stopped, deadline);
                report.add(output);
                return report.whereItStands(true);
            }
        }
        return start(requireNonNull(wanted), deadline);
    }

    private Answer end(long deadline) throws InterruptedException {
        if (command != null) {
            close();
            return new Answer("The tests were stopped, so they have no result. Next: any other tool.", false);
        }
        AgentRun ending = current();
        if (retry != null) {
            ending.interrupt(retry.answer());
            retry = null;
        }
        while (ending.settle(deadline) == AgentRun.State.STOPPED && deadline - System.nanoTime() > 0) {
            ending.input(",disable-pry", deadline);
        }
        if (ending.state() == AgentRun.State.ENDED) {
            return new RunReport(ending, deadline).whereItStands(false);
        }
        close();
        return new Answer(
                "The test had not ended in time, and was killed, so it has no result. Next: debug_test.", false);
    }

    void close() {
        AgentRun known = run;
        Stream.ofNullable(command).forEach(CommandRun::close);
        command = null;
        run = null;
        retry = null;
        if (known != null) {
            known.session().close();
        }
    }
}
