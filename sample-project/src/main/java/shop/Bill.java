package shop;

import java.util.List;

/** Splits what a cart costs. It has a bug, which {@code BillTest} finds. */
public final class Bill {
    private Bill() {}

    /** What each payer owes, if the host pays too. */
    public static int share(Cart cart, List<String> guests) {
        int payers = guests.size();
        return cart.total() / payers;
    }
}
