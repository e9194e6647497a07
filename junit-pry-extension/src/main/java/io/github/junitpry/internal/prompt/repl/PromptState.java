package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.prompt.command.Watches;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The prompt's state for one test, from its first stop to its end. */
public final class PromptState {
    private final Deque<InputLine> queued = new ConcurrentLinkedDeque<>();
    private final Watches watches = new Watches();
    private int inputNumber = 1;
    private boolean started;
    private String lastStep = "";

    /** {@code inputs} are taken before the keyboard. */
    public PromptState(List<String> inputs) {
        inputs.stream()
                .flatMap(String::lines)
                .forEach(line -> queued.add(new InputLine(line, InputLine.Origin.WRITTEN)));
    }

    Watches watches() {
        return watches;
    }

    Deque<InputLine> queued() {
        return queued;
    }

    int inputNumber() {
        return inputNumber;
    }

    /** Returns the number of the input that has just run. */
    int countInput() {
        return inputNumber++;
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
