package io.github.junitpry.internal.java.scope;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.javac.Signatures;
import io.github.junitpry.internal.java.javac.SourceVariables;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * A frame's scope. A lambda or local class holds only the outer variables that it uses; the rest, and an unused
 * {@code this}, come from the frame of the method that it was written in, while that is on the stack.
 */
public final class FrameScope implements Scope {
    private static final String CAPTURED = "val$";

    private final List<Frame> frames;
    private final Frame frame;
    private final ScopeServices tools;

    /** {@code frames} are the scope's own and then its callers. */
    public FrameScope(List<Frame> frames, ScopeServices tools) {
        this.frames = frames;
        this.frame = frames.get(0);
        this.tools = tools;
    }

    @Override
    public Class<?> type() {
        return frame.location().type();
    }

    @Override
    public Location location() {
        return frame.location();
    }

    @Override
    public Object place() {
        return List.of(type(), frame.location().methodName(), frame.location().descriptor());
    }

    @Override
    public boolean hasThis() {
        return indexOf("this") >= 0 || instanceOf(type()) != null;
    }

    @Override
    public @Nullable Object instanceOf(Class<?> level) {
        Object instance = frame.self();
        for (Class<?> each = type();
                instance != null && each != null && each != level;
                each = each.getEnclosingClass()) {
            instance = tools.outerOf(each, instance);
        }
        if (instance != null || (level == type() && !frame.location().isLambda())) {
            return instance;
        }
        FrameScope around = enclosing();
        if (around != null && around.type().getName().startsWith(level.getName())) {
            return around.instanceOf(level);
        }
        return tools.testInstances().get().stream()
                .filter(level::isInstance)
                .findFirst()
                .orElse(null);
    }

    @Override
    public @Nullable String selfSignature() {
        return null;
    }

    @Override
    public boolean namesLocals() {
        return frame.namesLocals();
    }

    @Override
    public List<String> localNames() {
        Set<String> names = new LinkedHashSet<>();
        frame.variables().stream().filter(Variable::isListed).forEach(variable -> names.add(variable.name()));
        for (Class<?> each = type(); each != null; each = each.getEnclosingClass()) {
            Arrays.stream(each.getDeclaredFields())
                    .filter(this::isCaptured)
                    .forEach(field -> names.add(capturedName(field)));
        }
        FrameScope around = enclosing();
        names.addAll(around == null ? List.of() : around.localNames());
        names.removeIf(name -> cell(name) == null);
        return List.copyOf(names);
    }

    @Override
    public @Nullable Cell cell(String name) {
        Found found = find(name);
        return found == null ? null : found.cell();
    }

    @Override
    public @Nullable Binding local(String name) {
        Found found = find(name);
        if (found == null) {
            return null;
        }
        JavaType type = found.type();
        boolean needsSource = found.isErased() && type.signature().equals(type.descriptor()) && mayBeGeneric(type);
        return new Binding(needsSource ? tools.compilers().refine(frame.location(), name, type) : type, found.cell());
    }

    @Override
    public @Nullable Binding asWritten(String name, Map<Object, Cell> earlyValues, BooleanSupplier isAssigned) {
        Binding live = local(name);
        boolean mayBeConstant = live == null || live.type().descriptor().matches(".|Ljava/lang/String;");
        SourceVariables source = mayBeConstant ? tools.compilers().variablesAround(location()) : null;
        SourceVariables.Declared written =
                source == null ? null : source.inScope(name, location().line());
        if (source == null || written == null || (live == null && isHiddenByField(name, written.depth()))) {
            return live;
        }
        Binding constant = written.mayBeConstant() ? constantOf(source.typed(written), live) : null;
        if (constant != null || live != null || written.initialized() || !namesLocals()) {
            return constant != null ? constant : live;
        }
        // The method assigns it before it reads it, so a value from the prompt need not reach the frame.
        Object key = List.of(frame, name);
        SourceVariables.Typed early =
                earlyValues.containsKey(key) || isAssigned.getAsBoolean() ? source.typed(written) : null;
        return early == null
                ? null
                : new Binding(
                        early.type(),
                        earlyValues.computeIfAbsent(
                                key, absent -> Cell.holding(early.type().defaultValue())));
    }

