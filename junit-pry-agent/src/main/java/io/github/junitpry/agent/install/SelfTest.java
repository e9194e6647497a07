package io.github.junitpry.agent.install;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.instrument.ClassInstrumenter;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.weave.RecorderCalls;
import java.util.function.IntUnaryOperator;

/**
 * Instruments and runs one small class before any of the user's. A JVM on which probes do not work is found here, and
 * the classes that probes need are loaded here rather than deep in a user's stack.
 */
final class SelfTest {
    /** The class to try it on. */
    public static final class SampleClass implements IntUnaryOperator {
        @Override
        public int applyAsInt(int number) {
            int doubled = Math.multiplyExact(number, 2);
            return doubled + 1;
        }
    }

    private SelfTest() {}

    static ClassInstrumenter.Result instrument(ClassInstrumenter instrumenter, RecorderCalls recorderCalls) {
        ClassLoader ours = SampleClass.class.getClassLoader();
        return instrumenter.instrument(
                requireNonNull(ClassFiles.read(ours, SampleClass.class.getName())),
                ours,
                ProbePurpose.PROJECT,
                recorderCalls,
                false);
    }

    static void run(ClassInstrumenter instrumenter, RecorderCalls recorderCalls, ProbeTable table)
            throws ReflectiveOperationException {
        ClassInstrumenter.Result result = instrument(instrumenter, recorderCalls);
        table.add(result.methods());
        var loader = new ClassLoader(null) {
            Class<?> define(byte[] bytes) {
                return defineClass(SampleClass.class.getName(), bytes, 0, bytes.length);
            }
        };
        IntUnaryOperator probed = (IntUnaryOperator)
                loader.define(result.bytes()).getConstructor().newInstance();
        if (probed.applyAsInt(20) != 41 || !result.degraded().isEmpty()) {
            throw new IllegalStateException("probes do not work on this JVM");
        }
    }
}
