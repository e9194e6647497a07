package io.github.junitpry.internal.value;

import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.internal.eval.GeneratedNames;
import io.github.junitpry.internal.source.Bytecode;
import io.github.junitpry.internal.source.Members;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Tells from bytecode whether a {@code toString} only reads. Some do more, such as finish a builder, and a value that
 * the user did not ask for must not change the test. In doubt, the answer is no.
 */
final class HarmlessText {
    private static final int MAX_METHODS = 40;
    private static final Pattern CHANGES = Pattern.compile(
            "(add|put|remove|clear|set|next|poll|push|pop|offer|take|compute|merge|sort|retain"
                    + "|insert|delete|append|reverse|incrementAnd|decrementAnd|getAnd|compareAnd|updateAnd|write|print|read|close|flush|invoke|run|call|accept|lock|countDown).*");
    private static final ClassValue<Boolean> BY_CLASS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return new HarmlessText(type).onlyReads(type, "toString", "()Ljava/lang/String;");
        }
    };

    private final Class<?> receiver;
    private final Set<String> visited = new HashSet<>();

    private HarmlessText(Class<?> receiver) {
        this.receiver = receiver;
    }

    static boolean isGivenBy(Class<?> type) {
        return BY_CLASS.get(type);
    }

    private boolean onlyReads(Class<?> owner, String name, String descriptor) {
        for (Class<?> type : Members.hierarchy(owner)) {
            if (!ProbeTransformer.canProbe(type.getClassLoader(), "")) {
                return !CHANGES.matcher(name).matches();
            }
            ClassNode outline = Bytecode.of(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            if (outline == null) {
                return GeneratedNames.isGenerated(type.getName());
            }
            MethodNode method = Bytecode.method(outline, name, descriptor);
            if (method != null) {
                return !visited.add(type.getName() + name + descriptor)
                        || (visited.size() <= MAX_METHODS && onlyReads(method));
            }
        }
        return false;
    }

    private boolean onlyReads(MethodNode method) {
        Set<String> madeHere = new HashSet<>();
        boolean reads = method.instructions.size() > 0;
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof TypeInsnNode made && made.getOpcode() == Opcodes.NEW) {
                madeHere.add(made.desc);
            } else if (node instanceof MethodInsnNode call) {
                reads = reads
                        && ((call.owner.startsWith("java/") && madeHere.contains(call.owner))
                                || callOnlyReads(call.owner, call.name, call.desc));
            } else if (node instanceof InvokeDynamicInsnNode site
                    && site.bsm.getOwner().endsWith("LambdaMetafactory")
                    && site.bsmArgs[1] instanceof Handle body) {
                reads = reads && callOnlyReads(body.getOwner(), body.getName(), body.getDesc());
            }
            reads &= node.getOpcode() != Opcodes.PUTSTATIC
                    && (node.getOpcode() != Opcodes.PUTFIELD || method.name.equals("<init>"));
        }
        return reads;
    }

    private boolean callOnlyReads(String owner, String name, String descriptor) {
        try {
            Class<?> named = Class.forName(owner.replace('/', '.'), false, receiver.getClassLoader());
            boolean mayBeOverridden =
                    named.getClassLoader() != null && named.isAssignableFrom(receiver) && !name.equals("<init>");
            return onlyReads(mayBeOverridden ? receiver : named, name, descriptor);
        } catch (ClassNotFoundException | LinkageError missing) {
            return false;
        }
    }
}
