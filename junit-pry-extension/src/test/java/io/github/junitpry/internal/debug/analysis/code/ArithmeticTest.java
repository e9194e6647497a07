package io.github.junitpry.internal.debug.analysis.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The JVM itself is the oracle: each instruction is run in a class of its own. */
class ArithmeticTest {
    private static final List<Number> EDGES = List.of(
            0,
            1,
            -1,
            31,
            32,
            64,
            Integer.MIN_VALUE,
            Integer.MAX_VALUE,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            -0.0,
            0.1,
            1e30,
            Double.NaN,
            Double.NEGATIVE_INFINITY);

    static IntStream opcodes() {
        return IntStream.rangeClosed(Opcodes.IADD, Opcodes.DCMPG).filter(opcode -> opcode != Opcodes.IINC);
    }

    @ParameterizedTest
    @MethodSource("opcodes")
    void givesWhatTheJvmGives(int opcode) throws Throwable {
        String operands = operandsOf(opcode);
        MethodHandle real = compile(opcode, operands);
        Random random = new Random(opcode);
        for (int round = 0; round < 500; round++) {
            List<Number> values = operands.chars()
                    .mapToObj(type -> valueOf((char) type, random))
                    .toList();
            if (values.size() == 1) {
                assertThat(Arithmetic.unary(opcode, values.get(0)))
                        .as("%s", values)
                        .isEqualTo(real.invokeWithArguments(values));
            } else if (!Arithmetic.dividesWholeNumbers(opcode) || values.get(1).longValue() != 0) {
                assertThat(Arithmetic.binary(opcode, values.get(0), values.get(1)))
                        .as("%s", values)
                        .isEqualTo(real.invokeWithArguments(values));
            }
        }
    }

    private static String operandsOf(int opcode) {
        if (opcode >= Opcodes.LCMP) {
            return String.valueOf("JFFDD".charAt(opcode - Opcodes.LCMP)).repeat(2);
        }
        if (opcode >= Opcodes.I2L) {
            return String.valueOf("IIIJJJFFFDDDIII".charAt(opcode - Opcodes.I2L));
        }
        String type = Arithmetic.typeOf(opcode);
        return opcode < Opcodes.INEG || opcode >= Opcodes.IAND
                ? type + type
                : opcode < Opcodes.ISHL ? type : type + "I";
    }

    private static Number valueOf(char type, Random random) {
        Number any = random.nextBoolean()
                ? EDGES.get(random.nextInt(EDGES.size()))
                : Long.valueOf(random.nextLong() >> random.nextInt(64));
        return switch (type) {
            case 'I' -> Integer.valueOf(any.intValue());
            case 'J' -> Long.valueOf(any.longValue());
            case 'F' -> Float.valueOf(any.floatValue());
            default -> Double.valueOf(any.doubleValue());
        };
    }

    private static MethodHandle compile(int opcode, String operands) throws ReflectiveOperationException {
        String result = Arithmetic.typeOf(opcode).replaceFirst("[BCS]", "I");
        String descriptor = "(" + operands + ")" + result;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17, 0, Type.getInternalName(ArithmeticTest.class) + "$Real", null, "java/lang/Object", null);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "run", descriptor, null, null);
        int slot = 0;
        for (Type type : Type.getArgumentTypes(descriptor)) {
            code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
            slot += type.getSize();
        }
        code.visitInsn(opcode);
        code.visitInsn(Type.getType(result).getOpcode(Opcodes.IRETURN));
        code.visitMaxs(0, 0);
        Lookup lookup = MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), false);
        return lookup.findStatic(lookup.lookupClass(), "run", MethodType.fromMethodDescriptorString(descriptor, null));
    }
}
