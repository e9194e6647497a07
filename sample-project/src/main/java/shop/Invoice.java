package shop;

import java.util.List;

/** The amounts of an order's lines, in cents. */
public final class Invoice {
    private static final int BULK = 10;

    /** So many of an item, at a price each. */
    public record Line(int each, int count) {}

    private Invoice() {}

    public static List<Integer> amounts(List<Line> lines) {
        return lines.stream().map(Invoice::amount).toList();
    }

    private static int amount(Line line) {
        int net = line.each() * line.count();
        int rebate = line.count() > BULK ? net / 10 : 0;
        return net - rebate;
    }
}
