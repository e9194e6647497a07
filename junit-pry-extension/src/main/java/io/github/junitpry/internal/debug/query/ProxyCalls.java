package io.github.junitpry.internal.debug.query;

import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls of the project's interfaces that a proxy or a mock answered, such as those of a Spring Data repository. */
final class ProxyCalls {
    private static final int MOST = 2000;

    private final List<Operation> calls;

    ProxyCalls(Searches searches, ProjectCode project) {
        OperationSearch.Lines lines = searches.operations()
                .linesCalling((node, in) -> node.getOpcode() == Opcodes.INVOKEINTERFACE
                        && node instanceof MethodInsnNode call
                        && !call.owner.startsWith("java/")
                        && searches.statements().classes().is(call.owner, in, owner -> project.contains(owner)));
        calls = searches.operations()
                .latest(
                        0,
                        Long.MAX_VALUE,
                        lines,
                        each -> each.instruction().getOpcode() == Opcodes.INVOKEINTERFACE
                                && isProxy(each.receiverObject(), searches.heap())
                                && searches.statements()
                                        .classes()
                                        .is(
                                                each.methodOwner(),
                                                searches.timeline().methodOf(each.call()),
                                                owner -> project.contains(owner))
                                && !isOfMockito(each.input(0))
                                && !isOfMockito(each.statement().consumerOf(each))
                                && searches.callees().isLibraryCall(each),
                        MOST);
    }

    private static boolean isOfMockito(@Nullable Operation call) {
        return call != null && call.methodOwner().startsWith("org/mockito/");
    }

    /** Oldest first. */
    List<Operation> all() {
        return calls;
    }

    List<Operation> madeBy(Call caller) {
        return calls.stream().filter(call -> call.call() == caller).toList();
    }

    private static boolean isProxy(@Nullable Object receiver, RecordedHeap heap) {
        return receiver != null
                && (Proxy.isProxyClass(receiver.getClass()) || heap.copyPolicy().of(receiver) == CopyPolicy.Kind.MOCK);
    }
}
