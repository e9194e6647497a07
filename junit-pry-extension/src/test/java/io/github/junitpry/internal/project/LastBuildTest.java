package io.github.junitpry.internal.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastBuildTest {
    @TempDir
    Path root;

    private void report(String file, String cases) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), "<?xml version=\"1.0\" encoding=\"UTF-8\"?><testsuite>" + cases);
    }

    @Test
    void readsTheFailuresOfEachModuleAndTool() throws IOException {
        assertThat(new LastBuild(root).hasReports()).isFalse();
        report("core/target/surefire-reports/TEST-shop.ATest.xml", """
                <testcase classname="shop.ATest" name="fails(int)[2]"><failure/><rerunFailure/></testcase>
                <testcase classname="shop.ATest" name="flaky"><flakyFailure/></testcase>
                <testcase classname="Adding up" name="errs"><error/></testcase></testsuite>""");
        report("app/build/test-results/test/TEST-shop.BTest.xml", """
                <testcase classname="shop.BTest$Empty" name="total()"><failure/></testcase><testcase name="cut""");
        report("src/test/resources/target/surefire-reports/TEST-shop.CTest.xml", "<testcase><error/></testcase>");
        assertThat(new LastBuild(root).failures())
                .containsExactlyInAnyOrder(
                        new LastBuild.Failure(root.resolve("core"), "shop.ATest", "fails(int)[2]"),
                        new LastBuild.Failure(root.resolve("core"), "shop.ATest", "errs"),
                        new LastBuild.Failure(root.resolve("app"), "shop.BTest$Empty", "total()"));
    }
}
