package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OddBytecodeIT {
    @Test
    void aMethodTooLargeForProbesIsNamedOnceAndTheRestOfItsClassSteps(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("HugeTest.java", """
                class HugeTest {
                    static int huge(int x) {
                %s
                        return x;
                    }

                    @PryIt @Test void counts() {
                        int count = huge(0);
                        assertEquals(15_000, count); //@after
                    }
                }
                """.formatted("x++;\n".repeat(15_000)))
                .compile()
                .script("step", "1".repeat(200_001));

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("transcript"))
                .containsOnlyOnce("HugeTest#huge: it is too large")
                .contains(project.placeOf("after"), "the limit is 200000");
    }

    @Test
    void aMethodThatItsProbesGrowPastTheReachOfShortJumpsStillSteps(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("LongTest.java", """
                class LongTest {
                    @PryIt @Test void counts() {
                        int count = 0;
                        for (int turn = 0; turn < 2; turn++) {
                %s
                        }
                        assertEquals(3000, count); //@after
                    }
                }
                """.formatted("count += turn < 0 ? 0 : 1;\n".repeat(1500)))
                .compile();
        project.script("until " + project.placeOf("after").replaceFirst(".*:", ""), "count");

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("transcript")).contains(project.placeOf("after"), "=> 3000");
    }

    @Test
    void aClassWhoseFramesAreComputedVerifiesAndSteps(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("Bag.java", """
                class Bag {
                    static int size() {
                        List<String> items;
                        synchronized (Bag.class) {
                            items = new ArrayList<>();
                        }
                        return items.size(); //@return
                    }
                }
                """)
                .write("BagTest.java", "class BagTest { @PryIt @Test void sizes() {\n assertEquals(1, Bag.size());\n}}")
                .compile()
                .script("step 4", "items.add(\"tea\")");
        // A class file of Java 5 has no frames of its own, and computed ones know that items is an ArrayList.
        byte[] classFile = Files.readAllBytes(project.path("target/classes/shop/Bag.class"));
        classFile[7] = 49;
        Files.write(project.path("target/classes/shop/Bag.class"), classFile);

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("transcript")).contains(project.placeOf("return"));
    }
}
