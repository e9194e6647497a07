package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A package of the user's in which inputs are defined. */
final class InputPackage {
    private static final String LOOKUP = Type.getDescriptor(Lookup.class);

    private final Lookup lookup;
    private final Access access;
    private final Map<List<Object>, MethodHandle> lambdaFactories = new ConcurrentHashMap<>();

    /** Hidden classes and lambdas need a lookup that comes from code in the package, so one small class is put there. */
    InputPackage(Class<?> neighbour, Access access) throws ReflectiveOperationException {
        this.access = access;
        String folder = neighbour.getPackageName().isEmpty()
                ? ""
                : neighbour.getPackageName().replace('.', '/') + "/";
        ClassNode anchor = new ClassNode();
        String name = folder + "$$Host" + Integer.toHexString(System.identityHashCode(this));
        anchor.visit(Opcodes.V17, Opcodes.ACC_SYNTHETIC, name, null, "java/lang/Object", null);
        MethodVisitor code = anchor.visitMethod(Opcodes.ACC_STATIC, "lookup", "()" + LOOKUP, null, null);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(MethodHandles.class), "lookup", "()" + LOOKUP, false);
        code.visitInsn(Opcodes.ARETURN);
        Class<?> defined = access.lookupIn(neighbour).defineClass(Bytecode.write(anchor));
        lookup = (Lookup) access.unlock(defined.getDeclaredMethod("lookup")).invoke(null);
    }

    Lookup lookup() {
        return lookup;
    }

    /** A lookup would verify each class as it defined it, which fails if that needs another of them. Returns the first. */
    Class<?> defineTogether(List<ClassNode> classes, Function<ClassNode, byte[]> writer)
            throws ReflectiveOperationException {
        Method define = access.unlock(ClassLoader.class.getDeclaredMethod(
                "defineClass", String.class, byte[].class, int.class, int.class, ProtectionDomain.class));
        Class<?> anchor = lookup.lookupClass();
        List<Class<?>> defined = new ArrayList<>();
        for (ClassNode type : classes) {
            byte[] bytes = writer.apply(type);
            try {
                defined.add((Class<?>) define.invoke(
                        anchor.getClassLoader(), null, bytes, 0, bytes.length, anchor.getProtectionDomain()));
            } catch (InvocationTargetException e) {
                throw e.getCause() instanceof LinkageError refused ? refused : new LinkageError(type.name, e);
            }
        }
        // HotSpot links, and so verifies, a class whose constructors are asked for.
        for (Class<?> type : defined) {
            Constructor<?>[] unused = type.getDeclaredConstructors();
        }
        return defined.get(0);
    }

    boolean canName(Class<?> type) {
        try {
            lookup.accessClass(type);
            return true;
        } catch (IllegalAccessException e) {
            return false;
        }
    }

    boolean isInPackage(Class<?> type) {
        Class<?> anchor = lookup.lookupClass();
        return type.getClassLoader() == anchor.getClassLoader()
                && type.getPackageName().equals(anchor.getPackageName());
    }

    /**
     * Returns a handle that turns a handle of type {@code method.erase()} into an instance of the interface. Unlike
     * the JDK's own lambdas, these can reach private methods and hidden classes, and share one class per interface.
     *
     * @param extras marker interfaces and bridges, as {@link LambdaMetafactory#altMetafactory} takes them
     */
    MethodHandle lambdaFactory(Class<?> type, String name, MethodType method, List<Object> extras)
            throws LambdaConversionException {
        List<Object> key = List.of(type, name, method, extras);
        MethodHandle factory = lambdaFactories.get(key);
        if (factory == null) {
            List<Object> arguments =
                    new ArrayList<>(List.of(method, MethodHandles.exactInvoker(method.erase()), method));
            arguments.addAll(extras);
            factory = LambdaMetafactory.altMetafactory(
                            lookup, name, methodType(type, MethodHandle.class), arguments.toArray())
                    .getTarget();
            lambdaFactories.put(key, factory);
        }
        return factory;
    }
}
