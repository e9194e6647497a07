package io.github.junitpry.internal.debug.analysis.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What the JVM's instructions on numbers give. Values are in a frame's form. */
public final class Arithmetic {
    private static final String TYPES = "IJFD";
    private static final List<String> SIGNS = List.of("+", "-", "*", "/", "%");
    private static final List<String> BIT_SIGNS = List.of("<<", ">>", ">>>", "&", "|", "^");

    private Arithmetic() {}

    /** The descriptor of what an instruction from {@code IADD} to {@code DCMPG} gives. */
    public static String typeOf(int opcode) {
        if (opcode <= Opcodes.DNEG) {
            return String.valueOf(TYPES.charAt((opcode - Opcodes.IADD) % 4));
        }
        if (opcode <= Opcodes.LXOR) {
            return String.valueOf(TYPES.charAt((opcode - Opcodes.ISHL) % 2));
        }
        return opcode >= Opcodes.I2L && opcode <= Opcodes.I2S
                ? String.valueOf("JFDIFDIJDIJFBCS".charAt(opcode - Opcodes.I2L))
                : "I";
    }

    public static String signOf(int opcode) {
        if (opcode <= Opcodes.DREM) {
            return SIGNS.get((opcode - Opcodes.IADD) / 4);
        }
        return opcode <= Opcodes.LXOR ? BIT_SIGNS.get((opcode - Opcodes.ISHL) / 2) : "<=>";
    }

    public static Object unary(int opcode, Number value) {
        return switch (opcode) {
            case Opcodes.INEG -> Integer.valueOf(-value.intValue());
            case Opcodes.LNEG -> Long.valueOf(-value.longValue());
            case Opcodes.FNEG -> Float.valueOf(-value.floatValue());
            case Opcodes.DNEG -> Double.valueOf(-value.doubleValue());
            default ->
                switch (typeOf(opcode)) {
                    case "J" -> Long.valueOf(value.longValue());
                    case "F" -> Float.valueOf(value.floatValue());
                    case "D" -> Double.valueOf(value.doubleValue());
                    case "B" -> Integer.valueOf(value.byteValue());
                    case "C" -> Integer.valueOf((char) value.intValue());
                    case "S" -> Integer.valueOf(value.shortValue());
                    default -> Integer.valueOf(value.intValue());
                };
        };
    }

    public static boolean dividesWholeNumbers(int opcode) {
        return opcode == Opcodes.IDIV || opcode == Opcodes.LDIV || opcode == Opcodes.IREM || opcode == Opcodes.LREM;
    }

    public static Object binary(int opcode, Number left, Number right) {
        if (opcode == Opcodes.LCMP) {
            return Long.signum(Long.compare(left.longValue(), right.longValue()));
        }
        if (opcode > Opcodes.LCMP) {
            double one = left.doubleValue();
            double other = right.doubleValue();
            return one < other
                    ? -1
                    : one > other ? 1 : one == other ? 0 : opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG ? 1 : -1;
        }
        String sign = signOf(opcode);
        // Each of these operations gives a float the same result by way of doubles.
        return switch (typeOf(opcode)) {
            case "F" -> Float.valueOf((float) real(sign, left.doubleValue(), right.doubleValue()));
            case "D" -> Double.valueOf(real(sign, left.doubleValue(), right.doubleValue()));
            case "J" -> Long.valueOf(whole(sign, left.longValue(), right.longValue()));
            default ->
                Integer.valueOf((int) whole(
                        sign,
                        sign.equals(">>>") ? Integer.toUnsignedLong(left.intValue()) : left.longValue(),
                        sign.length() > 1 ? right.intValue() & (Integer.SIZE - 1) : right.longValue()));
        };
    }

    private static double real(String sign, double left, double right) {
        return switch (sign) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "/" -> left / right;
            default -> left % right;
        };
    }

    private static long whole(String sign, long left, long right) {
        return switch (sign) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "/" -> left / right;
            case "%" -> left % right;
            case "<<" -> left << right;
            case ">>" -> left >> right;
            case ">>>" -> left >>> right;
            case "&" -> left & right;
            case "|" -> left | right;
            default -> left ^ right;
        };
    }

    /** What an instruction from {@code ACONST_NULL} to {@code DCONST_1} pushes. */
    public static @Nullable Object constant(int opcode) {
        if (opcode == Opcodes.ACONST_NULL) {
            return null;
        }
        if (opcode <= Opcodes.ICONST_5) {
            return opcode - Opcodes.ICONST_0;
        }
        if (opcode <= Opcodes.LCONST_1) {
            return (long) opcode - Opcodes.LCONST_0;
        }
        return opcode <= Opcodes.FCONST_2
                ? (Object) (float) (opcode - Opcodes.FCONST_0)
                : (Object) (double) (opcode - Opcodes.DCONST_0);
    }

    /** Whether a conditional jump is taken. {@code second} is 0 for one that takes a single operand. */
    public static boolean jumps(int opcode, @Nullable Object first, @Nullable Object second) {
        if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
            return (first == null) == (opcode == Opcodes.IFNULL);
        }
        if (opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE) {
            return (first == second) == (opcode == Opcodes.IF_ACMPEQ);
        }
        int order = Integer.compare((Integer) requireNonNull(first), (Integer) requireNonNull(second));
        return switch ((opcode - Opcodes.IFEQ) % 6 + Opcodes.IFEQ) {
            case Opcodes.IFEQ -> order == 0;
            case Opcodes.IFNE -> order != 0;
            case Opcodes.IFLT -> order < 0;
            case Opcodes.IFGE -> order >= 0;
            case Opcodes.IFGT -> order > 0;
            default -> order <= 0;
        };
    }
}
