package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.plan.LinePlaces.Place;
import io.github.junitpry.agent.probe.Inlining;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Separates the code in a Kotlin method's source from what the compiler added: inlined code, a coroutine's state
 * machine, and synthetic locals.
 */
public final class KotlinCode {
    private static final String INLINED = "$iv";
    private static final Pattern VALUE_CLASS_PARAMETER = Pattern.compile("\\$v\\$c\\$.*\\$-(.*)\\$\\d+");
    private static final Set<String> COMPILERS_OWN = Set.of("$completion", "$result", "$receiver");

    private final MethodNode method;
    private final Hierarchy hierarchy;
    private final SourceMap sourceMap;

    /** The switch by which a coroutine goes to where it left off; null in any other method. */
    private @Nullable TableSwitchInsnNode states;

    private int suspendedSlot = -1;

    private KotlinCode(ClassNode owner, MethodNode method, Hierarchy hierarchy) {
        this.method = method;
        this.hierarchy = hierarchy;
        this.sourceMap = new SourceMap(owner.sourceDebug);
        for (AbstractInsnNode node : method.instructions) {
            if (suspendedSlot < 0
                    && isCallOf("getCOROUTINE_SUSPENDED", node)
                    && after(node) instanceof VarInsnNode store) {
                suspendedSlot = store.var;
            } else if (states == null
                    && node instanceof TableSwitchInsnNode table
                    && node.getPrevious() instanceof FieldInsnNode field
                    && field.name.equals("label")
                    && (suspendedSlot >= 0 || method.name.equals("invokeSuspend"))) {
                states = table;
            }
        }
    }

    /** Null for another language's. */
    static @Nullable KotlinCode of(ClassNode owner, MethodNode method, Hierarchy hierarchy) {
        return isKotlin(owner) ? new KotlinCode(owner, method, hierarchy) : null;
    }

    private static boolean isKotlin(ClassNode owner) {
        return owner.sourceFile != null && owner.sourceFile.endsWith(".kt");
    }

    /** Whether a line's code is written on it, and not inlined from elsewhere. */
    public static IntPredicate ownLinesOf(@Nullable String sourceMap) {
        SourceMap map = new SourceMap(sourceMap);
        return line -> map.originOf(line) == null;
    }

    /** The JVM leaves it out of a class that it hands over again. */
    public static void restoreSourceMap(ClassNode owner, @Nullable ClassLoader loader) {
        ClassNode file = isKotlin(owner) && owner.sourceDebug == null
                ? ClassFiles.parse(loader, owner.name, ClassReader.SKIP_CODE)
                : null;
        if (file != null) {
            owner.sourceDebug = file.sourceDebug;
        }
    }

    /** Kotlin puts null in place of the locals that a coroutine has no more use for. A prompt has. */
    public static void keepLocalsOverSuspensions(ClassNode owner, MethodNode method) {
        for (AbstractInsnNode node : isKotlin(owner) ? method.instructions.toArray() : new AbstractInsnNode[0]) {
            if (isCallOf("nullOutSpilledVariable", node)) {
                method.instructions.set(node, new InsnNode(Opcodes.NOP));
            }
        }
    }

    private static boolean isCallOf(String name, AbstractInsnNode node) {
        return node instanceof MethodInsnNode call && call.name.equals(name) && call.owner.startsWith("kotlin/");
    }

    private static AbstractInsnNode after(AbstractInsnNode node) {
        return node.getNext() == null ? node : LinePlaces.instructionAt(node.getNext());
    }

    boolean isCoroutine() {
        return states != null;
    }

    /** Where the code of the source begins, after a coroutine's switch or the checks of parameters. Null if at the start. */
    @Nullable
    LabelNode bodyStart() {
        AbstractInsnNode node = method.instructions.getFirst();
        if (states != null) {
            node = states.labels.get(0);
            while (node != null && !isCallOf("throwOnFailure", node)) {
                node = node.getNext();
            }
        }
        while (node != null && !(node instanceof LineNumberNode)) {
            node = node.getNext();
        }
        return node instanceof LineNumberNode first && !method.name.equals("<init>") ? first.start : null;
    }

