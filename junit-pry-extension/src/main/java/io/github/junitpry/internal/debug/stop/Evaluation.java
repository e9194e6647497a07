package io.github.junitpry.internal.debug.stop;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.Names;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.eval.Evaluator;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.javac.Javac;
import io.github.junitpry.internal.java.proxy.SpringBeans;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates Java at the selected position. A compile error is thrown as a {@link UserException}. */
public final class Evaluation {
    private final Debuggee debuggee;
    private final TestState memory;
    private final Position position;
    private final Class<?> home;
    private final RunControl run;

    public Evaluation(Debuggee debuggee, TestState memory, Position position, Class<?> home, RunControl run) {
        this.run = run;
        this.debuggee = debuggee;
        this.memory = memory;
        this.position = position;
        this.home = home;
    }

    public Evaluator evaluator() {
        memory.declarations().offer(SpringBeans.NAME, this::beanMethods);
        return debuggee.engine().evaluator(position.scope(), home, memory.declarations(), memory.specials());
    }

    private List<Declarations.DeclaredMethod> beanMethods() {
        List<Object> instances = run.testInstances();
        Class<?> testClass =
                instances.isEmpty() ? home : instances.get(instances.size() - 1).getClass();
        return new SpringBeans(debuggee.agent().access(), testClass).methods();
    }

    /** The classes that inputs have imported unasked, since this was last called. */
    public List<String> takeImported() {
        return memory.declarations().takeNewlyFound();
    }

    /** One that sees nothing that was declared, and leaves nothing. Another thread may use it. */
    public Supplier<Evaluator> scratchEvaluator() {
        Scope scope = position.scope();
        return () -> debuggee.engine().evaluator(scope, home, new Declarations(), new SpecialLocals(1));
    }

    /** Lets an {@link Interruption} end a loop of the project's, which it does at a line probe. */
    public void makeInterruptible() {
        debuggee.agent().probing().addLineProbes();
    }

    /** Runs an input of the user's. Its value becomes {@code _} and {@code _out_[number]}, and its exception {@code _ex_}. */
    public Outcome run(String java, int number) {
        return run(
                java,
                number,
                () -> debuggee.agent().debugger().runInput(() -> evaluator().evaluate(java)));
    }

    /** Runs an input that is still being typed. It sets no special local. */
    public Outcome preview(String java) {
        makeInterruptible();
        Supplier<Outcome> input = () -> evaluator().evaluate(java);
        return RecordedThread.pastOfPrompt() != null
                ? input.get()
                : memory.changes().watch(java, position, this::names, input);
    }

    /** As {@link #run}, with a stop on the first line of the project that it reaches. */
    public Outcome stepInto(String java, int number) {
        return run(java, number, () -> run.stepInto(() -> evaluator().evaluate(java)));
    }

    private Outcome run(String java, int number, Supplier<Outcome> input) {
        PastView past = RecordedThread.pastOfPrompt();
        Outcome outcome = past != null ? input.get() : memory.changes().watch(java, position, this::names, input);
        if (outcome instanceof Outcome.Value result) {
            if (past != null) {
                past.adopt(result.value());
            }
            specials().addResult(number, result);
        } else if (outcome instanceof Outcome.Threw threw) {
            debuggee.engine().cancellation().check();
            specials().setException(threw.exception());
        }
        if (past == null) {
            memory.draft().offer(java, outcome);
        }
        return outcome;
    }

    public @Nullable Object valueOf(String expression) {
        return evaluator().valueOf(expression).value();
    }

    /** The words that can take the place of the name, or part of one, that {@code before} ends in. */
    public Set<String> completions(String before) {
        int start = before.length() - nameAtEnd(before).length();
        return evaluator().completions().after(before.substring(0, start), before.substring(start));
    }

    public static String nameAtEnd(String text) {
        int start = text.length();
        while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        return text.substring(start);
    }

    /** The scope's, and then those that inputs have declared. */
    public List<String> localNames() {
        return Stream.concat(position.scope().localNames().stream(), memory.declarations().variableNames().stream())
                .distinct()
                .toList();
    }

    /** The value of one of {@link #localNames}. None of its code is run. */
    public ValueNode local(String name) {
        try {
            return debuggee.values().inPassing(valueOfLocal(name));
        } catch (UserException unknown) {
            return new ValueNode.Leaf(ValueNode.Kind.NOTE, "(not kept by the JVM)");
        }
    }

    /** Throws a {@link UserException} if the JVM did not keep it. */
    public @Nullable Object valueOfLocal(String name) {
        Scope scope = position.scope();
        Binding declared = memory.declarations().variable(name, scope);
        Object value = requireNonNull(declared != null ? declared.cell() : scope.cell(name))
                .get();
        PastView past = RecordedThread.pastOfPrompt();
        return past == null ? value : past.seen(value);
    }

    /** The class that the text names, unless a variable has that name; else its value. */
    public Outcome.Value classOrValue(String text) {
        Names names = names();
        return names.classNamed(text)
                .filter(type -> !names.isVariable(text))
                .map(type -> new Outcome.Value(type, JavaType.OBJECT))
                .orElseGet(() -> evaluator().valueOf(text));
    }

    public Names names() {
        return evaluator().names();
    }

    public SpecialLocals specials() {
        return memory.specials();
    }

    Declarations declarations() {
        return memory.declarations();
    }

    public ClassFinder classes() {
        return debuggee.classesSeenBy(home);
    }

    /** A class by the name that it has here, else by any name on the class path. */
    public Class<?> classNamed(String name) {
        return names().classNamed(name).orElseGet(() -> classes().named(name));
    }

    public Javac javac() {
        return debuggee.javacOf(home);
    }

    /** A class of the project, whose loader sees all that the user may name. */
    public Class<?> home() {
        return home;
    }
}
