package io.github.junitpry.agent.weave;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods of a JDK class that may need a barrier, from the bytes of their code. Parsing every method would double
 * the time to install the barriers. An operand that looks like an opcode only adds a method that needs none.
 */
final class WritingMethods {
    private static final int METHOD_REFERENCE = 10;

    private WritingMethods() {}

    /** Each is its name followed by its descriptor. */
    static Set<String> in(ClassReader file) {
        char[] buffer = new char[file.getMaxStringLength()];
        BitSet writers = new BitSet();
        for (int index = 1; index < file.getItemCount(); index++) {
            int item = file.getItem(index);
            if (item > 0 && file.readByte(item - 1) == METHOD_REFERENCE) {
                writers.set(index, CallBarriers.concernsJdkCallsOf(file.readClass(item, buffer)));
            }
        }
        // The layout is that of section 4.1 of the JVM specification: interfaces, fields, then methods.
        int offset = file.header + 8 + 2 * file.readUnsignedShort(file.header + 6);
        Set<String> found = new HashSet<>();
        for (int table = 0; table < 2; table++) {
            int members = file.readUnsignedShort(offset);
            offset += 2;
            for (; members > 0; members--) {
                int member = offset;
                offset += 8;
                for (int attributes = file.readUnsignedShort(member + 6); attributes > 0; attributes--) {
                    if (file.readUTF8(offset, buffer).equals("Code")
                            && mayWrite(file, offset + 14, file.readInt(offset + 10), writers)) {
                        found.add(file.readUTF8(member + 2, buffer).concat(file.readUTF8(member + 4, buffer)));
                    }
                    offset += 6 + file.readInt(offset + 2);
                }
            }
        }
        return found;
    }

    private static boolean mayWrite(ClassReader file, int code, int length, BitSet writers) {
        for (int offset = code; offset < code + length; offset++) {
            int opcode = file.readByte(offset);
            boolean isCall = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKESTATIC;
            if (opcode == Opcodes.PUTFIELD
                    || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
                    || (isCall && writers.get(file.readUnsignedShort(offset + 1)))) {
                return true;
            }
        }
        return false;
    }
}
