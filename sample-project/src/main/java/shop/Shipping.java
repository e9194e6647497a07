package shop;

/** What delivery costs. */
public final class Shipping {
    private static final int FEE = 490;
    private static final int FREE_FROM = 2000;

    private Shipping() {}

    public static int feeFor(Cart cart) {
        return cart.items().isEmpty() || cart.total() >= FREE_FROM ? 0 : FEE;
    }
}
