package io.github.junitpry.internal.junit.engine;

/**
 * What users call a test.
 *
 * @param container the binary name of its class, or the name of its feature file
 * @param member its method, feature or scenario; empty for a class
 * @param variant what tells it from the other invocations of its member; or empty
 * @param line where it is in a feature file; else 0
 */
public record TestName(String container, String member, String variant, int line) {
    public boolean isInClass() {
        return !container.isEmpty() && !container.endsWith(".feature");
    }

    /** As in {@code CartTest#total}. */
    public String label() {
        String owner = isInClass() ? TestNames.shortName(container) : container;
        return owner.isEmpty() || member.isEmpty() ? owner + member : owner + "#" + member;
    }

    /** As in {@code CartTest#total [2] tea}. */
    public String title() {
        return variant.isEmpty() ? label() : label() + " " + variant;
    }

    /** What {@code pry run} takes for it. */
    public String pattern() {
        return line > 0 ? container + ":" + line : label();
    }
}
