package io.github.junitpry.internal.prompt.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.SourceFile;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
    private static Arguments parse(String text) {
        CommandSpec spec = new CommandSpec(CommandSpec.Group.LOOK, "ls EXPR", "Lists.")
                .takes(CommandSpec.Operand.JAVA)
                .flag("-G --grep PATTERN", "Filters.")
                .flag("-t --tail [N]", "Shortens.")
                .flag("-a", "All.");
        return new Arguments(spec, "ls", text);
    }

    @Test
    void takesOutFlagsAndKeepsTheOperandAsTyped() {
        Arguments arguments = parse("-G 'a b' map.get( \"x -a y\" ) --tail=3");

        assertThat(arguments.value("-G")).contains("a b");
        assertThat(arguments.number("-t", 10)).isEqualTo(3);
        assertThat(arguments.has("-a")).isFalse();
        assertThat(arguments.operand()).isEqualTo("map.get( \"x -a y\" )");
    }

    @Test
    void anOptionalValueIsTakenOnlyIfItIsANumber() {
        assertThat(parse("-t 5 cart").operand()).isEqualTo("cart");
        assertThat(parse("-t cart").operand()).isEqualTo("cart");
        assertThat(parse("-t cart").number("-t", 10)).isEqualTo(10);
    }

    @Test
    void aMinusInJavaIsNotAFlag() {
        assertThat(parse("-total").operand()).isEqualTo("-total");
        assertThat(parse("total -x").operand()).isEqualTo("total -x");
    }

    @Test
    void anUnknownFlagGetsACaretAndTheKnownOnes() {
        assertThatThrownBy(() -> parse("-a -x"))
                .isInstanceOf(UserException.class)
                .hasMessage(
                        "ls has no flag -x. It takes -G, --grep, -t, --tail, -a. See help ls.\n  ls -a -x\n        ^");
    }

    @Test
    void aFlagWithoutItsValueIsRefused() {
        assertThatThrownBy(() -> parse("--grep")).hasMessageStartingWith("--grep needs PATTERN after it");
    }

    @Test
    void aRangeMayCountFromTheEnd() {
        assertThat(parse("").toRange("2..-1", 5)).isEqualTo(new SourceFile.Lines(2, 5));
        assertThatThrownBy(() -> parse("").toRange("2..6", 5))
                .hasMessageStartingWith("this is not a range within 1..5");
    }
}
