package it.remote;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The frame parser, on cut, oversized and random bytes, in a JVM too small to believe a false length. */
class FrameParserIT {
    private static final String FUZZER = """
            import io.github.junitpry.internal.remote.wire.Message;
            import java.io.*;
            class Fuzzer {
                public static void main(String[] seed) {
                    var random = new Random(Long.parseLong(seed[0]));
                    var outcomes = new TreeMap<String, Integer>();
                    for (int round = 0; round < 50_000; round++) {
                        var kind = Message.Kind.values()[random.nextInt(Message.Kind.values().length)];
                        var fields = Map.of("k" + random.nextInt(), "é\\0".repeat(random.nextInt(20)));
                        byte[] bytes = Message.of(kind, fields).toBytes();
                        int damage = random.nextInt(5);
                        switch (damage) {
                            case 1 -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
                            case 2 -> java.nio.ByteBuffer.wrap(bytes).putInt(1, random.nextBoolean() ? random.nextInt() : Message.MAX_BYTES);
                            case 3 -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                            case 4 -> random.nextBytes(bytes);
                            default -> {}
                        }
                        String outcome;
                        try {
                            outcome = Message.read(new ByteArrayInputStream(bytes), Message.MAX_BYTES).fields().equals(fields) ? "same" : "other";
                        } catch (IOException refused) {
                            outcome = "refused";
                        }
                        outcomes.merge(List.of("whole", "cut", "oversized", "flipped", "random").get(damage) + " " + outcome, 1, Integer::sum);
                    }
                    System.out.println(outcomes.keySet());
                }
            }
            """;

    @Test
    void neitherHangsNorCrashes(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch).write("Fuzzer.java", FUZZER).compile();
        try (Child fuzzer = new Child(project.java("-Xmx12m", "shop.Fuzzer", System.getProperty("it.seed", "1")))) {
            assertThat(fuzzer.endsWith(0).strip())
                    .isEqualTo(
                            "[cut refused, flipped other, flipped refused, flipped same, oversized refused, random refused, whole same]");
        }
    }
}
