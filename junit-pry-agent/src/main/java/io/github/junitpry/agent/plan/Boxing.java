package io.github.junitpry.agent.plan;

import java.util.List;
import org.objectweb.asm.Type;

/** Recognises the boxing and unboxing calls that javac emits. */
public final class Boxing {
    private static final List<String> BOXES =
            List.of("Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

    private Boxing() {}

    /** The internal name of a primitive type's box. */
    public static String boxOf(Type primitive) {
        return "java/lang/".concat(BOXES.get(primitive.getSort()));
    }

    public static boolean isConversion(String owner, String name, String descriptor) {
        boolean boxes = name.equals("valueOf") && descriptor.indexOf(')') == 2;
        if (!owner.startsWith("java/lang/") || !(boxes || (name.endsWith("Value") && descriptor.length() == 3))) {
            return false;
        }
        return owner.equals(boxOf(boxes ? Type.getArgumentTypes(descriptor)[0] : Type.getReturnType(descriptor)));
    }
}
