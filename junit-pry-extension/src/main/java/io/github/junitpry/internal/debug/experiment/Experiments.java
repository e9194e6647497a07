package io.github.junitpry.internal.debug.experiment;

import io.github.junitpry.agent.access.CodeOwner;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.agent.vary.VariationHooks;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.debug.stop.Debuggee;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs experiments one after another, in a JVM that is there only for them. */
public final class Experiments {
    private final Debuggee debuggee;
    private final VariationHooks hooks;
    private final Set<Object> unseeded =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private final Deque<Path> filesMade = new ConcurrentLinkedDeque<>();
    private volatile @Nullable Experiment current;

    public Experiments(Debuggee debuggee) {
        this.debuggee = debuggee;
        try {
            this.hooks = debuggee.agent().variationHooks();
        } catch (AgentUnavailableException | IllegalStateException e) {
            throw new UserException(String.valueOf(e.getMessage()));
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::deleteFilesMade, CodeOwner.THREAD_NAME + "clean-up"));
    }

    public Experiment begin(Condition condition) {
        return ThreadIsolation.run(() -> {
            Experiment experiment = new Experiment(condition, debuggee, unseeded);
            current = experiment;
            hooks.use(experiment);
            return experiment;
        });
    }

    /** Returns the lines at which anything entered its run. */
    public List<Site> end(Experiment experiment) {
        return ThreadIsolation.run(() -> {
            experiment.filesMade().forEach(filesMade::push);
            return experiment.end();
        });
    }

    /** A file that one run has made would change the runs in the next JVM. A folder that holds others stays. */
    private void deleteFilesMade() {
        Stream.ofNullable(current).flatMap(each -> each.filesMade().stream()).forEach(filesMade::push);
        filesMade.forEach(file -> file.toFile().delete());
    }
}
