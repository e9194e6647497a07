package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.plan.LinePlaces.Place;
import io.github.junitpry.agent.plan.ProbePlan.ProbeContext;
import io.github.junitpry.agent.plan.ProbePlan.Site;
import io.github.junitpry.agent.plan.ProbePlan.Span;
import io.github.junitpry.agent.probe.Inlining;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Walks a method once and decides where its probes go. It does not change what the method does. */
public final class ProbePlanner {
    private final MethodNode method;
    private final ProbeDetail detail;
    private final ProbePurpose purpose;
    private final @Nullable KotlinCode kotlin;
    private final LinePlaces places;
    private final LabelNode bodyStart;
    private final Widenings widenings;
    private final TypeFlow flow;
    private final VariablesInScope scope;
    private final List<Site> sites = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();

    private final boolean isAccessor;
    private boolean spanIsOpen;

    private ProbePlanner(
            ClassNode owner,
            MethodNode method,
            ProbeDetail detail,
            ProbePurpose purpose,
            Hierarchy hierarchy,
            boolean mayWiden) {
        this.method = method;
        this.detail = detail;
        this.purpose = purpose;
        this.isAccessor = owner.recordComponents != null && onlyReadsItsField(method);
        this.kotlin = KotlinCode.of(owner, method, hierarchy);
        this.places = LinePlaces.of(method, kotlin);
        this.bodyStart = places.bodyStart();
        this.widenings = new Widenings(method, hierarchy);
        this.flow = new TypeFlow(owner.name, method, widenings);
        this.scope = new VariablesInScope(owner, method, hierarchy, mayWiden);
    }

    public static ProbePlan plan(
            ClassNode owner, MethodNode method, ProbeDetail detail, ProbePurpose purpose, Hierarchy hierarchy) {
        // javac's instructions rely on declared types alone. Other compilers' rely on more.
        boolean isJava = owner.sourceFile == null || owner.sourceFile.endsWith(".java");
        ProbePlanner planner = new ProbePlanner(owner, method, detail, purpose, hierarchy, isJava);
        planner.walk();
        if (!planner.widenings.fit()) {
            planner = new ProbePlanner(owner, method, detail, purpose, hierarchy, false);
            planner.walk();
        }
        return new ProbePlan(planner.sites, planner.spans);
    }

    private static boolean onlyReadsItsField(MethodNode method) {
        AbstractInsnNode second = ControlFlow.next(LinePlaces.instructionAt(method.instructions.getFirst()));
        return second instanceof FieldInsnNode field
                && field.name.equals(method.name)
                && ControlFlow.after(ControlFlow.next(second)).isEmpty();
    }

    private void walk() {
        AbstractInsnNode first = LinePlaces.instructionAt(bodyStart);
        boolean inBody = false;
        for (AbstractInsnNode node : method.instructions) {
            if (node == bodyStart && places.isJumpTarget(first) && flow.state() != null) {
                // The first line is also the head of a loop, so the entry needs a probe that the loop does not pass.
                addSite(node, first, places.firstLineFrom(first), EnumSet.of(Role.ENTRY, Role.STEP));
            }
            inBody |= node == bodyStart;
            if (inBody && node.getOpcode() >= 0 && flow.state() != null) {
                visit(node, node == first && sites.isEmpty());
            }
            flow.advanceOver(node);
        }
    }