    private static @Nullable Binding constantOf(SourceVariables.@Nullable Typed typed, @Nullable Binding live) {
        return typed == null || typed.constant() == null
                ? null
                : new Binding(
                        typed.type(), live != null ? live.cell() : Cell.holding(typed.constant()), typed.constant());
    }

    /** {@code depth} is the number of classes around the local's declaration. */
    private boolean isHiddenByField(String name, int depth) {
        return Nesting.of(this, classes()).levels().stream()
                .skip(depth)
                .anyMatch(level -> classes().hasField(level.type(), name));
    }

    private record Found(JavaType type, boolean isErased, Cell cell) {}

    private @Nullable Found find(String name) {
        int index = indexOf(name);
        if (index >= 0) {
            Variable variable = frame.variables().get(index);
            JavaType type = JavaType.of(variable.descriptor(), variable.signature());
            return new Found(type, frame.location().isLambda(), new LocalCell(frame, index));
        }
        FrameScope around = enclosing();
        for (Class<?> each = type(); each != null; each = each.getEnclosingClass()) {
            Found outer = around != null && around.type() == each ? around.find(name) : null;
            if (outer != null || classes().hasField(each, name)) {
                return outer;
            }
            for (Field field : each.getDeclaredFields()) {
                if (isCaptured(field) && capturedName(field).equals(name)) {
                    return new Found(JavaType.of(field.getType()), true, capturedCell(field));
                }
            }
        }
        return null;
    }

    private boolean isCaptured(Field field) {
        return field.getName().startsWith(CAPTURED)
                || (location().isKotlin()
                        && field.isSynthetic()
                        && !Modifier.isStatic(field.getModifiers())
                        && field.getName().matches("\\$\\w+"));
    }

    private static String capturedName(Field field) {
        return field.getName().substring(field.getName().indexOf('$') + 1);
    }

    private boolean mayBeGeneric(JavaType type) {
        Type element = Type.getType(type.descriptor().replace("[", ""));
        ClassNode outline = element.getSort() == Type.OBJECT ? classes().outline(element.getInternalName()) : null;
        return outline != null
                && (outline.superName == null
                        || !Signatures.declaredBy(outline.signature).isEmpty()
                        || (!type.descriptor().equals("Ljava/lang/String;")
                                && !Nesting.of(this, classes()).typeParameters().isEmpty()));
    }

    private Classes classes() {
        return tools.compilers().of(type()).classes();
    }

    private int indexOf(String name) {
        List<Variable> variables = frame.variables();
        for (int i = variables.size() - 1; i >= 0; i--) {
            if (variables.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    private Cell capturedCell(Field field) {
        return new Cell() {
            @Override
            public @Nullable Object get() {
                return tools.read(field, holder());
            }

            @Override
            public void set(@Nullable Object value) {
                try {
                    tools.access().unlock(field).set(holder(), value);
                } catch (IllegalAccessException e) {
                    throw new UserException("cannot assign a captured variable here: " + e.getMessage());
                }
            }

            private Object holder() {
                Object holder = instanceOf(field.getDeclaringClass());
                if (holder == null) {
                    throw new UserException("this frame does not keep " + capturedName(field) + ". Try up.");
                }
                return holder;
            }
        };
    }

    /** The nearest caller that holds this lambda or local class in its source. */
    private @Nullable FrameScope enclosing() {
        ClassNode outline = frames.size() == 1 ? null : classes().outline(type());
        for (int i = 1; outline != null && i < frames.size(); i++) {
            Location caller = frames.get(i).location();
            boolean holdsLambda = frame.location().isLambda()
                    && caller.type() == type()
                    && caller.enclosingName().replace("<init>", "new").equals(methodName())
                    && !caller.methodName().equals(frame.location().methodName());
            boolean holdsClass = Type.getInternalName(caller.type()).equals(outline.outerClass)
                    && caller.enclosingName().equals(outline.outerMethod);
            if (holdsLambda || holdsClass) {
                return new FrameScope(frames.subList(i, frames.size()), tools);
            }
        }
        return null;
    }
}
