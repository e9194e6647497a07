package io.github.junitpry;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.prompt.command.input.HelpText;
import io.github.junitpry.internal.prompt.repl.BuiltIns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The reference pages say what the code does. */
class ReferenceDocsTest {
    @Test
    void theCommandReferenceIsCurrent() throws IOException {
        Path page = Path.of("../docs/commands.md");
        String written = Files.readString(page);
        String generated = written.substring(0, written.indexOf("\n## ")) + HelpText.reference(BuiltIns.specs());
        Files.writeString(Path.of("target/commands.md"), generated);

        assertThat(written)
                .as("Copy junit-pry-extension/target/commands.md over docs/commands.md")
                .isEqualTo(generated);
    }

    @ParameterizedTest
    @EnumSource
    void eachSettingIsListedWithItsDefault(SettingKey setting) throws IOException {
        assertThat(Files.readString(Path.of("../docs/settings.md")))
                .contains("| `" + setting.key() + "` | "
                        + (setting.fallback().isEmpty() ? "" : "`" + setting.fallback() + "` |"));
    }
}
