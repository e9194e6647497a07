package io.github.junitpry.internal.session;

import io.github.junitpry.internal.eval.Declarations;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.eval.Specials;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** What lasts from a test's first stop to its end. */
public final class TestState {
    private final int memorySize;
    private final Deque<Line> queued = new ConcurrentLinkedDeque<>();
    private final Map<Class<?>, Object> extras = new ConcurrentHashMap<>();
    private final Watches watches = new Watches();
    private Declarations declarations = new Declarations();
    private Specials specials;
    private BiConsumer<String, Outcome> javaListener = (java, outcome) -> {};
    private int promptNumber = 1;
    private boolean started;
    private String lastStep = "";

    /** {@code inputs} are taken before the keyboard. */
    public TestState(int memorySize, List<String> inputs) {
        this.memorySize = memorySize;
        specials = new Specials(memorySize);
        inputs.stream().flatMap(String::lines).forEach(line -> queued.add(new Line(line, Line.Origin.WRITTEN)));
    }

    public Declarations declarations() {
        return declarations;
    }

    public Specials specials() {
        return specials;
    }

    public void forgetDeclarations() {
        declarations = new Declarations();
        specials = new Specials(memorySize);
    }

    /** Tells the listener, in place of any other, of each Java input that compiles. */
    public void onJava(BiConsumer<String, Outcome> listener) {
        javaListener = listener;
    }

    void ran(String java, Outcome outcome) {
        javaListener.accept(java, outcome);
    }

    public Watches watches() {
        return watches;
    }

    /** State that a command keeps for the length of a test. */
    public <T> T extra(Class<T> kind, Supplier<T> first) {
        return kind.cast(extras.computeIfAbsent(kind, key -> first.get()));
    }

    Deque<Line> queued() {
        return queued;
    }

    int promptNumber() {
        return promptNumber;
    }

    void countInput(String input) {
        specials.addInput(promptNumber++, input);
    }

    /** True once. */
    boolean start() {
        boolean first = !started;
        started = true;
        return first;
    }

    /** What Enter repeats. */
    String lastStep() {
        return lastStep;
    }

    void setLastStep(String input) {
        lastStep = input;
    }
}
