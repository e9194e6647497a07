package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells which method, constructor or field a dynamic call of Groovy's has reached, from the class of its receiver. */
public final class GroovyCalls {
    /** The owner of a method that no class declares, such as those that Groovy adds to the JDK's. */
    private static final String UNDECLARED = "groovy/Groovy";

    private final Map<List<Object>, AbstractInsnNode> known = new HashMap<>();

    GroovyCalls() {}

    public static boolean isDynamic(AbstractInsnNode node) {
        return node instanceof InvokeDynamicInsnNode site && site.bsm.getOwner().startsWith("org/codehaus/groovy/");
    }

    /**
     * The receiver and the arguments of a call by a computed name, as Spock makes each call in a condition. Empty for any other.
     * Its own operands are the calling class, the receiver, the name and an array.
     */
    static List<Operation> operandsOfCallByName(AbstractInsnNode node, List<Operation> inputs) {
        if (!(node instanceof MethodInsnNode call
                && call.owner.equals("org/codehaus/groovy/runtime/ScriptBytecodeAdapter")
                && (call.name.equals("invokeMethodN") || call.name.equals("invokeMethod0"))
                && inputs.get(2).value() instanceof String)) {
            return List.of();
        }
        Operation array = inputs.get(inputs.size() - 1);
        List<Operation> operands = new ArrayList<>(List.of(inputs.get(1)));
        array.statement().operations().stream()
                .filter(each ->
                        each.kind() == Operation.Kind.WRITE && each.inputs().size() == 3 && each.input(0) == array)
                .forEach(each -> operands.add(each.lastInput()));
        return inputs.size() == 3 || array.kind() == Operation.Kind.ALLOCATE ? operands : List.of();
    }

    /** Whether a call may give its last operand back, as a cast and Spock's recorder of a condition's values do. */
    static boolean mayPassOn(AbstractInsnNode node) {
        if (node instanceof MethodInsnNode call) {
            return (call.owner.equals("org/spockframework/runtime/ValueRecorder") && call.name.equals("record"))
                    || (call.owner.startsWith("org/codehaus/groovy/runtime/typehandling/")
                            && call.name.endsWith("Unbox"));
        }
        return isDynamic(node) && ((InvokeDynamicInsnNode) node).name.equals("cast");
    }

    /** The instruction that javac would have written. It is the same object each time for one site and class. */
    AbstractInsnNode resolve(AbstractInsnNode site, String kind, String name, List<Operation> inputs) {
        Object receiver = inputs.get(0).object();
        Class<?> type =
                receiver instanceof Class<?> named ? named : receiver == null ? Object.class : receiver.getClass();
        return known.computeIfAbsent(List.of(site, type, name, inputs.size()), key -> {
            AbstractInsnNode declared;
            try {
                declared = declared(kind, name, type, receiver instanceof Class<?>, inputs.subList(1, inputs.size()));
            } catch (LinkageError missing) {
                declared = null;
            }

            return declared != null
                    ? declared
                    : new MethodInsnNode(
                            Opcodes.INVOKEVIRTUAL,
                            UNDECLARED,
                            kind.equals("init") ? "new" : kind.equals("cast") ? "asType" : name,
                            "(" + ValueIdentity.OBJECT.repeat(inputs.size() - 1) + ")" + ValueIdentity.OBJECT);
        });
    }

    private static @Nullable AbstractInsnNode declared(
            String kind, String name, Class<?> type, boolean isStatic, List<Operation> arguments) {
        if (kind.equals("init")) {
            return Stream.of(type.getDeclaredConstructors())
                    .filter(each -> takes(each, arguments))
                    .findFirst()
                    .map(each -> new MethodInsnNode(
                            Opcodes.INVOKESPECIAL,
                            Type.getInternalName(type),
                            "<init>",
                            Type.getConstructorDescriptor(each)))
                    .orElse(null);
        }
        if (!kind.equals("getProperty")) {
            return method(name, type, isStatic, arguments);
        }
        String capital = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        AbstractInsnNode getter = Stream.of("get" + capital, "is" + capital)
                .flatMap(each -> Stream.ofNullable(method(each, type, isStatic, arguments)))
                .findFirst()
                .orElse(null);
        Field field = getter != null || Map.class.isAssignableFrom(type) ? null : FieldSites.find(type, name);
        return field == null
                ? getter
                : new FieldInsnNode(
                        Modifier.isStatic(field.getModifiers()) ? Opcodes.GETSTATIC : Opcodes.GETFIELD,
                        Type.getInternalName(field.getDeclaringClass()),
                        name,
                        Type.getDescriptor(field.getType()));
    }

    private static @Nullable AbstractInsnNode method(
            String name, Class<?> type, boolean isStatic, List<Operation> arguments) {
        return Members.hierarchy(type).stream()
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(each -> each.getName().equals(name)
                        && !each.isBridge()
                        && (!isStatic || Modifier.isStatic(each.getModifiers()))
                        && takes(each, arguments))
                .findFirst()
                .map(each -> new MethodInsnNode(
                        Modifier.isStatic(each.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
                        Type.getInternalName(each.getDeclaringClass()),
                        name,
                        Type.getMethodDescriptor(each)))
                .orElse(null);
    }

    /** Groovy widens numbers and turns its own strings and closures into what is needed, so only a clear misfit counts. */
    private static boolean takes(Executable target, List<Operation> arguments) {
        Class<?>[] parameters = target.getParameterTypes();
        return parameters.length == arguments.size()
                && IntStream.range(0, parameters.length).allMatch(index -> {
                    Object value = arguments.get(index).object();
                    return value == null
                            || parameters[index].isInstance(value)
                            || value.getClass().getName().contains("groovy")
                            || value.getClass().getName().contains("_closure")
                            || (ValueIdentity.isBox(value)
                                    && (parameters[index].isPrimitive()
                                            || Number.class.isAssignableFrom(parameters[index])));
                });
    }
}
