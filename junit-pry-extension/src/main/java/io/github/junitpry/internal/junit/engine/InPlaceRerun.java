package io.github.junitpry.internal.junit.engine;

import java.util.Optional;
import org.junit.platform.engine.TestExecutionResult;

/** Runs a test again inside the fixtures of its container, which are still open. No listener hears of that run. */
public interface InPlaceRerun {
    /** Call it on the engine's thread, as the test's end is reported. Empty if this test cannot be run in that way. */
    Optional<TestExecutionResult> run(TestNode test) throws ReflectiveOperationException;
}
