package it.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An expression typed at a line gives what it gives when it is compiled into that line. */
class JavacDifferentialIT {
    private static final int PER_FRAME = 36;

    /** Each marker lists the ints, strings and lists of its scope. */
    private static final String FRAMES = """
            class FramesTest {
                static final List<String> typed = new ArrayList<>();
                static final List<String> compiled = new ArrayList<>();
                private static int shared = 11;
                private String title = "tea";
                private final List<Integer> prices = List.of(3, 1, 2);

                static String show(Object value) { return value == null ? "no value" : value.getClass().getName() + " " + value; }
                static void expect(Object... values) { for (Object value : values) compiled.add(show(value)); }
                private static int over(int x) { return 1; }
                private static int over(long x) { return 2; }
                private static int over(Object x) { return 3; }

                static void inStatic(int count, String word) {
                    byte small = 4;
                    HERE count; shared; over(small); over(1L); over(word) | word | List.of(count)
                }

                void inInstance(long wide) {
                    var local = new ArrayList<>(prices);
                    HERE ((int) wide); FramesTest.this.title.length() | title; FramesTest.this.title | prices; local
                    Consumer<List<Integer>> lambda = items -> {
                        HERE items.get(0).intValue(); ((int) wide) | title | items; local
                    };
                    lambda.accept(List.of(9));
                    new Runnable() {
                        private String title = "jam";
                        public void run() {
                            HERE ((int) wide); shared | title; FramesTest.this.title | local; prices
                        }
                    }.run();
                }

                class Base { protected int size() { return 1; } }

                class Inner extends Base {
                    private final int own;
                    Inner(int given) {
                        own = given + 1;
                        HERE given; own | title | prices
                    }
                    @Override protected int size() {
                        HERE Inner.super.size(); own | FramesTest.this.title | prices
                        return 2;
                    }
                }

                record Point(int x, List<Integer> path) {
                    void look(Point other) {
                        HERE x; other.x; x() | toString() | path; other.path()
                    }
                }

                enum Size {
                    SMALL(2);
                    private final int grams;
                    Size(int grams) { this.grams = grams; }
                    void look() {
                        HERE grams; ordinal(); values().length | name(); SMALL.toString() | List.of(grams)
                    }
                }

                static class Box<T extends CharSequence & Comparable<T>> {
                    private T held;
                    <N extends Number> void look(N number, Map<T, List<Integer>> index) {
                        HERE number.intValue(); held.compareTo(held); held.length() | held.toString() | index.get(held)
                    }
                }

                @Test
                void visit() throws Exception {
                    Pry.hooks().add(HookEvent.AFTER_EVAL, "keep", result -> typed.add(show(result.value())));
                    inStatic(5, "word");
                    inInstance(8);
                    new Inner(6).size();
                    new Point(1, List.of(4)).look(new Point(2, List.of()));
                    Size.SMALL.look();
                    var box = new Box<String>();
                    box.held = "key";
                    box.look(2.5, Map.of("key", List.of(8, 9)));
                    java.nio.file.Files.write(java.nio.file.Path.of("typed"), typed);
                    java.nio.file.Files.write(java.nio.file.Path.of("compiled"), compiled);
                }
            }
            """;

    @Test
    void thePromptAgreesWithJavac(@TempDir Path scratch) throws Exception {
        Random random = new Random(Long.getLong("it.seed", 1));
        List<String> script = new ArrayList<>();
        String source = Pattern.compile("HERE (.*)").matcher(FRAMES).replaceAll(marker -> {
            List<List<String>> atoms = Stream.of(marker.group(1).split(" \\| "))
                    .map(list -> List.of(list.split("; ")))
                    .toList();
            Expressions expressions =
                    new Expressions(random, Map.of("I", atoms.get(0), "S", atoms.get(1), "L", atoms.get(2)));
            List<String> inputs =
                    Stream.generate(expressions::next).limit(PER_FRAME).toList();
            script.addAll(inputs);
            script.add("continue");
            return Matcher.quoteReplacement("Pry.here();\nexpect(" + String.join(", ", inputs) + ");");
        });
        Project project =
                new Project(scratch).write("FramesTest.java", source).compile().script(script.toArray(String[]::new));

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        script.removeIf("continue"::equals);
        assertThat(script).hasSizeGreaterThan(300);
        assertThat(paired(script, project.read("typed")))
                .as("see %s", project.path("transcript"))
                .containsAll(paired(script, project.read("compiled")));
    }

    private static List<String> paired(List<String> inputs, String values) {
        List<String> lines = values.lines().toList();
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i) + " gives " + lines.get(i))
                .toList();
    }
}
