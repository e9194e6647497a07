package io.github.junitpry.internal.java.context;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.java.scope.Scope;
import java.lang.invoke.MethodHandle;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** What was declared at the prompt during one test. */
public final class Declarations {
    /** {@code hides} is the place whose local of the same name it was declared over. Elsewhere a local wins. */
    private record Declared(Binding binding, @Nullable Object hides) {}

    /** A method as later inputs see it, and its code. */
    public record DeclaredMethod(MethodNode outline, MethodHandle code) {}

    private final Map<String, Declared> variables = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, DeclaredMethod> methods = new ConcurrentHashMap<>();
    private final Map<String, String> classes = new ConcurrentHashMap<>();
    private final List<String> imports = new CopyOnWriteArrayList<>();
    private final Map<String, String> foundClasses = new ConcurrentHashMap<>();
    private final List<String> newlyFound = new CopyOnWriteArrayList<>();
    private final Map<String, Supplier<List<DeclaredMethod>>> offers = new ConcurrentHashMap<>();
    private final Map<Object, Cell> earlyValues = new ConcurrentHashMap<>();

    public void addVariable(String name, Binding binding, Scope scope) {
        Declared earlier = variables.get(name);
        if (earlier != null && earlier.binding().type().equals(binding.type())) {
            // Methods and lambdas that already use the variable see its new value.
            earlier.binding().cell().set(binding.cell().get());
            binding = new Binding(binding.type(), earlier.binding().cell(), binding.constant());
        }
        variables.put(name, new Declared(binding, scope.cell(name) == null ? null : scope.place()));
    }

    /** Null if there is none, or if a local of the scope comes first. */
    public @Nullable Binding variable(String name, Scope scope) {
        Declared declared = variables.get(name);
        boolean visible = declared != null && (scope.place().equals(declared.hides()) || scope.cell(name) == null);
        return visible ? requireNonNull(declared).binding() : null;
    }

    public List<String> variableNames() {
        return List.copyOf(variables.keySet());
    }

    public void addMethod(DeclaredMethod method) {
        methods.put(key(method.outline().name, method.outline().desc), method);
    }

    public @Nullable DeclaredMethod method(String name, String descriptor) {
        return methods.get(key(name, descriptor));
    }

    private static String key(String name, String descriptor) {
        return name + descriptor.substring(0, descriptor.indexOf(')'));
    }

    public Collection<DeclaredMethod> methods() {
        return methods.values();
    }

    /** Binary names, by simple name. */
    public Map<String, String> classes() {
        return classes;
    }

    /** What was assigned to locals that their method has declared and not yet assigned. */
    public Map<Object, Cell> earlyValues() {
        return earlyValues;
    }

    /** The classes that were found by their simple names. Any import comes before them. */
    Map<String, String> foundClasses() {
        return foundClasses;
    }

    /** Returns false if it was found before. */
    public boolean addFoundClass(String simpleName, String qualified) {
        boolean isNew = foundClasses.putIfAbsent(simpleName, qualified) == null;
        if (isNew) {
            newlyFound.add(qualified);
        }
        return isNew;
    }

    /** Those that the user has not been told of. */
    public List<String> takeNewlyFound() {
        List<String> found = List.copyOf(newlyFound);
        newlyFound.removeAll(found);
        return found;
    }

    /** Methods that are declared only if an input lacks their name, so that they hide none of the user's. */
    public void offer(String name, Supplier<List<DeclaredMethod>> methods) {
        offers.putIfAbsent(name, methods);
    }

    public boolean takeOffer(String name) {
        Supplier<List<DeclaredMethod>> offered = offers.get(name);
        if (offered == null
                || methods().stream().anyMatch(method -> method.outline().name.equals(name))) {
            return false;
        }
        offered.get().forEach(this::addMethod);
        return true;
    }

    /** Latest first. */
    public List<String> imports() {
        return imports;
    }
}
