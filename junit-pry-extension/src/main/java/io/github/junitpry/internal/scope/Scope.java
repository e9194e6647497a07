package io.github.junitpry.internal.scope;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The place that an input is compiled for and runs in. Making one is cheap: a condition does it on every hit. */
public interface Scope {
    /** The class that the code stands in. */
    Class<?> type();

    /** The method that the code stands in; empty for an object. */
    String methodName();

    /** Equal for two scopes whose locals of one name are the same variable of the source. */
    Object place();

    boolean hasThis();

    /** The instance of {@link #type} or of a class around it; null if there is none. */
    @Nullable
    Object instanceOf(Class<?> level);

    /** The type of {@code this} in {@link #type}, where that is more exact than the class's own declaration. */
    @Nullable
    String selfSignature();

    List<String> localNames();

    @Nullable
    Cell cell(String localName);

    @Nullable
    Binding local(String name);

    /** False if the class file lacks the names of locals. */
    boolean namesLocals();
}
