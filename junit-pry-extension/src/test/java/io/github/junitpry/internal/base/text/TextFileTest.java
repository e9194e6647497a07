package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithOrWithoutAByteOrderMark(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + "café\r\nb\rc\n").getBytes(Charset.forName(encoding));

            assertThat(TextFile.decode(bytes)).isEqualTo(new TextFile("café\nb\nc\n", false));
        }
    }

    @Test
    void otherBytesAreReadAsWindows1252WithAWarning() {
        TextFile file = TextFile.decode(new byte[] {'5', (byte) 0x80});

        assertThat(file.text()).isEqualTo("5€");
        assertThat(file.encodingWarning("a.txt").orElseThrow()).startsWith("a.txt is not UTF-8");
    }

    @Test
    void aDeclaredEncodingIsNotAGuess() {
        assertThat(TextFile.decode(new byte[] {(byte) 0xA4}, Charset.forName("ISO-8859-15")))
                .isEqualTo(new TextFile("€", false));
    }

    @Test
    void refusesAFolderAndAFileOverTheLimit(@TempDir Path folder) {
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessage("it is not a regular file");
        assertThatThrownBy(() -> TextFile.read(new ByteArrayInputStream(new byte[TextFile.MAX_BYTES + 1])))
                .hasMessage("it is larger than the limit of 16 MiB");
    }
}
