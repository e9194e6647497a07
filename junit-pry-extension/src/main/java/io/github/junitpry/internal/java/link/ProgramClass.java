package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.java.compile.CompiledSnippet;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.javac.JavaType;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that holds an input's code at run time: every wrapper method, made static, with the real {@code this} first. */
final class ProgramClass {
    static final String LINKER = "$$linker";
    static final String CHECK = "$$check";

    private static final String BOOTSTRAP = methodType(
                    CallSite.class, Lookup.class, String.class, MethodType.class, int.class)
            .toMethodDescriptorString();

    private ProgramClass() {}

    static Handle bootstrap(String className) {
        return new Handle(Opcodes.H_INVOKESTATIC, className, "$$link", BOOTSTRAP, false);
    }

    static InsnList cancellationCheck(String className) {
        InsnList code = new InsnList();
        code.add(new FieldInsnNode(Opcodes.GETSTATIC, className, CHECK, "Ljava/lang/Runnable;"));
        code.add(new MethodInsnNode(Opcodes.INVOKEINTERFACE, "java/lang/Runnable", "run", "()V"));
        return code;
    }

    static ClassNode build(CompiledSnippet compiled, Map<String, ClassNode> classes, Linker linker) {
        Wrapper wrapper = compiled.wrapper();
        ClassNode innermost = requireNonNull(classes.get(wrapper.runtimeName()));
        ClassNode program = new ClassNode();
        program.visit(
                innermost.version,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC,
                innermost.name,
                null,
                "java/lang/Object",
                null);
        for (int level = 0; level < wrapper.levels().size(); level++) {
            ClassNode source = requireNonNull(classes.get(wrapper.className(level)));
            for (MethodNode method : source.methods) {
                if (!method.name.startsWith("<") && !method.name.equals("$deserializeLambda$")) {
                    program.methods.add(moved(method, source.name, compiled, linker));
                }
            }
        }
        program.visitField(Opcodes.ACC_STATIC, LINKER, Type.getDescriptor(MethodHandle.class), null, null);
        program.visitField(Opcodes.ACC_STATIC, CHECK, "Ljava/lang/Runnable;", null, null);
        addBootstrap(program);
        return program;
    }

    private static MethodNode moved(MethodNode method, String owner, CompiledSnippet compiled, Linker linker) {
        Wrapper wrapper = compiled.wrapper();
        int kind = (method.access & Opcodes.ACC_STATIC) != 0 ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
        MethodNode moved = new MethodNode(
                Opcodes.ACC_STATIC,
                linker.movedName(wrapper.levelOf(owner), method.name),
                linker.erasure().mapMethodDesc(new MemberUse(kind, owner, method.name, method.desc).effect()),
                null,
                null);
        moved.instructions = method.instructions;
        moved.tryCatchBlocks = method.tryCatchBlocks;
        if (method.name.equals(Wrapper.RUN)) {
            returnResultOfCall(moved.instructions, compiled.types());
        }
        new CodeRewriter(moved, owner, wrapper, linker).rewrite();
        return moved;
    }

    /** A call is compiled as a statement, because it may be void. If it is not, its result is kept rather than popped. */
    private static void returnResultOfCall(InsnList code, List<JavaType> types) {
        for (AbstractInsnNode node : code.toArray()) {
            if (node instanceof MethodInsnNode call && call.name.equals(Wrapper.DONE)) {
                if (!types.isEmpty()) {
                    AbstractInsnNode pop = call.getPrevious();
                    while (pop.getOpcode() < 0) {
                        pop = pop.getPrevious();
                    }
                    code.remove(pop);
                    code.remove(call.getNext());
                    MethodNode boxing = new MethodNode();
                    new GeneratorAdapter(boxing, Opcodes.ACC_STATIC, "", "()V")
                            .valueOf(Type.getType(types.get(0).descriptor()));
                    code.insert(call, boxing.instructions);
                }
                code.remove(call);
            }
        }
    }

    private static void addBootstrap(ClassNode program) {
        MethodVisitor code = program.visitMethod(Opcodes.ACC_STATIC, "$$link", BOOTSTRAP, null, null);
        code.visitFieldInsn(Opcodes.GETSTATIC, program.name, LINKER, Type.getDescriptor(MethodHandle.class));
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitVarInsn(Opcodes.ILOAD, 3);
        String type = methodType(CallSite.class, MethodType.class, int.class).toMethodDescriptorString();
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, Type.getInternalName(MethodHandle.class), "invokeExact", type, false);
        code.visitInsn(Opcodes.ARETURN);
    }
}
