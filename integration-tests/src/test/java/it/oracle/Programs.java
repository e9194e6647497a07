package it.oracle;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a random program to walk through. Its methods call only later ones, apart from a bounded recursion. */
final class Programs {
    private static final int METHODS = 12;

    /** BODY is a block, CALL calls a later method, and each § is a fresh name. */
    private static final List<String> STATEMENTS = List.of(
            "int § = a * 31 + 7;\na = § % 101;",
            "a += CALL;",
            "a = CALL - CALL;",
            "long § = a * 3L;\nString s§ = \"n\" + §;\na += s§.length();",
            "if (a % 2 == 0) {\nBODY\n} else {\nBODY\n}",
            "if (a % 3 == 0) {\nreturn CALL;\n}",
            "for (int § = 0; § < 2; §++) {\nBODY\n}",
            "for (int § : new int[] {1, 2}) {\nif ((a + §) % 3 == 0) {\ncontinue;\n}\nBODY\n}",
            "int § = 2;\nwhile (§ > 0) {\n§--;\nBODY\n}",
            "switch (a & 3) {\ncase 0:\na += 5;\nbreak;\ncase 1:\na += CALL;\ndefault:\na--;\n}",
            "try {\na += risky(a);\nBODY\n} catch (IllegalStateException §) {\na++;\n}",
            "try {\nBODY\n} finally {\na ^= 1;\n}",
            "a += down(a & 3);",
            "a += new Box(a).held;",
            "a = Math.max(a,\nCALL);",
            "int § = a;\nIntUnaryOperator f§ = x§ -> {\nint y§ = x§ + §;\nreturn y§ % 13;\n};\na += f§.applyAsInt(2);",
            "List.of(a, 1).forEach(§ -> {\nint y§ = § + 1;\ndown(y§ & 1);\n});",
            "a += Optional.of(a).map(Walk::down3).orElse(0);",
            "synchronized (Walk.class) {\na += CALL;\n}",
            "try (var § = new Resource(a)) {\nBODY\n}",
            "try (var § = new Resource(a)) {\nif (a % 5 == 0) {\nreturn §.held + CALL;\n}\n}",
            "for (int § = 0; § < 2; §++) a += CALL;",
            "int § = 2;\nwhile (down(§--) > 0) {}",
            "switch (shape(a)) {\ncase Dot § GUARD §.x() > 3 -> {\na += §.x();\n}\ncase Dot § -> {\na--;\nBODY\n}\ndefault -> {\na++;\n}\n}");

    /** For a JDK that has record patterns. */
    private static final String RECORD_PATTERNS = """
        switch (shape(a)) {
        case Dot(int §) when § > 5 -> {
        a -= §;
        }
        case Pair(Dot(int §), Dot d§) when § == 0 -> {
        a += d§.x();
        }
        case Pair(Object §, Object o§) -> {
        a += 2;
        BODY
        }
        case Dot(int §) -> {
        a += §;
        }
        default -> {
        a ^= 2;
        }
        }""";

    /** Before JDK 21, pattern switches are a preview, and guards are written differently. */
    static final boolean NEEDS_PREVIEW = Runtime.version().feature() < 21;

    private final Random random;
    private int names;

    Programs(Random random) {
        this.random = random;
    }

    String source() {
        return """
                class Walk {
                static class Box {
                final int held;
                Box(int given) {
                held = given % 7;
                }
                }
                record Dot(int x) {}
                    record Pair(Object a, Object b) {}
                    static class Resource implements AutoCloseable {
                        int held;
                        Resource(int given) {
                            held = given % 3;
                        }
                        public void close() {
                            held = 0;
                        }
                    }
                    static Object shape(int n) {
                        return n % 4 == 0 ? "none" : n % 4 == 1 ? new Pair(new Dot(n & 4), new Dot(1)) : new Dot(n & 7);
                    }
                    static int risky(int n) {
                if (n % 2 != 0) {
                throw new IllegalStateException();
                }
                return 1;
                }
                static int down(int n) {
                if (n == 0) {
                return 0;
                }
                int below = down(n - 1);
                return below + n;
                }
                static int down3(Integer n) {
                return down(n & 3);
                }
                public static void main(String[] args) {
                walk();
                }
                static void walk() {
                for (int round = 0; round < 500; round++) {
                """
                + IntStream.range(0, METHODS)
                        .mapToObj(i -> "m" + i + "(round);\n")
                        .collect(joining()) + "}\n}\n"
                + IntStream.range(0, METHODS)
                        .mapToObj(i -> "static int m" + i + "(int a) {\n" + block(i, 2, 4) + "\nreturn a % 50;\n}\n")
                        .collect(joining())
                + "}\n";
    }

    private String block(int method, int depth, int length) {
        List<String> allowed = Stream.concat(
                        STATEMENTS.stream(),
                        NEEDS_PREVIEW ? Stream.empty() : Stream.of(RECORD_PATTERNS, RECORD_PATTERNS))
                .map(form -> form.replace("GUARD", Runtime.version().feature() < 19 ? "&&" : "when"))
                .filter(form -> depth > 0 || !form.contains("BODY"))
                .toList();
        return Stream.generate(() -> allowed.get(random.nextInt(allowed.size())).replace("§", "v" + names++))
                .limit(length)
                .map(form -> Pattern.compile("BODY|CALL")
                        .matcher(form)
                        .replaceAll(hole -> hole.group().equals("BODY") ? block(method, depth - 1, 1) : call(method)))
                .collect(joining("\n"));
    }

    private String call(int from) {
        int target = from + 3 + random.nextInt(4);
        return target < METHODS ? "m" + target + "(a)" : "down(1)";
    }
}
