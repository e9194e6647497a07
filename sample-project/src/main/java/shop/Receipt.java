package shop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A cart in print. */
public final class Receipt {
    private Receipt() {}

    public static List<String> of(Cart cart) {
        List<String> lines = new ArrayList<>();
        for (Item item : cart.items()) {
            lines.add(line(item.name(), item.price()));
        }
        lines.add(line("total", cart.total()));
        return lines;
    }

    private static String line(String label, int cents) {
        return String.format(Locale.ROOT, "%s %d.%02d", label, cents / 100, cents % 100);
    }
}
