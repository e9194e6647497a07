package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.agent.access.Access;
import java.io.FilterOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drops all that is printed, also through the streams that a logger has taken earlier. */
final class SilencedOutput {
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final Deque<Runnable> undoings = new ArrayDeque<>();

    SilencedOutput(Access access) {
        for (PrintStream stream : List.of(out, err)) {
            stream.flush();
            cutOff(stream, access);
        }
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    }

    /** A plain stream writes to another. Those of Surefire and Gradle hand the text to an interface of their own. */
    private void cutOff(PrintStream stream, Access access) {
        for (Class<?> type = stream.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Object silent = Modifier.isStatic(field.getModifiers()) ? null : silent(field.getType());
                if (silent != null) {
                    replace(stream, field, silent, access);
                }
            }
        }
    }

    private static @Nullable Object silent(Class<?> type) {
        if (type == OutputStream.class) {
            return OutputStream.nullOutputStream();
        }
        boolean onlyTakes = type.isInterface()
                && type.getClassLoader() != null
                && Stream.of(type.getMethods()).allMatch(method -> method.getReturnType() == void.class);
        return onlyTakes
                ? Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> null)
                : null;
    }

    private void replace(PrintStream stream, Field field, Object silent, Access access) {
        try {
            Object real = access.unlock(field).get(stream);
            field.set(stream, silent);
            undoings.push(() -> {
                try {
                    field.set(stream, real);
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            });
        } catch (IllegalAccessException | RuntimeException refused) {
            // What is printed to that stream then shows.
        }
    }

    /** {@code stillRunning} stays silent. */
    void restore(@Nullable Thread stillRunning) {
        undoings.forEach(Runnable::run);
        System.setOut(stillRunning == null ? out : without(stillRunning, out));
        System.setErr(stillRunning == null ? err : without(stillRunning, err));
    }

    private static PrintStream without(Thread silent, PrintStream real) {
        return new PrintStream(
                new FilterOutputStream(real) {
                    @Override
                    public void write(int oneByte) {
                        write(new byte[] {(byte) oneByte}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int from, int length) {
                        if (Thread.currentThread() != silent) {
                            real.write(bytes, from, length);
                        }
                    }
                },
                true);
    }
}
