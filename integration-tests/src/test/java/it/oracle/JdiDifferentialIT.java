package it.oracle;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random steps and breakpoints land on the lines where JDI's do, with the same locals. */
class JdiDifferentialIT {
    private static final int MOVES = 1100;
    private static final int BREAKPOINTS = 12;

    /** JDI also stops on the labels of patterns that do not match. Here a label's stop has to lead into its own arm. */
    private static final String DRIVER = """
            class WalkTest {
                int label;

                @Test
                void walks() throws Exception {
                    var source = java.nio.file.Files.readAllLines(java.nio.file.Path.of("src/main/java/shop/Walk.java"));
                    var moves = "MOVES".chars().iterator();
                    var states = new ArrayList<String>();
                    Pry.hooks().add(HookEvent.BEFORE_SESSION, "walk", session -> {
                        int line = session.frame().location().getLineNumber();
                        if (label != 0 && line != label + 1) {
                            states.add("a stop on line " + label + ", whose arm was not taken");
                        }
                        label = source.get(line - 1).matches("LABEL") ? line : 0;
                        if (label != 0) {
                            session.run("next");
                            return;
                        }
                        var locals = new TreeMap<>(session.frame().locals());
                        locals.replaceAll((name, value) -> value instanceof Number || value instanceof String ? value : "object");
                        states.add(line + " " + locals);
                        int move = moves.hasNext() ? moves.next() : 'd';
                        boolean finishes = move == 'f' && !session.frame().location().getMethodName().equals("walk");
                        session.run(move == 'd' ? "disable-pry" : move == 'c' ? "continue" : move == 's' ? "step" : finishes ? "finish" : "next");
                    });
                    Walk.walk();
                    java.nio.file.Files.write(java.nio.file.Path.of("states"), states);
                }
            }
            """;

    static LongStream seeds() {
        return LongStream.iterate(Long.getLong("it.seed", 1), seed -> seed + 1)
                .limit(Integer.getInteger("it.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void stepsAndBreakpointsAgreeWithJdi(long seed, @TempDir Path scratch) throws Exception {
        Random random = new Random(seed);
        // A finish may end before a further call, which JDI has entered by then. The step brings both to one place.
        String moves = random.ints(MOVES, 0, 25)
                .mapToObj(i -> "ssssssssssssnnnnnnnnnnffc".substring(i, i + 1).replace("f", "fs"))
                .collect(joining())
                .substring(0, MOVES);
        String release = String.valueOf(Runtime.version().feature());
        Project project = new Project(scratch)
                .write("Walk.java", new Programs(random).source())
                .write("WalkTest.java", DRIVER.replace("MOVES", moves).replace("LABEL", JdiWalk.PATTERN_LABEL));
        if (Programs.NEEDS_PREVIEW) {
            project.compile("-g", "--enable-preview", "--release", release)
                    .jvmFlags
                    .add("--enable-preview");
        } else {
            project.compile();
        }

        try (JdiWalk jdi = new JdiWalk(project)) {
            List<Integer> lines = jdi.breakAtRandomLines(BREAKPOINTS, random);
            project.set(
                            "break",
                            "Walk#walk"
                                    + lines.stream()
                                            .map(line -> ";;Walk.java:" + line)
                                            .collect(joining()))
                    .script();
            assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
            List<String> states = project.read("states").lines().toList();
            for (int i = 0; i < MOVES; i++) {
                jdi.move(moves.charAt(i));
                assertThat(states.get(i + 1))
                        .as(
                                "move %d, %s from %s in %s with breakpoints at %s",
                                i, moves.charAt(i), states.get(i), project.path("Walk.java"), lines)
                        .isEqualTo(jdi.state());
            }
            assertThat(states).hasSize(MOVES + 1);
        }
    }
}
