package io.github.junitpry.internal.command.stack;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the JVM's platform threads. */
public final class ThreadsCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.STACK,
                "threads",
                "List the threads, with their states and where in the project each one is.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Map<Thread, StackTraceElement[]> stacks =
                new TreeMap<>(Comparator.comparing(Thread::getName).thenComparing(System::identityHashCode));
        stacks.putAll(Thread.getAllStackTraces());
        Collection<Thread> waiting = repl.runner().waitingThreads();
        Stream.concat(Stream.of(Thread.currentThread()), waiting.stream())
                .forEach(thread -> stacks.putIfAbsent(thread, thread.getStackTrace()));
        Set<String> project = repl.classes().projectClasses().collect(Collectors.toSet());
        Text text = new Text();
        stacks.forEach((thread, stack) -> {
            boolean isCurrent = thread == Thread.currentThread();
            ThreadGroup group = thread.getThreadGroup();
            if (isCurrent
                    || (group != null
                            && group.getParent() != null
                            && !thread.getName().startsWith("junit-pry "))) {
                String state = waiting.contains(thread)
                        ? "waiting for the prompt"
                        : thread.getState().name().toLowerCase(Locale.ROOT);
                text.add(Style.MARKER, isCurrent ? "=> " : "   ")
                        .add((thread.getName().isEmpty() ? thread.toString() : thread.getName()) + ": "
                                + (isCurrent ? "stopped here" : state))
                        .add(Stream.of(stack)
                                .filter(frame -> project.contains(frame.getClassName()))
                                .findFirst()
                                .map(frame -> " at " + frame.toString().replaceFirst("^[^(]*/", ""))
                                .orElse(""))
                        .newline();
            }
        });
        repl.screen().page(text);
    }
}
