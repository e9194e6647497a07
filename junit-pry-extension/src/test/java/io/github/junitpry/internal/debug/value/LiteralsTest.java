package io.github.junitpry.internal.debug.value;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiteralsTest {
    @Test
    void javacReadsAnyStringBackAsItWas(@TempDir Path folder) throws Exception {
        Random random = new Random(1);
        String awkward = "\\u0\"'\n\r\t\0\u001b\u007f\u0085\u2028\u202e\ud83d\ude00é*/";
        List<String> strings = Stream.generate(() -> random.ints(random.nextInt(12), 0, awkward.length())
                        .mapToObj(i -> awkward.substring(i, i + 1))
                        .collect(joining()))
                .limit(2000)
                .toList();
        Path source = Files.writeString(
                folder.resolve("All.java"),
                strings.stream()
                        .map(Literals::source)
                        .collect(joining(",\n", "public class All { public static String[] all = {", "}; }")));

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-encoding", "UTF-8", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            assertThat((String[]) loader.loadClass("All").getField("all").get(null))
                    .containsExactlyElementsOf(strings);
        }
    }
}
