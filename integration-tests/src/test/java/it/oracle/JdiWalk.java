package it.oracle;

import static java.util.Objects.requireNonNull;

import com.sun.jdi.AbsentInformationException;
import com.sun.jdi.Bootstrap;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.LocalVariable;
import com.sun.jdi.PrimitiveValue;
import com.sun.jdi.StackFrame;
import com.sun.jdi.StringReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.Value;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.StepRequest;
import it.support.Project;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Walks {@code shop.Walk} under JDI, and passes over only the false stops that junit-pry leaves out. */
final class JdiWalk implements AutoCloseable {
    static final String PATTERN_LABEL = "case (Dot|Pair).*";

    private final VirtualMachine vm;
    private final com.sun.jdi.ReferenceType type;
    private final ThreadReference thread;
    private final List<String> source;
    private boolean hitBreakpoint;

    /** Above 0 where a finish has ended before a call that JDI has entered. */
    private int shownFrame;

    JdiWalk(Project project) throws Exception {
        source = project.read("Walk.java").lines().toList();
        LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments
                .get("options")
                .setValue((Programs.NEEDS_PREVIEW ? "--enable-preview " : "") + "-cp \""
                        + project.path("target/classes") + "\"");
        arguments.get("main").setValue("shop.Walk");
        vm = connector.launch(arguments);
        ClassPrepareRequest loaded = vm.eventRequestManager().createClassPrepareRequest();
        loaded.addClassFilter("shop.Walk");
        loaded.enable();
        type = resumeUntil(ClassPrepareEvent.class).referenceType();
        vm.eventRequestManager()
                .createBreakpointRequest(type.methodsByName("walk").get(0).location())
                .enable();
        thread = resumeUntil(BreakpointEvent.class).thread();
    }

    /** One run of a line is one hit, so JDI gets only its first location, unless the others are runs of their own. */
    List<Integer> breakAtRandomLines(int count, Random random) throws AbsentInformationException {
        List<Integer> lines = new ArrayList<>(type.allLineLocations().stream()
                .filter(at -> at.method().name().matches("m\\d+"))
                .map(at -> at.lineNumber())
                .filter(line -> !source.get(line - 1).matches(PATTERN_LABEL + "|}.*|.*-> \\{|while .* \\{}"))
                .distinct()
                .sorted()
                .toList());
        Collections.shuffle(lines, random);
        List<Integer> chosen = new ArrayList<>(lines.subList(0, count));
        // Each round calls this, so there is always a breakpoint to continue to.
        chosen.add(source.indexOf("m0(round);") + 1);
        for (int line : chosen) {
            boolean hasSeveralRuns = source.get(line - 1).matches("for .* \\{|a \\^= 1;");
            type.locationsOfLine(line).stream()
                    .limit(hasSeveralRuns ? Long.MAX_VALUE : 1)
                    .forEach(at ->
                            vm.eventRequestManager().createBreakpointRequest(at).enable());
        }
        return chosen;
    }

    private <T extends Event> T resumeUntil(Class<T> kind) throws InterruptedException {
        vm.resume();
        while (true) {
            var events = requireNonNull(vm.eventQueue().remove(60_000), "JDI is silent");
            hitBreakpoint = events.stream().anyMatch(BreakpointEvent.class::isInstance);
            for (Event event : events) {
                if (kind.isInstance(event)) {
                    return kind.cast(event);
                }
            }
        }
    }

    void move(char kind) throws InterruptedException, IncompatibleThreadStateException {
        if (shownFrame > 0) {
            shownFrame = 0;
        } else if (kind == 'c') {
            resumeUntil(BreakpointEvent.class);
        } else if (kind == 'f' && !thread.frame(0).location().method().name().equals("walk")) {
            finish();
        } else {
            while (stepIsFalse(kind == 's' ? StepRequest.STEP_INTO : StepRequest.STEP_OVER)) {
                // On to a true one.
            }
        }
    }

