package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.plan.LinePlaces;
import io.github.junitpry.agent.plan.ProbeDetail;
import io.github.junitpry.agent.plan.ProbePlan;
import io.github.junitpry.agent.plan.ProbePlan.ProbeContext;
import io.github.junitpry.agent.plan.ProbePlan.Site;
import io.github.junitpry.agent.plan.ProbePlan.Span;
import io.github.junitpry.agent.plan.VerifierState;
import io.github.junitpry.agent.probe.Inlining;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.weave.MethodWeaver;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Writes a {@link ProbePlan} into its method. */
final class ProbeEmitter {
    /** A probe body, and the switch that sends each of the lines that share it back to its own code. */
    private record SharedBody(LabelNode start, LookupSwitchInsnNode exits) {}

    private final MethodNode method;
    private final ProbedMethod probed;
    private final ProbeDetail detail;
    private final BridgeCalls calls;
    private final int epochSlot;
    private final @Nullable MethodWeaver recording;
    private final Map<ProbeContext, SharedBody> bodies = new HashMap<>();
    private final Map<ProbeContext, LabelNode> throwHandlers = new HashMap<>();

    /** {@code recording} is null unless the method's lines are recorded. */
    ProbeEmitter(
            MethodNode method,
            ProbedMethod probed,
            String bridge,
            ProbeDetail detail,
            @Nullable MethodWeaver recording) {
        this.detail = detail;
        this.recording = recording;
        this.method = method;
        this.probed = probed;
        this.epochSlot = probed.info().epochSlot();
        this.calls = new BridgeCalls(bridge, epochSlot);
    }

    void emit(ProbePlan plan) {
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof FrameNode frame) {
                method.instructions.set(frame, frameOf(VerifierState.of(frame)));
            }
        }
        Map<ProbeContext, Integer> sharers = new HashMap<>();
        if (detail.sharesBodies()) {
            plan.sites().forEach(site -> sharers.merge(site.surroundings(), 1, Integer::sum));
        }
        for (Site site : plan.sites()) {
            if (probed.purpose().stopsAtLines()) {
                emitSite(site, detail.sharesBodies() && sharers.getOrDefault(site.surroundings(), 0) > 2);
            } else {
                markLine(site);
            }
        }
        List<TryCatchBlockNode> watchers = new ArrayList<>();
        plan.spans().forEach(span -> watchers.add(watch(span)));
        method.tryCatchBlocks.addAll(0, watchers);

        InsnList prologue = new InsnList();
        calls.beginFrame(prologue, probed.probes().get(0));
        if (recording != null) {
            recording.begin(prologue, probed.probes().get(0));
        }
        method.instructions.insert(prologue);
        method.maxLocals = epochSlot + (recording == null ? 2 : 3);
        method.maxStack = Math.max(method.maxStack, 1) + BridgeCalls.STACK_NEEDED;
    }

    private FrameNode frameOf(VerifierState state) {
        return state.toFrame(epochSlot, recording != null);
    }

    private Probe addProbe(Site site) {
        boolean canBeReplayed = site.surroundings().state().stack().isEmpty();
        return probed.addProbe(
                site.line(),
                site.roles(),
                site.surroundings().variables(),
                recording != null && canBeReplayed ? recording.numberAt(site.before()) : -1,
                site.inlining());
    }

    private List<Variable> handedOver(Probe probe) {
        return detail.handsOverLocals() ? probe.variables() : List.of();
    }

    private void logMoment(InsnList code, Probe probe) {
        if (recording != null && (probe.has(Role.STEP) || probe.has(Role.RESUMES))) {
            recording.moment(code, probe);
        }
    }

    private void markLine(Site site) {
        InsnList code = new InsnList();
        Probe probe = addProbe(site);
        calls.mark(code, probe);
        logMoment(code, probe);
        method.instructions.insertBefore(site.before(), code);
    }

    private void emitSite(Site site, boolean shares) {
        VerifierState state = site.surroundings().state();
        Probe probe = addProbe(site);
        LabelNode resume = new LabelNode();
        InsnList code = new InsnList();
        if (probe.has(Role.ENTRY) && site.before() instanceof LabelNode && site.line() > 0) {
            LabelNode start = new LabelNode();
            code.add(start);
            code.add(new LineNumberNode(site.line(), start));
        }
        logMoment(code, probe);
        calls.guard(code, probe);
        if (probe.has(Role.RETURN)) {
            code.add(new JumpInsnNode(Opcodes.IFEQ, resume));
            calls.leaving(code, probe, handedOver(probe), Type.getReturnType(method.desc));
        } else if (shares && state.stack().isEmpty() && !state.hasUninitializedLocal()) {
            // The verifier refuses a jump backwards while an object is unfinished.
            jumpToSharedBody(code, probe, site.surroundings(), resume);
        } else {
            code.add(new JumpInsnNode(Opcodes.IFEQ, resume));
            calls.atLine(code, handedOver(probe));
        }
        code.add(resume);
        code.add(frameOf(state));
        if (site.before() instanceof LabelNode label && LinePlaces.frameAt(label) != null) {
            // Two frames may not describe one offset.
            code.add(new InsnNode(Opcodes.NOP));
        }
        method.instructions.insertBefore(site.before(), code);
    }

    private void jumpToSharedBody(InsnList code, Probe probe, ProbeContext surroundings, LabelNode resume) {
        SharedBody body = bodies.get(surroundings);
        if (body != null) {
            code.add(new JumpInsnNode(Opcodes.IFNE, body.start()));
            body.exits().keys.add(probe.id());
            body.exits().labels.add(resume);
            return;
        }
        body = new SharedBody(new LabelNode(), new LookupSwitchInsnNode(resume, new int[0], new LabelNode[0]));
        bodies.put(surroundings, body);
        code.add(new JumpInsnNode(Opcodes.IFEQ, resume));
        code.add(body.start());
        code.add(frameOf(surroundings.state()));
        calls.atLine(code, handedOver(probe));
        calls.loadLastProbe(code);
        code.add(body.exits());
    }

    private TryCatchBlockNode watch(Span span) {
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        method.instructions.insertBefore(span.first(), start);
        method.instructions.insert(span.last(), end);
        return new TryCatchBlockNode(
                start, end, throwHandlers.computeIfAbsent(span.surroundings(), this::appendThrowHandler), null);
    }

    /** The handler reports the exception and throws it again, to the handlers that would have had it. */
    private LabelNode appendThrowHandler(ProbeContext surroundings) {
        Probe probe = probed.addProbe(-1, EnumSet.of(Role.THROW), surroundings.variables(), -1, Inlining.NONE);
        LabelNode start = new LabelNode();
        LabelNode rethrow = new LabelNode();
        LabelNode end = new LabelNode();
        InsnList code = method.instructions;
        code.add(start);
        code.add(frameOf(surroundings.state()));
        if (recording != null) {
            recording.thrown(code, probe);
        }
        calls.throwGuard(code);
        code.add(new JumpInsnNode(Opcodes.IFEQ, rethrow));
        calls.leaving(code, probe, handedOver(probe), Type.getType(Throwable.class));
        code.add(rethrow);
        code.add(frameOf(surroundings.state()));
        code.add(new InsnNode(Opcodes.ATHROW));
        code.add(end);
        for (TryCatchBlockNode original : surroundings.handlers()) {
            method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, original.handler, original.type));
        }
        return start;
    }
}
