package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.text.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say which tests a command runs, and on what. */
public final class TestOptions {
    @Parameters(
            paramLabel = "TEST",
            description = {
                "CartTest, CartTest#total, CartTest.java:17, shop.CartTest.total, a pattern such as 'Cart*Test', a package,"
                        + " or cart.feature:3. What follows -- goes to the build tool."
            })
    private List<String> words = new ArrayList<>();

    @Option(
            names = {"--class-path", "-cp"},
            paramLabel = "PATH",
            description = "Run on this class path, with no build tool.")
    private @Nullable String classPath;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A system property of the test's JVM.")
    private Map<String, String> properties = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    public Map<String, String> properties() {
        return properties;
    }

    List<String> named() {
        return words.subList(0, words.size() - buildArguments().size());
    }

    /** A test that stands after {@code --}, with none before, is still the test. */
    List<String> buildArguments() {
        List<String> all = spec.commandLine().getParseResult().originalArgs();
        int afterDashes = all.contains("--") ? Math.min(words.size(), all.size() - all.indexOf("--") - 1) : 0;
        boolean beginsWithTest =
                afterDashes > 0 && afterDashes == words.size() && words.get(0).matches("[\\w./\\\\]*\\b\\p{Lu}.*");
        return words.subList(words.size() - afterDashes + (beginsWithTest ? 1 : 0), words.size());
    }

    /** The tests that are named, else those that failed in the last build. */
    TestChoice choice(Consumer<String> say) throws IOException {
        if (classPath != null && !buildArguments().isEmpty()) {
            throw new UserException("with --class-path there is no build tool to take "
                    + String.join(" ", buildArguments()) + ". Leave out one of them.");
        }
        if (classPath != null && named().isEmpty()) {
            throw new UserException("with --class-path there is no last build to take failures from. Name a test.");
        }
        return named().isEmpty() ? TestChoice.ofLastBuild(here(), say) : TestChoice.of(named());
    }

    /** For a command that takes one test. */
    public TestLaunch launchOfTheOneTest(String command) throws IOException, InterruptedException {
        if (named().size() != 1
                || TestChoice.isWildcard(TestChoice.of(named()).typed().get(0))) {
            throw new UserException(command + " takes one test, as in " + command + " 'CartTest#total'.");
        }
        return setUp(choice(reason -> {})).prepare().get(0);
    }

    /** The words that give another command the same build and JVM. */
    public List<String> asArguments() {
        List<String> words = new ArrayList<>(classPath == null ? List.of() : List.of("--class-path", classPath));
        properties.forEach((key, value) -> words.add("-D" + key + "=" + value));
        if (!buildArguments().isEmpty()) {
            words.add("--");
        }
        words.addAll(buildArguments());
        return words;
    }

    TestSetUp setUp(TestChoice choice) throws IOException {
        return classPath == null
                ? new ProjectSetUp(here(), choice, buildArguments())
                : new ClassPathSetUp(classPath, choice);
    }

    private static Path here() {
        return Path.of("").toAbsolutePath();
    }
}
