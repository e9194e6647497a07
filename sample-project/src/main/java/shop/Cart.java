package shop;

import java.util.ArrayList;
import java.util.List;

/** The items that one customer has chosen. */
public final class Cart {
    private final List<Item> items = new ArrayList<>();

    public void add(String name, int price) {
        if (price < 0) {
            throw new IllegalArgumentException(name + " has a negative price");
        }
        items.add(new Item(name, price));
    }

    public List<Item> items() {
        return List.copyOf(items);
    }

    public int total() {
        int total = 0;
        for (Item item : items) {
            total += item.price();
        }
        return total;
    }
}
