package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.scope.StateDigest;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The debugger's state for one test, from its first stop to its end. */
public final class TestState {
    private final Agent agent;
    private final int size;
    private final List<String> firstInputs;
    private final TestDraft draft = new TestDraft();
    private Declarations declarations = new Declarations();
    private SpecialLocals specials;
    private @Nullable InputChanges changes;
    private volatile @Nullable String inputAtFailure;

    /** {@code size} is how many inputs and results are kept. */
    public TestState(Agent agent, int size, List<String> firstInputs) {
        this.agent = agent;
        this.size = size;
        this.firstInputs = firstInputs;
        this.specials = new SpecialLocals(size);
    }

    /** What the test's annotation and the settings ask to have run at its stops. */
    public List<String> firstInputs() {
        return firstInputs;
    }

    /** Keeps an input for the next stop at a failure. */
    public void askAtNextFailure(String input) {
        inputAtFailure = input;
    }

    public Optional<String> takeInputAtFailure() {
        Optional<String> input = Optional.ofNullable(inputAtFailure);
        inputAtFailure = null;
        return input;
    }

    public Declarations declarations() {
        return declarations;
    }

    public SpecialLocals specials() {
        return specials;
    }

    public void forgetDeclarations() {
        declarations = new Declarations();
        specials = new SpecialLocals(size);
    }

    public TestDraft draft() {
        return draft;
    }

    /** Made on request, so that the first prompt does not wait for it. */
    public synchronized InputChanges changes() {
        if (changes == null) {
            changes = new InputChanges(new StateDigest(agent.access(), agent.project()));
        }
        return changes;
    }
}
