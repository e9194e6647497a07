package io.github.junitpry.internal.debug.breakpoint;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogMessageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            total is {total}.         | total is <total>.
            {a}{b}                    | <a><b>
            {new int[] {1, 2}.length} | <new int[] {1, 2}.length>
            {name + "}"} {'{'}        | <name + "}"> <'{'>
            {"total": {total}}        | {"total": <total>}
            {{total}}                 | {<total>}
            it's {} or { and {a}      | it's {} or { and <a>
            {list.get(0}              | <list.get(0>
            """)
    void findsTheJava(String message, String marked) {
        assertThat(LogMessage.parse(message).stream()
                        .map(part -> part.isJava() ? "<" + part.text() + ">" : part.text())
                        .collect(joining()))
                .isEqualTo(marked);
    }
}
