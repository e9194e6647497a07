package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Maven;
import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groovy 4 makes each call an {@code invokedynamic}. A Jupiter test runs one feature at a time, and throws its failure on. */
@Tag("heavy")
class SpockWhyIT {
    private static final String PRICES = """
            public class Prices {
                private final List<Integer> all = new ArrayList<>();
                int count;
                public int gross(int net) {
                    int tax = net / 50; //@tax
                    return net + tax;
                }
                public void add(int net) {
                    all.add(gross(net));
                    count += 2; //@count
                }
                public List<Integer> getAll() { return all; }
                public boolean isFree(int net) {
                    return net < 0; //@free
                }
                public static String label(String name) {
                    String upper = name.toUpperCase(); //@upper
                    return upper + "!";
                }
                public void check(int net) {
                    if (net < -1) //@check
                        throw new IllegalArgumentException();
                }
            }
            """;

    private static final String SPEC = """
            package shop
            class PricesSpec extends spock.lang.Specification {
                def prices = new Prices()
                def setupSpec() {
                    getSpecificationContext().currentSpec.allFeatures*.featureMethod*.addInterceptor(new FeaturesTest())
                }
                def f0() {
                    when:
                    def net = 500
                    def total = new Prices().gross(net)
                    then:
                    total == 600
                }
                def f1() {
                    when:
                    prices.add(0)
                    prices.add(500)
                    then:
                    prices.all == [0, 600]
                }
                def f2() {
                    expect:
                    Prices.label(name) == label
                    where:
                    name  | label
                    "tea" | "tea!"
                }
                def f3() {
                    when:
                    prices.add(500)
                    then:
                    prices.all.contains(600)
                }
                def f4() {
                    expect:
                    prices.gross(500) > 550
                }
                def f5() {
                    when:
                    prices.check(-1)
                    then:
                    thrown(IllegalArgumentException)
                }
                def f6() {
                    when:
                    prices.add(500)
                    then:
                    prices.count == 1
                }
                def f7() {
                    expect:
                    prices.isFree(0)
                }
            }
            """;

    private static final String RUNNER = """
            import org.junit.platform.engine.discovery.*;
            import org.junit.platform.launcher.*; import org.junit.platform.launcher.core.*;
            import org.spockframework.runtime.extension.*;
            public class FeaturesTest implements IMethodInterceptor {
                static Throwable failure;
                public void intercept(IMethodInvocation feature) {
                    try { feature.proceed(); } catch (Throwable thrown) { failure = thrown; }
                }
                @PryOnFailure @ParameterizedTest @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
                void feature(int number) throws Throwable {
                    LauncherFactory.create(LauncherConfig.builder()
                                    .enableTestExecutionListenerAutoRegistration(false)
                                    .enableLauncherSessionListenerAutoRegistration(false)
                                    .enableLauncherDiscoveryListenerAutoRegistration(false)
                                    .build())
                            .execute(LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectMethod("shop.PricesSpec", "f" + number))
                                    .filters(EngineFilter.includeEngines("spock"))
                                    .build());
                    throw failure;
                }
            }
            """;

    @Test
    void followsAConditionIntoJava(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("Prices.java", PRICES)
                .write("FeaturesTest.java", RUNNER)
                .write("src/test/groovy/shop/PricesSpec.groovy", SPEC);
        project.libraries.addAll(Maven.fetch(scratch, "org.spockframework:spock-core:2.4-groovy-4.0"));
        project.compile();
        try (Child groovy = Child.detached(project.java(
                "org.codehaus.groovy.tools.FileSystemCompiler",
                "-d",
                "target/test-classes",
                "src/test/groovy/shop/PricesSpec.groovy"))) {
            groovy.endsWith(0);
        }
        List<List<String>> expected = List.of(
                List.of("total is 510, not 600", "tax"),
                List.of("prices.getAll()[1] is 510, not 600", "tax"),
                List.of("Prices.label(name) is \"TEA!\", not \"tea!\"", "upper"),
                List.of("prices.getAll() lacks 600: it is [510]", "tax"),
                List.of("prices.gross(500) is 510", "tax"),
                List.of("no IllegalArgumentException was thrown", "check"),
                List.of("prices.count is 2, not 1", "count"),
                List.of("isFree(...) is false, not true", "free"));

        List<String> answers = WhyAnswers.of(project, expected.size());
        for (int index = 0; index < answers.size(); index++) {
            assertThat(answers.get(index))
                    .startsWith(expected.get(index).get(0) + "\n")
                    .contains(project.placeOf(expected.get(index).get(1)) + " ");
        }
    }
}
