package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.agent.access.Access;
import java.lang.reflect.Executable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/**
 * Reads which test a Jupiter execution context belongs to, and observes that test's failures. It is the only user of
 * that internal class.
 */
record JupiterContext(EngineExecutionContext context, Access access) {
    /** Jupiter runs each step of a test through its collector: after exception handlers, and before any further teardown. */
    private static final class ReportingCollector extends ThrowableCollector {
        private final ThrowableCollector real;
        private final Consumer<Throwable> listener;

        ReportingCollector(ThrowableCollector real, Consumer<Throwable> listener) {
            super(thrown -> false);
            this.real = real;
            this.listener = listener;
        }

        @Override
        public void execute(Executable step) {
            real.execute(() -> {
                try {
                    step.execute();
                } catch (Throwable failure) {
                    listener.accept(failure);
                    throw failure;
                }
            });
        }

        @Override
        public @Nullable Throwable getThrowable() {
            return real.getThrowable();
        }

        @Override
        public boolean isEmpty() {
            return real.isEmpty();
        }

        @Override
        public boolean isNotEmpty() {
            return real.isNotEmpty();
        }

        @Override
        public void assertEmpty() {
            real.assertEmpty();
        }

        @Override
        public TestExecutionResult toTestExecutionResult() {
            return real.toTestExecutionResult();
        }
    }

    ExtensionContext extensionContext() throws ReflectiveOperationException {
        return (ExtensionContext) call(context, "getExtensionContext");
    }

    void register(Extension extension) throws ReflectiveOperationException {
        Object registry = call(context, "getExtensionRegistry");
        access.unlock(registry.getClass().getMethod("registerSyntheticExtension", Extension.class, Object.class))
                .invoke(registry, extension, "junit-pry");
    }

    /** A context for the same test, under which each failure goes to the listener first. */
    EngineExecutionContext reportingTo(Consumer<Throwable> listener) throws ReflectiveOperationException {
        ThrowableCollector real = (ThrowableCollector) call(context, "getThrowableCollector");
        Object builder = call(context, "extend");
        access.unlock(builder.getClass().getMethod("withThrowableCollector", ThrowableCollector.class))
                .invoke(builder, new ReportingCollector(real, listener));
        return (EngineExecutionContext) call(builder, "build");
    }

    private Object call(Object receiver, String method) throws ReflectiveOperationException {
        return access.unlock(receiver.getClass().getMethod(method)).invoke(receiver);
    }
}
