package it.bench;

import static it.bench.Samples.ROUNDS;

import it.support.Child;
import it.support.CommonsLang;
import it.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a stop costs the tests around it. */
class ProbeBenchmark {

    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    @Test
    void stackDepth() throws Exception {
        Project project = new Project(scratch)
                .write("Chain.java", """
                        record Chain(int value, Chain next) {
                            static int depth;

                            static int sum(Chain chain) {
                                if (chain == null) {
                                    return 0;
                                }
                                depth++;
                                int rest = sum(chain.next());
                                return chain.value() + rest;
                            }

                            static Chain of(int length) {
                                Chain chain = null;
                                for (int i = 0; i < length; i++) chain = new Chain(1, chain);
                                return chain;
                            }
                        }
                        """)
                .write("ChainTest.java", """
                        @TestMethodOrder(MethodOrderer.MethodName.class)
                        class ChainTest {
                            @Test void a() {
                                Chain.sum(Chain.of(1));
                            }

                            @Test void b() {
                                Chain few = Chain.of(100), many = Chain.of(1_000_000);
                                for (int i = 0; i < 3000; i++) Chain.sum(few);
                                Chain.depth = 0;
                                assertThrows(StackOverflowError.class, () -> Chain.sum(many));
                                System.out.println("depth " + Chain.depth);
                            }
                        }
                        """)
                .compile();
        project.jvmFlags.clear();
        // With compilers in the background, the depth would depend on which of them had finished.
        project.jvmFlags.add("-Xbatch");
        project.script("step", "step");
        for (String compiler : List.of("-Xint", "-XX:TieredStopAtLevel=3", "-XX:-TieredCompilation")) {
            double plain = depth(Workload.plain(project, compiler));
            for (String test : List.of("a", "b")) {
                Samples.report(
                        "Stack depth " + (test.equals("a") ? "after a stop in another test" : "with probes") + ", "
                                + compiler,
                        depth(Workload.stopping(project, compiler, "-Djunit.pry.tests=ChainTest#" + test)) / plain,
                        "of a plain run's");
            }
        }
    }

    private static double depth(ProcessBuilder run) throws Exception {
        return Double.parseDouble(Child.detached(run).endsWith(0).replaceFirst("(?s).*depth (\\d+).*", "$1"));
    }

    @Test
    void firstPromptLateInASuite() throws Exception {
        Project one = Workload.in(Files.createDirectory(scratch.resolve("one")));
        one.write(
                        "BeforeTest.java",
                        "class BeforeTest { @Test void ends() { System.out.println(\"the rest has run\"); } }")
                .compile();
        Project suite = CommonsLang.unpack(scratch);
        // Their package comes after the suite's own.
        for (String name : List.of("test-classes/shop/BeforeTest", "test-classes/shop/CartTest", "classes/shop/Hot")) {
            Path copy = suite.path("target/" + name + ".class");
            Files.createDirectories(copy.getParent());
            Files.copy(one.path("target/" + name + ".class"), copy);
        }
        Files.delete(one.path("target/test-classes/shop/BeforeTest.class"));
        suite.set("sources", one.path("src/test/java")).jvmFlags.add(SuiteBenchmark.IN_ORDER);
        String late = "First prompt at the end of commons-lang3's suite";
        String step = "The first step there, typed at once";
        for (int round = 0; round < ROUNDS; round++) {
            try (Child run = Child.inTerminal(CommonsLang.suite(suite))) {
                run.await("the rest has run");
                samples.time(late, () -> run.await(Child.PROMPT));
                samples.time(step, () -> run.enter("step"));
            }
            samples.time(
                    "a plain run of one test",
                    () -> Child.inTerminal(Workload.plain(one)).endsWith(0));
        }
        samples.compare(late, "a plain run of one test", 1.0);
        Samples.report(step, samples.median(step), "ms");
    }
}