    private void visit(AbstractInsnNode instruction, boolean isEntry) {
        AbstractInsnNode before = instruction.getOpcode() == Opcodes.NEW ? instruction.getPrevious() : instruction;
        Place place = places.at(instruction);
        if (isEntry) {
            int line = places.firstLineFrom(instruction);
            Set<Role> roles = line < 0 ? EnumSet.of(Role.ENTRY) : EnumSet.of(Role.ENTRY, Role.STEP);
            if (line > 0 && line == places.lineOf(instruction)) {
                roles.add(Role.BREAK);
            }
            if (isAccessor) {
                roles.add(Role.ACCESSOR);
            }
            addSite(before, instruction, line, roles);
        } else if (place != null) {

            addSite(before, instruction, place.line(), place.roles());
        }
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.IRETURN
                && opcode <= Opcodes.RETURN
                && purpose.stopsAtLines()
                && (kotlin == null || !kotlin.suspendsAt(instruction))) {
            ProbeContext nothing = new ProbeContext(state(), List.of(), List.of());
            sites.add(
                    new Site(instruction, places.lineOf(instruction), EnumSet.of(Role.RETURN), nothing, Inlining.NONE));
        }
        if (detail.watchesThrows()) {
            extendSpan(instruction, before);
        }
    }

    private void addSite(AbstractInsnNode before, AbstractInsnNode instruction, int line, Set<Role> roles) {
        List<Variable> variables = variablesAt(instruction);
        Inlining inlining = kotlin == null ? Inlining.NONE : kotlin.inliningAt(instruction, line);
        int ownLine = kotlin == null ? line : kotlin.ownLine(line);
        if (kotlin != null && kotlin.isCoroutine()) {
            roles.add(Role.SUSPENDS);
        }
        if (!purpose.stopsAtLines()) {
            sites.add(new Site(
                    before,
                    ownLine,
                    purpose.isRecorded() ? roles : Set.of(),
                    new ProbeContext(state(), variables, List.of()),
                    inlining));
            return;
        }
        variables.stream().filter(Variable::writable).forEach(flow::widen);
        sites.add(new Site(before, ownLine, roles, new ProbeContext(state(), variables, handlersAt(before)), inlining));
    }

    private void extendSpan(AbstractInsnNode instruction, AbstractInsnNode before) {
        if (!spanIsOpen && !canThrow(instruction.getOpcode())) {
            return;
        }
        VerifierState caught = new VerifierState(state().locals(), List.of("java/lang/Throwable"));
        ProbeContext here = new ProbeContext(caught, variablesAt(instruction), handlersAt(instruction));
        // A handler with the wrong count of held monitors would keep the JIT from compiling the method.
        boolean changesMonitors =
                instruction.getOpcode() == Opcodes.MONITORENTER || instruction.getOpcode() == Opcodes.MONITOREXIT;
        spanIsOpen = spanIsOpen
                && !changesMonitors
                && spans.get(spans.size() - 1).surroundings().equals(here);
        if (canThrow(instruction.getOpcode()) && !caught.hasUninitializedLocal()) {
            AbstractInsnNode first = spanIsOpen ? spans.remove(spans.size() - 1).first() : before;
            spans.add(new Span(first, instruction, here));
            spanIsOpen = true;
        }
    }

    private static boolean canThrow(int opcode) {
        return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
                || (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.CHECKCAST)
                || opcode == Opcodes.IDIV
                || opcode == Opcodes.LDIV
                || opcode == Opcodes.IREM
                || opcode == Opcodes.LREM
                || opcode == Opcodes.MULTIANEWARRAY;
    }

    private List<Variable> variablesAt(AbstractInsnNode instruction) {
        List<Variable> variables = scope.at(method.instructions.indexOf(instruction), state());
        if (kotlin != null) {
            variables = kotlin.asWritten(variables, places.lineOf(instruction));
        }
        if (!detail.handsOverLocals()) {
            variables.replaceAll(Variable::readOnly);
        }
        return variables;
    }

    private List<TryCatchBlockNode> handlersAt(AbstractInsnNode node) {
        InsnList code = method.instructions;
        int index = code.indexOf(node);
        List<TryCatchBlockNode> handlers = new ArrayList<>();
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (code.indexOf(block.start) < index && index <= code.indexOf(block.end)) {
                handlers.add(block);
            }
        }
        return handlers;
    }

    private VerifierState state() {
        return requireNonNull(flow.state());
    }
}
