package io.github.junitpry.internal.java.scope;

import io.github.junitpry.agent.frame.Location;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The place that an input is compiled for and runs in. Making one is cheap: a condition does it on every hit. */
public interface Scope {
    /** The class that encloses the code. */
    Class<?> type();

    /** The line that the code is evaluated at; null for an object. */
    @Nullable
    Location location();

    /** The method that the code is written in; empty for an object. */
    default String methodName() {
        Location at = location();
        return at == null ? "" : at.enclosingName();
    }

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

    /**
     * A local as javac sees it on this line, which takes the source: a constant is one, and a variable that the method has
     * not yet assigned exists if the input assigns it. Its value is then kept in {@code earlyValues}.
     */
    default @Nullable Binding asWritten(String name, Map<Object, Cell> earlyValues, BooleanSupplier isAssigned) {
        return local(name);
    }

    /** False if the class file lacks the names of locals. */
    boolean namesLocals();
}
