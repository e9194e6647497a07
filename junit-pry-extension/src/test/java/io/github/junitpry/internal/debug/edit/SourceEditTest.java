package io.github.junitpry.internal.debug.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceEditTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8, true, ü", "UTF-16LE, true, ü", "UTF-16BE, false, ü", "windows-1252, false, \\u00fc"})
    void keepsEncodingLineEndsPermissionsAndLinks(Charset charset, boolean marked, String written) throws IOException {
        String mark = marked ? "\uFEFF" : "";
        Path file = Files.writeString(folder.resolve("A.java"), mark + "// é €\r\nclass A {\r\n}\n", charset);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
        Path link = Files.createSymbolicLink(folder.resolve("Link.java"), file);

        SourceEdit edit = new SourceEdit(link, null);
        edit.insert(edit.before().indexOf("class"), "// ü\n");
        edit.save();

        assertThat(file)
                .hasBinaryContent((mark + "// é €\r\n// " + written + "\r\nclass A {\r\n}\n").getBytes(charset));
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rwxr-----"));
        assertThat(link).isSymbolicLink();
    }

    @Test
    void refusesAFileThatChangedMeanwhile() throws IOException {
        Path file = Files.writeString(folder.resolve("A.java"), "class A {}");
        SourceEdit edit = new SourceEdit(file, UTF_8);
        edit.insert(0, "final ");
        Files.writeString(file, "class B {}");

        assertThatThrownBy(edit::save).hasMessageContaining("has changed since it was loaded");
        assertThat(file).hasContent("class B {}");
        assertThat(folder.toFile().list()).containsExactly("A.java");
    }
}