    /** Whether it is the return by which a coroutine gives up its thread. */
    boolean suspendsAt(AbstractInsnNode instruction) {
        return states != null
                && instruction.getOpcode() == Opcodes.ARETURN
                && instruction.getPrevious() instanceof VarInsnNode load
                && load.var == suspendedSlot;
    }

    /** Takes out the places that are in a library's inlined code or in a coroutine's machinery. */
    void correct(Map<AbstractInsnNode, Place> places, ToIntFunction<AbstractInsnNode> lineOf) {
        places.values().removeIf(place -> {
            SourceMap.Origin origin = sourceMap.originOf(place.line());
            return origin != null && !hierarchy.isInAFolder(origin.className());
        });
        if (states == null) {
            return;
        }
        places.remove(LinePlaces.instructionAt(states.dflt));
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof JumpInsnNode test && suspendsAt(after(after(test)))) {
                int line = lineOf.applyAsInt(test);
                AbstractInsnNode resumed = after(after(after(test)));
                AbstractInsnNode joined = LinePlaces.instructionAt(test.label);
                places.remove(after(test));
                // A frame that resumes is in the middle of the line that suspended.
                if (sourceMap.originOf(line) == null) {
                    places.put(resumed, new Place(line, EnumSet.of(Role.RESUMES)));
                }
                if (lineOf.applyAsInt(joined) == line) {
                    places.remove(joined);
                }
            }
        }
    }

    int ownLine(int line) {
        SourceMap.Origin origin = sourceMap.originOf(line);
        return origin == null ? line : origin.line();
    }

    Inlining inliningAt(AbstractInsnNode instruction, int line) {
        InsnList code = method.instructions;
        int index = code.indexOf(instruction);
        Set<String> markers = new HashSet<>();
        for (LocalVariableNode variable : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (variable.name.startsWith("$i$")
                    && code.indexOf(variable.start) <= index
                    && index < code.indexOf(variable.end)) {
                markers.add(variable.name);
            }
        }
        SourceMap.Origin origin = sourceMap.originOf(line);
        if (origin == null) {
            return new Inlining(markers, null, null);
        }
        return new Inlining(
                markers,
                origin.className().replace('/', '.'),
                ClassFiles.packageOf(origin.className()) + "/" + origin.fileName());
    }

    /** The variables that a line's source can name, by those names. */
    List<Variable> asWritten(List<Variable> variables, int line) {
        int depth = 0;
        for (Variable variable : sourceMap.originOf(line) == null ? List.<Variable>of() : variables) {
            depth = Math.max(depth, Math.max(1, depthOf(variable.name())));
        }
        List<Variable> written = new ArrayList<>();
        for (Variable variable : variables) {
            if (variable.isThis() || variable.name().equals(Variable.CONTINUATION)) {
                written.add(variable);
            } else if (depthOf(variable.name()) == depth) {
                String name = sourceName(variable.name().replace(INLINED, ""));
                if (name != null) {
                    written.add(new Variable(
                            name, variable.descriptor(), variable.signature(), variable.slot(), variable.writable()));
                }
            }
        }
        return written;
    }

    /** Each inlining adds a suffix to a name. */
    private static int depthOf(String name) {
        return name.endsWith(INLINED) ? 1 + depthOf(name.substring(0, name.length() - INLINED.length())) : 0;
    }

    /** Java has no {@code this@label}, so a receiver is {@code this_label}. */
    private static @Nullable String sourceName(String compiled) {
        Matcher ofValueClass = VALUE_CLASS_PARAMETER.matcher(compiled);
        String name = ofValueClass.matches() ? ofValueClass.group(1) : compiled.replaceFirst("\\\\.*", "");
        if (name.startsWith("$this$")) {
            return "this_" + name.substring("$this$".length()).replaceFirst("(_u24|\\$).*", "");
        }
        if (name.equals("<set-?>")) {
            return "value";
        }
        return COMPILERS_OWN.contains(name) || !name.matches("\\$?[\\p{L}\\p{N}_]+") || name.startsWith("$noName")
                ? null
                : name.replace("$", "");
    }
}
