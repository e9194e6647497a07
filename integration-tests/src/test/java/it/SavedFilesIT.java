package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Project;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sources, settings, scripts and rc files, as editors save them. */
class SavedFilesIT {
    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
    void giveTheSameResult(Charset charset, boolean marked, @TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("CafeTest.java", """
                        class CafeTest {
                            @Test
                            void order() {
                                assertEquals(4, "café".length()); //@first
                            }
                        }
                        """)
                .write(
                        "target/test-classes/junit-platform.properties",
                        "junit.pry.tests=CafeTest\njunit.pry.run=\"set \" + \"é\"\n")
                .write(".junit-pryrc", "String rc = \"ü\"\n")
                .script("rc + \"ñ\"")
                .compile();
        for (String name :
                List.of("CafeTest.java", "target/test-classes/junit-platform.properties", ".junit-pryrc", "script")) {
            Files.writeString(
                    project.path(name),
                    (marked ? "\uFEFF" : "") + project.read(name).replace("\n", "\r\n"),
                    charset);
        }

        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("transcript"))
                .contains(project.placeOf("first"), "\"café\".length());\n", "=> \"set é\"\n", "=> \"üñ\"\n");
    }
}
