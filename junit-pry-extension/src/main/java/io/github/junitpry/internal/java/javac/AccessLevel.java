package io.github.junitpry.internal.java.javac;

/**
 * How far Java's access rules are relaxed for an input. The narrowest level that compiles is used, so that names and
 * overloads mean what they would mean in the source.
 *
 * @param nest the internal name of the top-level class whose private members are visible
 * @param open whether every class and member is public
 * @param unchecked whether methods declare no exceptions
 */
public record AccessLevel(String nest, boolean open, boolean unchecked) {
    public static final AccessLevel OPEN = new AccessLevel("", true, false);
    public static final AccessLevel UNCHECKED = new AccessLevel("", true, true);

    public static AccessLevel inside(String nest) {
        return new AccessLevel(nest, false, false);
    }

    boolean isInNest(String internalName) {
        return internalName.startsWith(nest + "$") || internalName.equals(nest);
    }
}
