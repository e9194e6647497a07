package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.plan.Hierarchy;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds write barriers to the JDK's classes, once. They are never removed, and cost one field check while nothing is
 * being recorded.
 */
public final class JdkBarriers implements ClassFileTransformer {
    private static final String BUILDER = "java/lang/AbstractStringBuilder";
    private static final String FIELD = "java/lang/reflect/Field";
    private static final String SYSTEM = "java/lang/System";
    private static final String MEMORY_BEAN = "sun/management/MemoryImpl";
    private static final String ARRAYS = "java/util/Arrays";
    private static final String THROWABLE = "java/lang/Throwable";

    /** The methods that overwrite a builder's text, from their first argument on if they have one. */
    private static final Set<String> EDITS =
            Set.of("setLength", "setCharAt", "delete", "deleteCharAt", "replace", "insert", "reverse");

    private final Instrumentation instrumentation;
    private final RecorderCalls recorderCalls;
    private volatile Set<Class<?>> targets = Set.of();
    private volatile @Nullable Throwable fault;
    private boolean isInstalled;

    public JdkBarriers(Instrumentation instrumentation, RecorderCalls recorderCalls) {
        this.instrumentation = instrumentation;
        this.recorderCalls = recorderCalls;
    }

    /** Throws an {@link IllegalStateException} if any class did not take them. */
    public synchronized void install() {
        if (!isInstalled) {
            isInstalled = true;
            // All are loaded now, because a class that loads inside any transformer passes through none.
            Set<Class<?>> all = new HashSet<>(JdkClasses.woven());
            all.addAll(List.of(Field.class, Throwable.class));
            all.addAll(collectors());
            weaveAlso(all);
        }
        if (fault != null) {
            throw new IllegalStateException("the JDK's collections cannot be recorded: " + fault, fault);
        }
    }

    /** Only those that report a garbage collection that is asked for. A fault shows when the others are installed. */
    public synchronized void installForCollections() {
        if (targets.isEmpty()) {
            weaveAlso(collectors());
        }
    }

    private static Set<Class<?>> collectors() {
        Class<?> bean = ModuleLayer.boot()
                .findModule("java.management")
                .map(module -> Class.forName(module, MEMORY_BEAN.replace('/', '.')))
                .orElse(null);
        return bean == null ? Set.of(System.class) : Set.of(System.class, bean);
    }

    private void weaveAlso(Set<Class<?>> classes) {
        Set<Class<?>> before = targets;
        Set<Class<?>> all = new HashSet<>(before);
        all.addAll(classes);
        targets = all;
        if (before.isEmpty()) {
            instrumentation.addTransformer(this, true);
        }
        try {
            instrumentation.retransformClasses(
                    classes.stream().filter(type -> !before.contains(type)).toArray(Class<?>[]::new));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError refused) {
            fault = refused;
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (loader != null || loaded == null || !targets.contains(loaded)) {
            return null;
        }
        MockMask mask = MockMask.hide();
        try {
            return weave(classFile, JdkClasses.isWrapper(loaded));
        } catch (RuntimeException | LinkageError e) {
            // The JVM would swallow this.
            fault = e;
            return null;
        } finally {
            mask.undo();
        }
    }

    private byte[] weave(byte[] classFile, boolean isWrapper) {
        ClassReader reader = new ClassReader(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        ClassNode header = new ClassNode();
        header.name = reader.getClassName();
        Hierarchy hierarchy = new Hierarchy(null);
        Set<String> writing = WritingMethods.in(reader);
        // A builder reports the edits within its text as they begin, and so do the sorts of Arrays.
        boolean hasOnlyFields = isWrapper || header.name.equals(BUILDER) || header.name.equals(THROWABLE);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
                        return !isWoven(header.name, name, descriptor, writing)
                                ? out
                                : new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
                                    @Override
                                    public void visitEnd() {
                                        new MethodWeaver(
                                                        recorderCalls,
                                                        header,
                                                        this,
                                                        null,
                                                        hierarchy,
                                                        hasOnlyFields || logsItsArray(header.name, name, descriptor)
                                                                ? MethodWeaver.Depth.JDK_FIELDS
                                                                : MethodWeaver.Depth.JDK)
                                                .weave();
                                        instructions.insert(onEntry(header.name, this));
                                        accept(out);
                                    }
                                };
                    }
                },
                0);
        return writer.toByteArray();
    }

    private static boolean isWoven(String owner, String method, String descriptor, Set<String> writing) {
        return switch (owner) {
            case FIELD -> method.startsWith("set") && !method.startsWith("setAccess") && !method.endsWith("Accessor");
            case SYSTEM, MEMORY_BEAN -> method.equals("gc");
            case ARRAYS -> method.equals("setAll") || logsItsArray(owner, method, descriptor);
            case THROWABLE ->
                method.equals("initCause") || method.equals("addSuppressed") || method.equals("setStackTrace");
            case BUILDER -> EDITS.contains(method) || writing.contains(method.concat(descriptor));
            default -> !method.equals("<clinit>") && writing.contains(method.concat(descriptor));
        };
    }

    /** Whether a method logs its array as it begins, whoever calls it. {@code TimSort} logs the plain sort of objects. */
    static boolean logsItsArray(String owner, String method, String descriptor) {
        return owner.equals(ARRAYS)
                && (method.startsWith("parallel") || (method.equals("sort") && !descriptor.startsWith("([L")));
    }

    private InsnList onEntry(String owner, MethodNode method) {
        if (logsItsArray(owner, method.name, method.desc)) {
            InsnList code = RecorderCalls.code(new VarInsnNode(Opcodes.ALOAD, 0));
            code.add(
                    Type.getArgumentCount(method.desc) >= 3
                            ? RecorderCalls.code(
                                    new VarInsnNode(Opcodes.ILOAD, 1),
                                    new VarInsnNode(Opcodes.ILOAD, 2),
                                    new VarInsnNode(Opcodes.ILOAD, 1),
                                    new InsnNode(Opcodes.ISUB))
                            : RecorderCalls.code(RecorderCalls.constant(0), RecorderCalls.constant(Integer.MAX_VALUE)));
            code.add(recorderCalls.call("range", "(" + RecorderCalls.OBJECT + "II)V"));
            return code;
        }
        if (owner.equals(SYSTEM) || owner.equals(MEMORY_BEAN)) {
            return RecorderCalls.code(recorderCalls.call("gc", "()V"));
        }
        if (owner.equals(FIELD)) {
            return RecorderCalls.code(
                    new VarInsnNode(Opcodes.ALOAD, 0),
                    new VarInsnNode(Opcodes.ALOAD, 1),
                    new InsnNode(Opcodes.LCONST_0),
                    recorderCalls.call("through", "(" + RecorderCalls.OBJECT + RecorderCalls.OBJECT + "J)V"));
        }
        if (owner.equals(BUILDER) && EDITS.contains(method.name) && (method.access & Opcodes.ACC_STATIC) == 0) {
            return RecorderCalls.code(
                    new VarInsnNode(Opcodes.ALOAD, 0),
                    method.desc.startsWith("(I") ? new VarInsnNode(Opcodes.ILOAD, 1) : RecorderCalls.constant(0),
                    RecorderCalls.constant(method.name.equals("setCharAt") ? 1 : Integer.MAX_VALUE),
                    recorderCalls.call("text", "(" + RecorderCalls.OBJECT + "II)V"));
        }
        return new InsnList();
    }
}