    private void finish() throws InterruptedException, IncompatibleThreadStateException {
        List<StackFrame> before = thread.frames();
        List<String> callers = before.subList(1, before.size()).stream()
                .map(frame -> frame.location().method().name())
                .toList();
        boolean isFalse = stepIsFalse(StepRequest.STEP_OUT);
        while (isFalse || isInAccessor()) {
            isFalse = stepIsFalse(StepRequest.STEP_INTO);
        }
        // Coming through the JDK's code, JDI reports a method's second instruction.
        if (!hitBreakpoint && thread.frame(0).location().codeIndex() <= 1 && thread.frameCount() > 1 && !isLoopHead()) {
            do {
                shownFrame++;
            } while (!callers.contains(
                            thread.frame(shownFrame).location().method().name())
                    || !thread.frame(shownFrame)
                            .location()
                            .declaringType()
                            .name()
                            .matches("shop\\.Walk(\\$[A-Z]\\w*)?"));
        }
    }

    private boolean isInAccessor() throws IncompatibleThreadStateException {
        var method = thread.frame(0).location().method();
        return method.declaringType().name().matches(".*\\$(Dot|Pair)") && !method.isConstructor();
    }

    private boolean isLoopHead() throws IncompatibleThreadStateException {
        return source.get(thread.frame(0).location().lineNumber() - 1).startsWith("while");
    }

    private boolean stepIsFalse(int depth) throws InterruptedException, IncompatibleThreadStateException {
        List<Integer> before = thread.frames().stream()
                .map(frame -> frame.location().lineNumber())
                .toList();
        StepRequest request = vm.eventRequestManager().createStepRequest(thread, StepRequest.STEP_LINE, depth);
        request.addClassFilter("shop.*");
        request.enable();
        var at = resumeUntil(com.sun.jdi.event.LocatableEvent.class).location();
        vm.eventRequestManager().deleteEventRequest(request);
        int returns = before.size() - thread.frameCount();
        if (hitBreakpoint || at.lineNumber() < 0) {
            return !hitBreakpoint;
        }
        String line = source.get(at.lineNumber() - 1);
        boolean restartsSwitch = returns == 0
                && line.startsWith("switch (shape")
                && source.get(before.get(0) - 1).matches(PATTERN_LABEL + "|default -> .*");
        return (returns > 0 && at.codeIndex() > 0 && before.get(returns) == at.lineNumber())
                || line.contains("catch (")
                || line.matches(PATTERN_LABEL)
                || restartsSwitch
                || (depth == StepRequest.STEP_INTO && isInAccessor())
                || (line.matches("try \\(.*|}") && !startsLine(at));
    }

    /** javac's jump over a handler has no line of its own, and so counts for the code before it, which may not have run. */
    private boolean startsLine(com.sun.jdi.Location at) {
        try {
            return at.method().locationsOfLine(at.lineNumber()).contains(at);
        } catch (AbsentInformationException e) {
            throw new AssertionError(e);
        }
    }

    /** The line, and the locals that are numbers or strings. */
    String state() throws IncompatibleThreadStateException, AbsentInformationException {
        StackFrame frame = thread.frame(shownFrame);
        Map<String, String> locals = new TreeMap<>();
        for (Map.Entry<LocalVariable, Value> local :
                frame.getValues(frame.visibleVariables()).entrySet()) {
            if (local.getValue() instanceof PrimitiveValue || local.getValue() instanceof StringReference) {
                locals.put(local.getKey().name(), local.getValue().toString().replace("\"", ""));
            } else {
                locals.put(
                        local.getKey().name(),
                        local.getKey().typeName().equals("java.lang.Integer") ? boxed(local.getValue()) : "object");
            }
        }
        return frame.location().lineNumber() + " " + locals;
    }

    private static String boxed(Value value) {
        var box = (com.sun.jdi.ObjectReference) value;
        return box.getValue(box.referenceType().fieldByName("value")).toString();
    }

    @Override
    public void close() {
        vm.process().destroyForcibly();
    }
}
