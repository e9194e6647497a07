package io.github.junitpry.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Plans the methods of {@link Targets}. Lines are counted from a method's first. */
class ProbePlannerTest {
    static class Targets {
        int straight(int price) {
            int doubled = 2 * price;
            return doubled;
        }

        int catches(int divisor) {
            try {
                return 1 / divisor;
            } catch (ArithmeticException zero) {
                return zero.hashCode();
            }
        }

        String spansLines(String name) {
            return String.format(
                    "%s%s",
                    name.strip(), // Keeps the call on three lines.
                    name.repeat(2));
        }
    }

    private static ProbePlan plan(String name, ProbeDetail detail, ProbePurpose purpose) {
        ClassLoader loader = Targets.class.getClassLoader();
        ClassNode type = ClassFiles.parse(loader, Targets.class.getName(), ClassReader.EXPAND_FRAMES);
        MethodNode method = type.methods.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        return ProbePlanner.plan(type, method, detail, purpose, new Hierarchy(loader));
    }

    private static List<String> sitesOf(ProbePlan plan) {
        int first = plan.sites().get(0).line();
        return plan.sites().stream()
                .map(site -> (site.line() - first) + " " + site.roles() + " "
                        + site.surroundings().variables().stream()
                                .map(Variable::name)
                                .toList())
                .toList();
    }

    @Test
    void eachLineSeesTheVariablesThatHaveAValue() {
        assertThat(sitesOf(plan("straight", ProbeDetail.FULL, ProbePurpose.PROJECT)))
                .containsExactly(
                        "0 [ENTRY, STEP, BREAK] [this, price]",
                        "1 [STEP, BREAK] [this, price, doubled]",
                        "1 [RETURN] []");
    }

    @Test
    void aCatchHeaderIsNoStop() {
        assertThat(sitesOf(plan("catches", ProbeDetail.FULL, ProbePurpose.PROJECT)))
                .contains("2 [STEP, BREAK, CAUGHT] [this, divisor, zero]")
                .noneMatch(site -> site.startsWith("1 "));
    }

    @Test
    void aStatementThatComesBackToItsLineBreaksOnce() {
        assertThat(sitesOf(plan("spansLines", ProbeDetail.FULL, ProbePurpose.PROJECT)))
                .filteredOn(site -> site.startsWith("0 "))
                .containsExactly("0 [ENTRY, STEP, BREAK] [this, name]", "0 [STEP] [this, name]", "0 [RETURN] []");
    }

    @Test
    void onlyCodeThatCanThrowIsWatched() {
        assertThat(plan("straight", ProbeDetail.FULL, ProbePurpose.PROJECT).spans())
                .isEmpty();
        assertThat(plan("catches", ProbeDetail.FULL, ProbePurpose.PROJECT).spans())
                .hasSize(2);
        assertThat(plan("catches", ProbeDetail.WITHOUT_THROWS, ProbePurpose.PROJECT)
                        .spans())
                .isEmpty();
    }

    @Test
    void watchingForFailuresNeedsNoStops() {
        assertThat(sitesOf(plan("straight", ProbeDetail.FULL, ProbePurpose.PROJECT_THROWS)))
                .containsExactly("0 [] [this, price]", "1 [] [this, price, doubled]");
    }
}
