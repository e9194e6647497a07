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
import com.sun.jdi.event.StepEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.StepRequest;
import it.support.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Walks {@code shop.Walk} under JDI, and passes over only the false stops that junit-pry leaves out. */
final class JdiWalk implements AutoCloseable {
    private final VirtualMachine vm;
    private final ThreadReference thread;
    private final List<String> source;

    JdiWalk(Project project) throws Exception {
        source = project.read("Walk.java").lines().toList();
        LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("options").setValue("-cp \"" + project.path("target/classes") + "\"");
        arguments.get("main").setValue("shop.Walk");
        vm = connector.launch(arguments);
        ClassPrepareRequest loaded = vm.eventRequestManager().createClassPrepareRequest();
        loaded.addClassFilter("shop.Walk");
        loaded.enable();
        var type = resumeUntil(ClassPrepareEvent.class).referenceType();
        vm.eventRequestManager()
                .createBreakpointRequest(type.methodsByName("walk").get(0).location())
                .enable();
        thread = resumeUntil(BreakpointEvent.class).thread();
    }

    private <T extends Event> T resumeUntil(Class<T> kind) throws InterruptedException {
        vm.resume();
        while (true) {
            for (Event event : requireNonNull(vm.eventQueue().remove(60_000), "JDI is silent")) {
                if (kind.isInstance(event)) {
                    return kind.cast(event);
                }
            }
        }
    }

    void move(char kind) throws InterruptedException, IncompatibleThreadStateException {
        int depth = kind == 's' ? StepRequest.STEP_INTO : StepRequest.STEP_OVER;
        boolean finishes =
                kind == 'f' && !thread.frame(0).location().method().name().equals("walk");
        for (boolean first = true; stepIsFalse(first && finishes ? StepRequest.STEP_OUT : depth); ) {
            first = false;
        }
    }

    private boolean stepIsFalse(int depth) throws InterruptedException, IncompatibleThreadStateException {
        List<Integer> before = thread.frames().stream()
                .map(frame -> frame.location().lineNumber())
                .toList();
        StepRequest request = vm.eventRequestManager().createStepRequest(thread, StepRequest.STEP_LINE, depth);
        request.addClassFilter("shop.*");
        request.enable();
        var at = resumeUntil(StepEvent.class).location();
        vm.eventRequestManager().deleteEventRequest(request);
        int returns = before.size() - thread.frameCount();
        return at.lineNumber() < 0
                || (returns > 0 && at.codeIndex() > 0 && before.get(returns) == at.lineNumber())
                || source.get(at.lineNumber() - 1).contains("catch (");
    }

    /** The line, and the locals that are numbers or strings. */
    String state() throws IncompatibleThreadStateException, AbsentInformationException {
        StackFrame frame = thread.frame(0);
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
