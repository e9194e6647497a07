package io.github.junitpry.internal.junit.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.report.FailureReport;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureSignatureTest {
    private static FailureSignature of(Throwable failure, int line) {
        failure.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("org.assertj.core.api.Fail", "fail", "Fail.java", line * 7),
            new StackTraceElement("Shop", "total", "Shop.java", line)
        });
        ClassLoader loader = new ClassLoader() {
            @Override
            public java.net.URL getResource(String name) {
                return name.equals("Shop.class")
                        ? FailureSignatureTest.class.getResource("FailureSignatureTest.class")
                        : null;
            }
        };
        return FailureSignature.of(failure, "ShopTest", loader);
    }

    @ParameterizedTest
    @CsvSource({
        "was Cart@1b2c3d4e, was Cart@77aa01, true",
        "id 123e4567-e89b-12d3-a456-426614174000, id 00000000-e89b-12d3-a456-426614174999, true",
        "at 2026-01-02T10:11:12.345, at 2026-01-02T10:11:13.9, true",
        "localhost:40001 refused, localhost:51234 refused, true",
        "but was: <1>, but was: <2>, false"
    })
    void onlyWhatDiffersInAnyTwoRunsIsPassedOver(String first, String second, boolean isSame) {
        assertThat(of(new AssertionError(first), 5).isSameAs(of(new AssertionError(second), 5)))
                .isEqualTo(isSame);
    }

    @Test
    void anotherLineClassOrCauseIsAnotherFailure() {
        FailureSignature first = of(new IllegalStateException("no"), 5);
        assertThat(first.isSameAs(of(new IllegalStateException("no"), 6))).isFalse();
        assertThat(first.isSameAs(of(new IllegalArgumentException("no"), 5))).isFalse();
        assertThat(first.isSameAs(of(new IllegalStateException("no", new IOException("why")), 5)))
                .isFalse();
    }

    @Test
    void aRefusedSetUpHasTheKeyOfItsFirstFailure() {
        String context = " for [MergedContextConfiguration@1a2b3c4d testClass = shop.%s, classes = [shop.Till]]";
        TracedFailure first = TracedFailure.of(
                of(new IllegalStateException("Failed to load ApplicationContext" + context.formatted("ATest")), 1));
        TracedFailure later = TracedFailure.of(of(
                new IllegalStateException(
                        "ApplicationContext failure threshold (1) exceeded: skipping repeated attempt to load context"
                                + context.formatted("BTest")),
                1));
        assertThat(later.basis()).isEqualTo(FailureReport.Basis.CONTEXT);
        assertThat(later.key()).isEqualTo(first.key());
        assertThat(TracedFailure.ofSetUp(of(new IllegalStateException("Failed"), 1)))
                .isEmpty();
    }
}
