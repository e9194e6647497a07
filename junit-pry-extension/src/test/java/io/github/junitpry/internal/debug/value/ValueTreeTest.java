package io.github.junitpry.internal.debug.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ValueTreeTest {
    private static Values values;

    static class Loud {
        final List<Object> parts = new ArrayList<>();
        int asked;

        @Override
        public String toString() {
            asked++;
            return "loud";
        }
    }

    record Line(String name, int price) {}

    /** Mockito ends the name of a mock's class in random letters and digits. */
    static class Rates$MockitoMock$8Ab {}

    @Test
    void aMockIsNamedByItsTypeWhateverItsClassEndsIn() {
        assertThat(shown(new Rates$MockitoMock$8Ab())).isEqualTo("mock of Rates");
    }

    @BeforeAll
    static void install() throws Exception {
        Agent agent = Agent.installWithoutProbes();
        values = new Values(agent.access(), agent.project());
    }

    private static String shown(Object value) {
        return ValuePrinter.full(values.inPassing(value)).toString();
    }

    @Test
    void onlyAValueThatWasAskedForRunsItsOwnCode() {
        Loud loud = new Loud();
        assertThat(shown(Optional.of(Map.of("key", loud)))).isEqualTo("Optional[{key=Loud{parts=[], asked=0}}]");
        assertThat(loud.asked).isZero();
        assertThat(values.asked(loud)).isEqualTo(new ValueNode.Leaf(ValueNode.Kind.TEXT, "loud"));
    }

    @Test
    void aBranchReadsItsChildrenWhenTheyAreWanted() {
        Loud loud = new Loud();
        ValueNode.Branch branch = (ValueNode.Branch) values.inPassing(loud);
        loud.asked = 7;
        assertThat(branch.children()).extracting(ValueNode.Child::name).containsExactly("parts", "asked");
        assertThat(branch.children())
                .last()
                .extracting(child -> child.node().get())
                .isEqualTo(new ValueNode.Leaf(ValueNode.Kind.NUMBER, "7"));
    }

    @Test
    void aHugeOrCyclicValueIsCutShort() {
        Loud loud = new Loud();
        loud.parts.add(loud);
        assertThat(shown(loud)).isEqualTo("Loud{parts=[(cycle)], asked=0}");
        assertThat(shown(Collections.nCopies(Integer.MAX_VALUE, 0))).endsWith("(cut short: 2147483647 in all)]");
    }

    @Test
    void aLockThatAnotherThreadHoldsIsNotTaken() throws Exception {
        List<Line> lines = Collections.synchronizedList(new ArrayList<>(List.of(new Line("tea", 350))));
        synchronized (lines) {
            assertThat(CompletableFuture.supplyAsync(() -> shown(lines)).get(1, TimeUnit.MINUTES))
                    .isEqualTo("[Line[name=tea, price=350]]");
        }
    }

    @Test
    void aStreamIsLeftForItsOwner() {
        Stream<Integer> numbers = Stream.of(1, 2);
        assertThat(ValuePrinter.full(values.asked(numbers))).hasToString("a stream (not consumed)");
        assertThat(numbers.count()).isEqualTo(2);
    }
}
