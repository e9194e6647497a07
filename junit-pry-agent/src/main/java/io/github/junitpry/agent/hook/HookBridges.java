package io.github.junitpry.agent.hook;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.access.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Defines small bridge classes in {@code java.lang}, so that hooked code in any class loader or module can call the
 * debugger.
 */
record HookBridges(Access access) {
    private static final String TARGET = "target";
    private static final String CALL = "call";
    private static final int PUBLIC_STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;

    Field fieldHolding(Consumer<Object> observer) throws ReflectiveOperationException {
        return define(outline(Consumer.class), observer).getField(TARGET);
    }

    /** A static method that calls the hook's replacement. */
    Method methodFor(Hook.Substitution hook) throws ReflectiveOperationException {
        Method called = hook.called();
        MethodType type = methodType(called.getReturnType(), called.getParameterTypes());
        if (!Modifier.isStatic(called.getModifiers())) {
            type = type.insertParameterTypes(0, called.getDeclaringClass());
        }
        MethodHandle replacement =
                access.lookupIn(hook.replacer().getClass()).bind(hook.replacer(), called.getName(), type);
        // A class in java.lang cannot name a library's types.
        for (int index = 0; index < type.parameterCount(); index++) {
            type = type.parameterType(index).getClassLoader() == null
                    ? type
                    : type.changeParameterType(index, Object.class);
        }
        String descriptor = type.toMethodDescriptorString();
        ClassNode relay = outline(MethodHandle.class);
        GeneratorAdapter code = new GeneratorAdapter(
                relay.visitMethod(PUBLIC_STATIC, CALL, descriptor, null, null), PUBLIC_STATIC, CALL, descriptor);
        code.getStatic(Type.getObjectType(relay.name), TARGET, Type.getType(MethodHandle.class));
        code.loadArgs();
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, Type.getInternalName(MethodHandle.class), "invokeExact", descriptor, false);
        code.returnValue();
        return define(relay, replacement.asType(type)).getMethod(CALL, type.parameterArray());
    }

    private static ClassNode outline(Class<?> targetType) {
        ClassNode relay = new ClassNode();
        // A JVM that runs several builds holds several copies of this library, so a counter would not do.
        String name = "java/lang/JunitPryRelay"
                + Long.toHexString(ThreadLocalRandom.current().nextLong());
        relay.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, "java/lang/Object", null);
        relay.visitField(PUBLIC_STATIC, TARGET, Type.getDescriptor(targetType), null, null);
        return relay;
    }

    private Class<?> define(ClassNode relay, Object target) throws ReflectiveOperationException {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        relay.accept(writer);
        Class<?> defined = access.lookupIn(Object.class).defineClass(writer.toByteArray());
        defined.getField(TARGET).set(null, target);
        return defined;
    }
}
