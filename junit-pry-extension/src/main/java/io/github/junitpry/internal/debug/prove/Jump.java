package io.github.junitpry.internal.debug.prove;

import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/**
 * A conditional jump, named so that it is found in a class file also where a coverage agent has changed the class that ran.
 *
 * @param owner an internal name
 * @param method its name and descriptor
 * @param ordinal among the conditional jumps of its line
 */
record Jump(String owner, String method, int line, int ordinal) {
    static boolean isConditional(AbstractInsnNode node) {
        return node instanceof JumpInsnNode && node.getOpcode() != Opcodes.GOTO && node.getOpcode() != Opcodes.JSR;
    }

    static Jump at(MethodCode code, int number) {
        int line = code.lineOf(number);
        return new Jump(code.owner(), code.method().name + code.method().desc, line, (int) IntStream.range(0, number)
                .filter(each -> code.lineOf(each) == line && isConditional(code.at(each)))
                .count());
    }
}
