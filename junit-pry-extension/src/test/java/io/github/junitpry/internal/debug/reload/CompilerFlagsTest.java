package io.github.junitpry.internal.debug.reload;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.project.CompileStep;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompilerFlagsTest {
    @Test
    void theBuildsFlagsStayButForPlacesModulesAndWarnings() {
        List<String> given = List.of(
                "--release",
                "17",
                "-Werror",
                "-Xlint:all",
                "-J-Xmx1g",
                "-Xplugin:ErrorProne -Xep:A:OFF",
                "-d",
                "out",
                "--module-path",
                "a.jar",
                "--add-exports",
                "java.base/sun.nio.ch=shop",
                "--add-modules=shop,java.sql",
                "-Akey=a b",
                "-parameters",
                "-processor",
                "a.B",
                "-g:none",
                "--enable-preview");
        CompileStep step = new CompileStep(
                Path.of(""),
                Path.of(""),
                List.of(),
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of(Path.of("p.jar")),
                given,
                false);

        assertThat(CompilerFlags.described(step, List.of()))
                .containsExactly(
                        "-g",
                        "-nowarn",
                        "-implicit:none",
                        "--release",
                        "17",
                        "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                        "--add-modules=java.sql",
                        "-Akey=a b",
                        "-parameters",
                        "-processor",
                        "a.B",
                        "--enable-preview",
                        "--processor-path",
                        "p.jar");
    }
}
