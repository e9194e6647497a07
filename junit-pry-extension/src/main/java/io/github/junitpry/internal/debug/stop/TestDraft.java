package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inputs that are to become a test method. */
public final class TestDraft {
    private final List<String> inputs = new ArrayList<>();
    private @Nullable String name;
    private Class<?> owner = Object.class;

    public void begin(String methodName, Class<?> testClass) {
        name = methodName;
        owner = testClass;
        inputs.clear();
    }

    public void end() {
        name = null;
    }

    void offer(String java, Outcome outcome) {
        if (name != null && !leavesOut(outcome)) {
            inputs.add(java);
        }
    }

    /** An assertion that fails is the start of a red test. Any other exception is a slip. */
    public boolean leavesOut(Outcome outcome) {
        return name != null && outcome instanceof Outcome.Threw threw && !(threw.exception() instanceof AssertionError);
    }

    public String name() {
        if (name == null) {
            throw new UserException("no test has been begun. Type new-test NAME, and then its Java.");
        }
        return name;
    }

    public Class<?> owner() {
        return owner;
    }

    public List<String> inputs() {
        return List.copyOf(inputs);
    }

    public String dropLast() {
        if (inputs.isEmpty()) {
            throw new UserException(name() + " has no input to drop.");
        }
        return inputs.remove(inputs.size() - 1);
    }
}
