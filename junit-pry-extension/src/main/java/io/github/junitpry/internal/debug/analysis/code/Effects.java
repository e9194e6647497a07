package io.github.junitpry.internal.debug.analysis.code;

import io.github.junitpry.agent.probe.ProbedMethod;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What stretches of code would do, the project's methods that they call included. */
public final class Effects {
    /** Farther than this, nearly everything reaches everything. */
    private static final int CALL_DEPTH = 3;

    private static final int MOST_TARGETS = 4;

    private final ProjectMethods methods;
    private final Map<List<Object>, Set<Effect>> ofMethods = new HashMap<>();
    private final IdentityHashMap<BitSet, Set<Effect>> ofStretches = new IdentityHashMap<>();
    private final Map<List<Object>, Set<Effect>> ofLines = new HashMap<>();
    private final Map<MethodCode, Set<Effect>> ofLocals = new HashMap<>();

    public Effects(ProjectMethods methods) {
        this.methods = methods;
    }

    /** What a branch left undone by going one way. */
    public Set<Effect> skippedBy(MethodCode code, int branch, int taken) {
        return ofStretches.computeIfAbsent(code.control().skippedBy(branch, taken), skipped -> of(code, skipped));
    }

    /** What the branches of a line can leave undone, whichever way they go. */
    public Set<Effect> skippableAt(MethodCode code, int line) {
        return ofLines.computeIfAbsent(List.of(code, line), key -> {
            Set<Effect> found = new HashSet<>();
            for (int number = 0; number < code.size(); number++) {
                if (code.lineOf(number) == line && MethodCode.isBranch(code.at(number))) {
                    for (int arm : code.successorsOf(number)) {
                        found.addAll(skippedBy(code, number, arm));
                    }
                }
            }
            return found;
        });
    }

    public Set<Effect> of(MethodCode code, BitSet instructions) {
        Set<Effect> found = new HashSet<>();
        instructions.stream().forEach(number -> add(code.at(number), CALL_DEPTH, found));
        return found;
    }

    private void add(AbstractInsnNode node, int depth, Set<Effect> found) {
        Effect own = Effect.of(node);
        if (own == null) {
            return;
        }
        found.add(own);
        String descriptor = node instanceof MethodInsnNode call
                ? call.desc
                : node instanceof InvokeDynamicInsnNode site ? ((Handle) site.bsmArgs[1]).getDesc() : null;
        if (descriptor != null && depth > 0) {
            methods.targetsOf(own.owner(), own.name(), descriptor).stream()
                    .limit(MOST_TARGETS)
                    .forEach(target -> found.addAll(ofMethod(target, depth - 1)));
        }
    }

    private Set<Effect> ofMethod(ProbedMethod method, int depth) {
        List<Object> key = List.of(method, depth);
        Set<Effect> found = ofMethods.get(key);
        if (found == null) {
            found = new HashSet<>();
            for (AbstractInsnNode node : methods.codeOf(method).method().instructions) {
                add(node, depth, found);
            }
            // A constructor writes the fields of a new object only.
            boolean isConstructor = method.info().name().equals("<init>");
            found.removeIf(effect -> effect.kind() == Effect.Kind.ASSIGNS_LOCAL
                    || (isConstructor && effect.kind() == Effect.Kind.WRITES_FIELD));
            ofMethods.put(key, found);
        }
        return found;
    }

    /** The locals of a method that get a value in more than one place, as an argument that is assigned does. */
    public Set<Effect> skippableIn(MethodCode code) {
        return ofLocals.computeIfAbsent(code, key -> {
            Set<Effect> once = new HashSet<>();
            Set<Effect> again = new HashSet<>();
            for (int number = 0; number < code.size(); number++) {
                Effect effect = Effect.of(code.at(number));
                if (effect != null
                        && effect.kind() == Effect.Kind.ASSIGNS_LOCAL
                        && (!once.add(effect)
                                || Integer.parseInt(effect.name())
                                        < Type.getArgumentsAndReturnSizes(code.method().desc) >> 2)) {
                    again.add(effect);
                }
            }
            return again;
        });
    }
}
