package io.github.junitpry.internal.debug.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.analysis.graph.Trail;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.difference.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generates programs that make equal values on different lines, and pass them through variables, calls and containers. The
 * generator knows which line each one comes from. A trail that is marked as recorded has to end there.
 */
class OriginOracleTest {
    private static final long SEED = Long.getLong("it.seed", 1);
    private static final int PROGRAMS = Integer.getInteger("it.programs.generated", 150);

    private static final String HELPERS = """
            static int one = 1; static Object shared; static class Box { Object held; Box(Object held) { this.held = held; } Object get() { return held; } }
            record Pair(Object left, Object right) {} static Object first(Object a, Object b) { return a; } static Object second(Object a, Object b) { return b; }
            """;

    /** Statements that leave in {@code $v} the value of {@code $a}, with {@code $b} close by. {@code $t} is a fresh name. */
    private static final List<String> PASSES = List.of(
            "Object $v = $a;",
            "Object $v = first($a, $b);",
            "Object $v = second($b, $a);",
            "Object $v = one > 0 ? $a : $b;",
            "Box $t = new Box($b); $t.held = $a; Object $v = $t.get();",
            "shared = $b; shared = $a; Object $v = shared;",
            "Object $v = new Pair($b, $a).right();",
            "Object[] $t = {$b, $a, $b}; Object $v = $t.clone()[1];",
            "Object[] $t = {$a, $b, $b}; System.arraycopy($t, 0, $t, 1, 2); Object $v = $t[1];",
            "List<Object> $t = new ArrayList<>(); $t.add($a); $t.add(0, $b); $t.add($b); Object $v = $t.get(1);",
            "List<Object> $t = new LinkedList<>(); $t.add($b); $t.add($a); $t.add($b); $t.remove(0); Object $v = $t.get(0);",
            "List<Object> $t = new ArrayList<>(List.of($b, $b)); $t.set(1, $a); Object $v = List.copyOf($t).get(1);",
            "Object $v = List.of($b, $a).get(1);",
            "Object $v = List.of($b, $b, $a, $b).get(2);",
            "Object $v = Arrays.asList($a, $b).get(0);",
            "Object $v = List.of($b, $a, $b).subList(1, 3).get(0);",
            "Iterator<Object> $t = new ArrayList<>(List.of($b, $a)).iterator(); $t.next(); Object $v = $t.next();",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"a\", $b); $t.put(\"b\", $b); $t.put(\"a\", $a); Object $v = $t.get(\"a\");",
            "Map<String, Object> $t = new TreeMap<>(); $t.put(\"a\", $a); $t.putIfAbsent(\"a\", $b); Object $v = $t.get(\"a\");",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"a\", $a); $t.merge(\"a\", $b, (old, given) -> old); Object $v = $t.get(\"a\");",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"a\", $b); $t.merge(\"a\", $a, (old, given) -> given); Object $v = $t.get(\"a\");",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"b\", $b); Object $v = $t.getOrDefault(\"a\", $a);",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"a\", $a); Object $v = $t.getOrDefault(\"a\", $b);",
            "Map<String, Object> $t = new HashMap<>(); $t.put(\"b\", $b); Object $v = $t.computeIfAbsent(\"a\", key -> $a);",
            "Map<Object, Object> $t = new HashMap<>(); $t.put($b, $a); Object $v = $t.get($b);",
            "Object $v = Map.of(\"a\", $b, \"b\", $a).get(\"b\");",
            "Deque<Object> $t = new ArrayDeque<>(); $t.push($b); $t.push($a); $t.addLast($b); Object $v = $t.pop();",
            "Object $v = Optional.of($a).orElse($b);",
            "Object $v = Optional.empty().orElse($a);",
            "Object $v = Optional.of($b).map(x -> $a).get();",
            "Object $v = Optional.of($a).map(x -> x).orElseGet(() -> $b);",
            "Object $v = Stream.of($b, $a).skip(1).findFirst().get();",
            "Object $v = Stream.of($a, $b).map(x -> x).toList().get(0);",
            "Object $v = List.of($b, $a).stream().toList().get(1);",
            "Object $v = List.of($b, $a, $b).stream().skip(1).toList().get(0);",
            "List<Object> $t = new ArrayList<>(List.of($b, $a)); Collections.reverse($t); Object $v = $t.get(0);",
            "List<Object> $t = new ArrayList<>(List.of($b)); $t.addAll(List.of($a, $b)); Object $v = $t.get(1);",
            "Object $v = CompletableFuture.completedFuture($b).thenApply(x -> $a).join();",
            "Supplier<Object> $t = () -> second($b, $a); Object $v = $t.get();",
            "BinaryOperator<Object> $t = (x, y) -> y; Object $v = $t.apply($b, $a);",
            "var $t = new java.util.concurrent.atomic.AtomicReference<>($b); $t.set($a); Object $v = $t.get();",
            "Object $v = Objects.requireNonNullElse($a, $b);");

    @Test
    void aTrailThatIsShownAsRecordedEndsAtTheLineThatMadeTheValue(@TempDir Path folder) throws Exception {
        Random random = new Random(SEED);
        List<String> source = new ArrayList<>(HELPERS.lines().toList());
        List<Integer> origins = IntStream.range(0, PROGRAMS)
                .mapToObj(index -> generate(index, random, source))
                .toList();
        List<String> wrong = new ArrayList<>();
        int recorded = 0;
        try (Sample sample = new Sample(folder, String.join("\n", source))) {
            for (int index = 0; index < PROGRAMS; index++) {
                sample.run("program" + index);
                Failure failure = sample.failure();
                Trail trail = Sample.quietly(() -> Trail.of(sample.graph(), failure.start()));
                Operation last = trail.last().operation();
                boolean endsAtAnOrigin =
                        source.get(last.code().lineOf(last.number()) - 1).contains("one *");
                if (endsAtAnOrigin && trail.links().stream().allMatch(link -> link.assumedAt() == null)) {
                    recorded++;
                    if (last.code().lineOf(last.number()) != origins.get(index)) {
                        wrong.add(Sample.textOf(sample.why()).replaceFirst("(?s)\n\\w.*", ""));
                    }
                }
            }
        }
        assertThat(wrong).as("with -Dit.seed=%d", SEED).isEmpty();
        assertThat(recorded).as("the trails that are recorded to their end").isGreaterThan(PROGRAMS / 2);
    }

    /** Adds a method's lines, and returns the line that makes the value which it ends with. */
    private static int generate(int index, Random random, List<String> source) {
        source.add("static void program" + index + "() {");
        Map<String, Integer> origins = new LinkedHashMap<>();
        // A small number is one shared box, and so is an interned text.
        String made =
                List.of("one * 7", "one * 7000", "(\"x\" + one * 7).intern()").get(index % 3);
        for (int count = 0; count < 2; count++) {
            source.add("Object v" + count + " = " + made + ";");
            origins.put("v" + count, source.size());
        }
        String passed = "v" + random.nextInt(2);
        String other = passed.equals("v0") ? "v1" : "v0";
        int origin = origins.get(passed);
        for (int step = 2; step < 4 + index / PASSES.size() % 2; step++) {
            String pass = PASSES.get(step == 2 ? index % PASSES.size() : random.nextInt(PASSES.size()));
            source.addAll(List.of(pass.replace("$a", passed)
                    .replace("$b", other)
                    .replace("$v", "v" + step)
                    .replace("$t", "t" + step)
                    .split("(?<=;) ")));
            passed = "v" + step;
        }
        source.add("assertNull(" + passed + "); }");
        return origin;
    }
}
