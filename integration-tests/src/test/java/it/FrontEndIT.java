package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole stop, driven through the {@code debug} wing alone: no prompt, no console. */
class FrontEndIT {
    private static final String DRIVER = """
        package shop;

        import io.github.junitpry.agent.frame.Frame;
        import io.github.junitpry.agent.probe.Variable;
        import io.github.junitpry.internal.debug.*;
        import io.github.junitpry.internal.debug.stop.*;
        import io.github.junitpry.internal.debug.stop.Position;
        import io.github.junitpry.internal.debug.value.ValueNode;
        import io.github.junitpry.internal.java.context.Outcome;
        import io.github.junitpry.internal.junit.run.ThisJvm;
        import java.nio.file.*;
        import java.util.*;

        public class Driver implements FrontEnd {
            private int stops;

            public static void main(String[] arguments) {
                ThisJvm.run().useFrontEnd(new Driver());
                org.junit.platform.console.ConsoleLauncher.main("execute", "-c", "shop.CartTest", "--details=summary");
            }

            @Override
            public void attend(Stop stop) {
                say("at " + stop.position().visible(false).stream().map(stop.position().frames()::get)
                        .filter(frame -> frame.location().type() != Driver.class)
                        .map(frame -> frame.location().sourceFile() + ":" + frame.location().line()).toList());
                stop.events().forEach(this::show);
                try {
                    act(stop);
                } catch (java.io.IOException e) {
                    throw new IllegalStateException(e);
                }
            }

            private void act(Stop stop) throws java.io.IOException {
                switch (++stops) {
                    case 1 -> {
                        stop.breakpointSetter().set("Cart#add if price > 100", true);
                        stop.control().resume();
                    }
                    case 2 -> {
                        say("doubled " + ((Outcome.Value) stop.evaluation().run("price * 2", 1)).value());
                        var cart = (ValueNode.Branch) stop.values().inPassing(stop.position().frame().self());
                        cart.children().forEach(field -> say("field " + field.name() + " " + field.node().get()));
                        say("completes " + stop.evaluation().completions("1 + tot"));
                        stop.position().selectBy(1, false);
                        say("locals " + stop.evaluation().localNames());
                        Frame recorded = Frame.detached(stop.position().frame().location(),
                                List.of(new Variable("earlier", "I", null, 1, true)), new Object[] {41}, true);
                        stop.position().enter(new Position.Place("recorded", List.of(recorded), 0, null, null));
                        say("recorded " + stop.evaluation().valueOf("earlier + 1"));
                        stop.position().leave(1);
                        stop.control().next(1);
                    }
                    case 3 -> stop.control().step(1, false);
                    case 4 -> stop.control().finish();
                    case 5 -> {
                        Path source = stop.code().sourceOf(Cart.class).path();
                        Files.writeString(source, Files.readString(source).replace("-=", "+="));
                        stop.reloads().tryAgain(NextAttempt.AS_USUAL, note -> {}, loaded -> say("swapped " + loaded.swapped()));
                    }
                    default -> stop.control().resume();
                }
            }

            @Override
            public void show(Event event) {
                say(event.toString());
            }

            private static void say(String text) {
                System.out.println("driver: " + text);
            }
        }
        """;

    @Test
    void aProgramReadsFramesEvaluatesBreaksStepsAndRetries(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("Cart.java", """
            class Cart {
                int total;
                void add(int price) {
                    total -= price; //@add
                }
                int total() {
                    return total; //@total
                }
            }
            """)
                .write("CartTest.java", """
            class CartTest {
                @PryIt @Test void adds() {
                    var cart = new Cart(); //@first
                    cart.add(50);
                    cart.add(300); //@second
                    int sum = cart.total(); //@sum
                    assertEquals(350, sum); //@check
                }
            }
            """)
                .write("src/test/java/shop/Driver.java", DRIVER)
                .compile();

        String output = Child.detached(project.java("shop.Driver")).endsWith(0);

        assertThat(output.lines()
                        .filter(line -> line.startsWith("driver: "))
                        .map(line -> line.substring("driver: ".length())))
                .containsSubsequence(
                        at(project, "first"),
                        at(project, "add", "second"),
                        "Hit[number=1, breakpoint=1: Cart#add if price > 100 (1 hit, once)]",
                        "doubled 600",
                        "field total Leaf[kind=NUMBER, text=-50]",
                        "completes [total, total(]",
                        "locals [cart]",
                        "recorded 42",
                        at(project, "sum"),
                        at(project, "total", "sum"),
                        "Returned[value=Leaf[kind=NUMBER, text=-350]]",
                        at(project, "check"),
                        "swapped true",
                        at(project, "first"),
                        "Logged[text=CartTest#adds passed on attempt 2, after try-again.]");
        assertThat(Project.resultOf(output)).isEqualTo("1 passed, 0 failed");
        assertThat(output).doesNotContain("From:", "pry(");
    }

    private static String at(Project project, String... labels) {
        return "at " + Stream.of(labels).map(project::placeOf).toList();
    }
}
