package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.agent.frame.SpockNames;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Spock, whose features have a name for people and another in the class file. */
final class SpockEngine implements Engine {

    @Override
    public String name() {
        return "Spock";
    }

    @Override
    public @Nullable Method methodOf(TestNode test) {
        if (!(test.source() instanceof MethodSource source)) {
            return null;
        }
        return Members.hierarchy(source.getJavaClass()).stream()
                .flatMap(Members::declared)
                .filter(method -> SpockNames.featureOf(method).equals(Optional.of(source.getMethodName())))
                .findFirst()
                .orElse(null);
    }

    @Override
    public String teardownBeforeFailure() {
        return "its cleanup";
    }

    @Override
    public String repeatedByLauncher() {
        return "setupSpec and cleanupSpec";
    }

    @Override
    public Optional<InPlaceRerun> rerunsIn(Agent agent) {
        return new NodeTasks(agent).rerunsInCurrent();
    }
}
