package io.github.junitpry.internal.debug.prove;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.instrument.UnprobedLoader;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.reload.FreshLoader;
import io.github.junitpry.internal.project.source.Bytecode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Loads the project anew for trial runs, with code that can be stopped in any loop and with jumps that can be turned. */
final class TrialLoader extends FreshLoader implements UnprobedLoader {
    private static final String BRIDGE = Type.getInternalName(TrialBridge.class);
    private static final String OBJECT = "Ljava/lang/Object;";

    static {
        registerAsParallelCapable();
    }

    private final List<Jump> jumps;
    private final Class<?> bridge;

    TrialLoader(FreshLoader latest, List<Jump> jumps) {
        super(latest);
        this.jumps = jumps;
        byte[] template =
                requireNonNull(ClassFiles.read(TrialBridge.class.getClassLoader(), TrialBridge.class.getName()));
        this.bridge = defineClass(TrialBridge.class.getName(), template, 0, template.length);
    }

    void decideBy(IntPredicate decider) {
        set("decider", decider);
    }

    /** Makes all of its code throw, on any thread. */
    void stop() {
        set("isStopped", true);
    }

    private void set(String field, Object value) {
        try {
            bridge.getField(field).set(null, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the bridge has no field " + field, e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String path = name.replace('.', '/') + ".class";
        URL file = findResource(path);
        try (InputStream in = file == null ? null : file.openStream()) {
            if (file == null || in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = woven(in.readAllBytes());
            URL root = Stream.of(getURLs())
                    .filter(each -> file.toString().contains(each.toString()))
                    .findFirst()
                    .orElse(file);
            return defineClass(name, bytes, 0, bytes.length, new CodeSource(root, (CodeSigner[]) null));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private byte[] woven(byte[] classFile) {
        ClassNode type = Bytecode.parse(classFile, 0);
        type.methods.stream()
                .filter(method -> method.instructions.size() > 0)
                .forEach(method -> weave(type.name, method));
        try {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            return writer.toByteArray();
        } catch (IndexOutOfBoundsException tooLarge) {
            return classFile;
        }
    }

    private void weave(String owner, MethodNode method) {
        MethodCode code = new MethodCode(owner, method);
        boolean hasJumps = jumps.stream().anyMatch(jump -> jump.owner().equals(owner));
        Map<JumpInsnNode, Integer> chosen = new HashMap<>();
        for (int number = 0; number < code.size(); number++) {
            if (code.at(number) instanceof JumpInsnNode jump) {
                int index = hasJumps && Jump.isConditional(jump) ? jumps.indexOf(Jump.at(code, number)) : -1;
                if (index >= 0) {
                    chosen.put(jump, index);
                }
                if (code.numberOf(jump.label) <= number) {
                    method.instructions.insertBefore(jump, call("check", "()V"));
                }
            }
        }
        method.instructions.insert(call("check", "()V"));
        chosen.forEach((jump, index) -> {
            method.instructions.insertBefore(jump, decision(jump.getOpcode(), index));
            jump.setOpcode(Opcodes.IFNE);
        });
    }

    private static InsnList decision(int opcode, int index) {
        InsnList code = new InsnList();
        int first = opcode >= Opcodes.IFNULL
                ? Opcodes.IFNULL
                : opcode >= Opcodes.IF_ACMPEQ
                        ? Opcodes.IF_ACMPEQ
                        : opcode >= Opcodes.IF_ICMPEQ ? Opcodes.IF_ICMPEQ : Opcodes.IFEQ;
        if (first == Opcodes.IFEQ || first == Opcodes.IFNULL) {
            code.add(new InsnNode(first == Opcodes.IFEQ ? Opcodes.ICONST_0 : Opcodes.ACONST_NULL));
        }
        code.add(new IntInsnNode(Opcodes.BIPUSH, opcode - first));
        code.add(new IntInsnNode(Opcodes.SIPUSH, index));
        code.add(call("jumps", first >= Opcodes.IF_ACMPEQ ? "(" + OBJECT + OBJECT + "II)Z" : "(IIII)Z"));
        return code;
    }

    private static MethodInsnNode call(String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, BRIDGE, name, descriptor, false);
    }
}
