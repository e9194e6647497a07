package io.github.junitpry.internal.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A test's JVM that runs one experiment after another, for as long as it is open. */
public final class ExperimentJvm implements AutoCloseable {
    static final String MARK = "junit-pry-experiment:";
    static final String LIST = "list";
    static final String TEST = "T";
    static final String SUSPECT = "U";
    static final String SITE = "S";
    static final String END = "E";
    static final String ERROR = "!";

    private static final int LINES_OF_AN_ERROR = 20;
    private static final long SECONDS_TO_END = 5;

    private final TestLaunch.Started started;
    /** An empty answer stands for the end of its output. */
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    private final Deque<String> printed = new ConcurrentLinkedDeque<>();
    private final Map<String, List<String>> testsByClass = new LinkedHashMap<>();
    private final List<String> suspects = new ArrayList<>();

    public ExperimentJvm(TestLaunch launch, Map<String, String> properties) throws IOException {
        Map<String, String> all = new LinkedHashMap<>(properties);
        all.put(Replay.CONDITION, Replay.SERVES);
        all.put(SettingKey.ENABLED.key(), "true");
        for (SettingKey off : List.of(SettingKey.EXPLAIN, SettingKey.RECORD, SettingKey.ON_FAILURE)) {
            all.put(off.key(), "false");
        }
        all.put(SettingKey.REPORT.key(), "");
        started = launch.withQuickStart().start(all, builder -> builder.redirectErrorStream(true));
        Background.start("experiments", this::read);
    }

    private void read() {
        try (BufferedReader in = started.process().inputReader(UTF_8)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.startsWith(MARK)) {
                    answers.add(line.substring(MARK.length()));
                } else if (!line.isBlank() && printed.add(line) && printed.size() > LINES_OF_AN_ERROR) {
                    printed.remove();
                }
            }
        } catch (IOException ended) {
            // The same as the end of its output.
        }
        answers.add("");
    }

    /** After an outcome that is unfinished, this JVM is of no more use. */
    public Outcome run(Condition condition, Duration limit) throws InterruptedException {
        return ask(
                Stream.concat(Stream.of(condition.toString()), condition.only().stream())
                        .collect(joining("\t")),
                limit);
    }

    /** What {@code pry run} takes for each test of the module, by its class. */
    public Map<String, List<String>> testsByClass(Duration limit) throws InterruptedException {
        Outcome unused = ask(LIST, limit);
        return testsByClass;
    }

    /** Of those tests, the ones whose own code sets something global. */
    public List<String> suspects() {
        return suspects;
    }

    private Outcome ask(String request, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        List<Site> sites = new ArrayList<>();
        try {
            started.process().getOutputStream().write((request + "\n").getBytes(UTF_8));
            started.process().getOutputStream().flush();
        } catch (IOException ended) {
            // Its output has ended too.
        }
        while (true) {
            String answer = answers.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (answer == null || answer.isEmpty()) {
                return new Outcome(
                        Outcome.Status.UNFINISHED, "", answer == null ? "" : String.join("\n", printed), sites);
            }
            String[] fields = answer.substring(1).split("\t", 3);
            switch (answer.substring(0, 1)) {
                case SITE -> sites.add(Site.decode(answer.substring(1)));
                case SUSPECT -> suspects.add(fields[0]);
                case TEST ->
                    testsByClass
                            .computeIfAbsent(fields[0].replaceFirst("\\$.*", ""), key -> new ArrayList<>())
                            .add(fields[1]);
                case END -> {
                    return new Outcome(Outcome.Status.valueOf(fields[0]), fields[1], fields[2], sites);
                }
                default -> throw new UserException(answer.substring(1));
            }
        }
    }

    /** It gets a moment to delete the files that its tests have made. */
    @Override
    public void close() {
        started.process().destroy();
        try {
            started.process().waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        started.process().destroyForcibly();
        started.cleanUp();
    }
}
