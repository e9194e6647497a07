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

/** Random steps land on the lines where JDI's do, with the same locals. */
class JdiDifferentialIT {
    private static final int MOVES = 1100;

    private static final String DRIVER = """
            class WalkTest {
                @Test
                void walks() throws Exception {
                    var moves = "MOVES".chars().iterator();
                    var states = new ArrayList<String>();
                    Pry.hooks().add(HookEvent.BEFORE_SESSION, "walk", session -> {
                        var locals = new TreeMap<>(session.frame().locals());
                        locals.replaceAll((name, value) -> value instanceof Number || value instanceof String ? value : "object");
                        states.add(session.frame().location().getLineNumber() + " " + locals);
                        int move = moves.hasNext() ? moves.next() : 'c';
                        boolean finishes = move == 'f' && !session.frame().location().getMethodName().equals("walk");
                        session.run(move == 'c' ? "continue" : move == 's' ? "step" : finishes ? "finish" : "next");
                    });
                    Walk.walk();
                    java.nio.file.Files.write(java.nio.file.Path.of("states"), states);
                }
            }
            """;

    static LongStream seeds() {
        return LongStream.iterate(Long.getLong("it.seed", 1), seed -> seed + 1).limit(2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void stepsAgreeWithJdi(long seed, @TempDir Path scratch) throws Exception {
        Random random = new Random(seed);
        String moves = random.ints(MOVES, 0, 12)
                .mapToObj(i -> "ssssssnnnnnf".substring(i, i + 1))
                .collect(joining());
        Project project = new Project(scratch)
                .write("Walk.java", new Programs(random).source())
                .write("WalkTest.java", DRIVER.replace("MOVES", moves))
                .compile()
                .set("break", "Walk#walk")
                .script();
        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        List<String> states = project.read("states").lines().toList();

        assertThat(states).hasSize(MOVES + 1);
        try (JdiWalk jdi = new JdiWalk(project)) {
            for (int i = 0; i < MOVES; i++) {
                jdi.move(moves.charAt(i));
                assertThat(states.get(i + 1))
                        .as("move %d, %s from %s in %s", i, moves.charAt(i), states.get(i), project.path("Walk.java"))
                        .isEqualTo(jdi.state());
            }
        }
    }
}
