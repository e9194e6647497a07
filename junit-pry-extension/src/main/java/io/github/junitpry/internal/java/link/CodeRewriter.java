package io.github.junitpry.internal.java.link;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.compile.Wrapper;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Rewrites one method that javac compiled inside a {@link Wrapper}, so that it runs with no wrapper. */
final class CodeRewriter {
    private final MethodNode method;
    private final String owner;
    private final Wrapper wrapper;
    private final Linker linker;
    private final Erasure erasure;
    private final InsnList code;
    private final Deque<TypeInsnNode> unfinished = new ArrayDeque<>();
    private final Set<Object> linkedNews = new HashSet<>();
    private final Set<LabelNode> passed = new HashSet<>();

    CodeRewriter(MethodNode method, String owner, Wrapper wrapper, Linker linker) {
        this.method = method;
        this.owner = owner;
        this.wrapper = wrapper;
        this.linker = linker;
        this.erasure = linker.erasure();
        this.code = method.instructions;
    }

    void rewrite() {
        for (AbstractInsnNode node : code.toArray()) {
            rewrite(node);
        }
        for (AbstractInsnNode node : code) {
            if (node instanceof FrameNode frame) {
                frame.local.replaceAll(this::inFrame);
                frame.stack.replaceAll(this::inFrame);
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (block.type != null && !linker.canName(block.type)) {
                throw new UserException("the JVM does not let this package catch " + block.type.replace('/', '.')
                        + ". Catch a public superclass.");
            }
        }
        method.localVariables = null;
        if (code.size() > 0) {
            code.insert(ProgramClass.cancellationCheck(wrapper.runtimeName()));
        }
    }

    private Object inFrame(Object type) {
        if (type instanceof String name) {
            return erasure.mapType(name);
        }
        return linkedNews.contains(type) ? Opcodes.NULL : type;
    }

    private void rewrite(AbstractInsnNode node) {
        if (node instanceof LabelNode label) {
            passed.add(label);
        } else if (node instanceof JumpInsnNode jump && passed.contains(jump.label)) {
            code.insertBefore(jump, ProgramClass.cancellationCheck(wrapper.runtimeName()));
        } else if (node instanceof FieldInsnNode field) {
            rewriteField(field);
        } else if (node instanceof MethodInsnNode call) {
            rewriteCall(call);
        } else if (node instanceof InvokeDynamicInsnNode site
                && site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
            code.set(site, linker.site(site.desc, linker.toLambda(site, owner)));
        } else if (node instanceof TypeInsnNode typed) {
            rewriteTyped(typed);
        } else if (node instanceof MultiANewArrayInsnNode array && !linker.canName(array.desc)) {
            newArray(array, Type.getType(array.desc), array.dims);
        } else if (node instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
            if (wrapper.levelOf(type.getInternalName()) >= 0 || !linker.canName(type.getInternalName())) {
                Type real = Type.getType(linker.unwrapping().mapDesc(type.getDescriptor()));
                code.set(node, linker.site("()Ljava/lang/Class;", linker.toClass(real, 0, (found, none) -> found)));
            }
        }
    }

    private void rewriteField(FieldInsnNode field) {
        if (field.name.equals("$assertionsDisabled") && field.getOpcode() == Opcodes.GETSTATIC) {
            // Whoever types an assert wants it checked.
            code.set(field, new InsnNode(Opcodes.ICONST_0));
            return;
        }
        MemberUse member = MemberUse.of(field);
        // javac stores captured values before super(), when the object cannot be passed anywhere.
        boolean initializes = method.name.equals("<init>") && member.writes() && field.owner.equals(owner);
        SiteLink link = initializes ? null : linker.linkFor(member, owner);
        if (link != null) {
            code.set(field, linker.site(member.effect(), link));
        } else {
            field.desc = linker.unwrapping().mapDesc(field.desc);
        }
    }

    private void rewriteCall(MethodInsnNode call) {
        MemberUse member = MemberUse.of(call);
        if (linker.isWrapperCode(member)) {
            String name = linker.movedName(wrapper.levelOf(call.owner), call.name);
            code.set(
                    call,
                    new MethodInsnNode(
                            Opcodes.INVOKESTATIC, wrapper.runtimeName(), name, erasure.mapMethodDesc(member.effect())));
            return;
        }
        TypeInsnNode creation = member.isConstructor() && !unfinished.isEmpty() ? unfinished.pop() : null;
        SiteLink link = member.isConstructor() && creation == null ? null : linker.linkFor(member, owner);
        if (link == null) {
            call.owner = call.owner.startsWith("[") ? erasure.mapType(call.owner) : call.owner;
            call.desc = linker.unwrapping().mapMethodDesc(call.desc);
        } else if (creation == null) {
            code.set(call, linker.site(member.effect(), link));
        } else {
            for (AbstractInsnNode before = creation.getPrevious();
                    before != null && before.getOpcode() < 0;
                    before = before.getPrevious()) {
                linkedNews.add(before);
            }
            // null, null, arguments: the two nulls stand where NEW and DUP had put the unfinished object.
            code.set(creation, new InsnNode(Opcodes.ACONST_NULL));
            code.set(
                    call,
                    linker.site(
                            "(Ljava/lang/Object;Ljava/lang/Object;"
                                    + member.effect().substring(1),
                            link.dropping(2)));
        }
    }

    private void rewriteTyped(TypeInsnNode node) {
        Type type = Type.getObjectType(node.desc);
        if (node.getOpcode() == Opcodes.NEW) {
            unfinished.push(node);
        } else if (linker.canName(node.desc)) {
            node.desc = erasure.mapType(node.desc);
        } else if (node.getOpcode() == Opcodes.ANEWARRAY) {
            newArray(node, Type.getType("[" + type.getDescriptor()), 1);
        } else if (node.getOpcode() == Opcodes.CHECKCAST) {
            code.set(
                    node,
                    linker.site(
                            "(Ljava/lang/Object;)" + type.getDescriptor(),
                            linker.toClass(type, 1, (real, value) -> real.cast(value[0]))));
        } else {
            code.set(
                    node,
                    linker.site(
                            "(Ljava/lang/Object;)Z",
                            linker.toClass(type, 1, (real, value) -> real.isInstance(value[0]))));
        }
    }

    private void newArray(AbstractInsnNode node, Type array, int dimensions) {
        SiteLink link = linker.toClass(
                Type.getType(array.getDescriptor().substring(dimensions)),
                dimensions,
                (element, lengths) -> Array.newInstance(
                        element,
                        Stream.of(lengths).mapToInt(Integer.class::cast).toArray()));
        code.set(node, linker.site("(" + "I".repeat(dimensions) + ")" + array.getDescriptor(), link));
    }
}
