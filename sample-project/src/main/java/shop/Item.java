package shop;

/** Something for sale. */
public record Item(String name, int price) {}
