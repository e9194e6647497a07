package shop;

import java.util.HashMap;
import java.util.Map;

/** What each item costs with its 20% of tax. It has a bug, which {@code PricesTest} finds. */
public final class Prices {
    private final Map<String, Integer> byName = new HashMap<>();

    public void list(String name, int net) {
        int gross = net + net / 50;
        byName.put(name, gross);
    }

    /** 0 for what is not listed. */
    public int of(String name) {
        return byName.getOrDefault(name, 0);
    }
}
