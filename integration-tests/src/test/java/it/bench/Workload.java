package it.bench;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The test that junit-pry and its peers all work on, with the JVM's default flags. */
final class Workload {
    static final String STREAM = "IntStream.range(0, %d).map(n -> n * 2).boxed().collect(Collectors.toList()).size()";
    static final int HOT_CALLS = 300_000_000;
    static final int CONDITION_HITS = 20_000_000;

    private Workload() {}

    static Project in(Path scratch) throws IOException {
        Project project = new Project(scratch).write("Hot.java", """
                        class Hot {
                            static int mix(int state, int i) {
                                return state * 31 + i; //@mix
                            }

                            static void time(int calls) {
                                long start = System.nanoTime();
                                int state = 0;
                                for (int i = 0; i < calls; i++) {
                                    state = mix(state, i);
                                }
                                System.out.println(state + " took " + (System.nanoTime() - start) + " ns");
                            }
                        }
                        """).write("CartTest.java", """
                        class CartTest {
                            @PryIt @Test
                            void total() {
                                var prices = List.of(1, 2);
                                Hot.time(Integer.getInteger("calls", 0));
                                for (int i = 0; i < 1000; i++) {
                                    prices.size();
                                }
                            }
                        }
                        """);
        project.jvmFlags.clear();
        return project.compile();
    }

    static ProcessBuilder plain(Project project, String... flags) {
        ProcessBuilder junit = project.junit();
        junit.command()
                .replaceAll(word ->
                        word.replace(Jars.EXTENSION + File.pathSeparator + Jars.AGENT + File.pathSeparator, ""));
        junit.command().addAll(1, List.of(flags));
        return junit;
    }

    static ProcessBuilder stopping(Project project, String... flags) {
        ProcessBuilder junit = project.junit();
        junit.command().addAll(1, List.of(flags));
        return junit;
    }

    static Child atPrompt(ProcessBuilder command) throws Exception {
        Child child = Child.inTerminal(command);
        child.await(Child.PROMPT);
        return child;
    }

    static Child jdbAtFirstLine(Project project) throws Exception {
        ProcessBuilder jdb = plain(project);
        jdb.command().set(0, Jars.tool("jdb"));
        jdb.command().set(1, "-classpath");
        // jdb hands the class path on through a command line of its own, which a space would split.
        jdb.command().set(2, jdb.command().get(2).replace(project.root + File.separator, ""));
        Child child = Child.inTerminal(jdb).press("stop in shop.CartTest.total\nrun\n");
        child.await("Breakpoint hit(?s).*main\\[1] ");
        return child;
    }

    static double reportedMillis(Child child) throws InterruptedException {
        return Long.parseLong(child.await("took \\d+ ns").replaceFirst("(?s).*took (\\d+) ns", "$1")) / 1e6;
    }

    static Child jshell(Project project, Path scratch) throws Exception {
        Child jshell =
                Child.inTerminal(project.command(Jars.tool("jshell"), "-J-Djava.util.prefs.userRoot=" + scratch));
        jshell.await("jshell> ");
        return jshell;
    }

    static String evaluateIn(Child jshell, String input) throws Exception {
        return jshell.press(input + "\r").await("==> (?s).*jshell> ");
    }
}
