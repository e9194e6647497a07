package io.github.junitpry.internal.prompt.terminal;

import java.util.Map;
import java.util.Set;
import org.jline.utils.InfoCmp.Capability;

/** What line editing needs of a terminal that understands ANSI sequences, in the notation of terminfo. */
final class Xterm {
    private Xterm() {}

    /** JLine has a full description, but takes a tenth of a second to read it. */
    static void describe(
            boolean dumb, Set<Capability> flags, Map<Capability, Integer> numbers, Map<Capability, String> sequences) {
        flags.add(Capability.auto_right_margin);
        sequences.put(Capability.bell, "^G");
        sequences.put(Capability.carriage_return, "^M");
        sequences.put(Capability.cursor_down, "^J");
        if (dumb) {
            return;
        }
        flags.add(Capability.eat_newline_glitch);
        numbers.put(Capability.max_colors, 256);
        sequences.put(Capability.cursor_left, "^H");
        sequences.put(Capability.keypad_xmit, "\\E[?1h\\E=");
        sequences.put(Capability.keypad_local, "\\E[?1l\\E>");
        sequences.put(Capability.clear_screen, "\\E[H\\E[2J");
        sequences.put(Capability.cursor_right, "\\E[C");
        sequences.put(Capability.cursor_up, "\\E[A");
        sequences.put(Capability.clr_eol, "\\E[K");
        sequences.put(Capability.clr_eos, "\\E[J");
        sequences.put(Capability.parm_up_cursor, "\\E[%p1%dA");
        sequences.put(Capability.parm_down_cursor, "\\E[%p1%dB");
        sequences.put(Capability.parm_right_cursor, "\\E[%p1%dC");
        sequences.put(Capability.parm_left_cursor, "\\E[%p1%dD");
        sequences.put(Capability.key_up, "\\EOA");
        sequences.put(Capability.key_down, "\\EOB");
        sequences.put(Capability.key_right, "\\EOC");
        sequences.put(Capability.key_left, "\\EOD");
        sequences.put(Capability.key_home, "\\EOH");
        sequences.put(Capability.key_end, "\\EOF");
        sequences.put(Capability.key_dc, "\\E[3~");
        sequences.put(Capability.key_ic, "\\E[2~");
        sequences.put(Capability.key_btab, "\\E[Z");
    }
}
