package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.java.scope.Scope;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Links to what only the scope has: its variables, its instances, and the prompt's methods. */
final class ScopeLinks {
    /** The scope that this thread evaluates in. Code from earlier inputs, and conditions, follow it to the new frame. */
    private static final ThreadLocal<@Nullable Scope> ACTIVE = new ThreadLocal<>();

    private final Wrapper wrapper;
    private final Object place;
    private volatile Scope home;

    ScopeLinks(Wrapper wrapper) {
        this.wrapper = wrapper;
        this.home = wrapper.context().scope();
        this.place = home.place();
    }

    @Nullable
    Object runIn(Scope scope, MethodHandle code) throws Throwable {
        Scope outer = ACTIVE.get();
        ACTIVE.set(scope);
        home = scope;
        try {
            Object self = self();
            return ThreadIsolation.<@Nullable Object, Throwable>asTheTest(() -> (Object) code.invokeExact(self));
        } finally {
            ACTIVE.set(outer);
        }
    }

    Scope current() {
        Scope active = ACTIVE.get();
        Scope known = home;
        return active != null && (active == known || active.place().equals(place)) ? active : known;
    }

    /** What rewritten code holds as {@code this}. In a static scope, a stand-in that passes javac's null checks. */
    @Nullable
    Object self() {
        return wrapper.context().scope().hasThis()
                ? seen(current()
                        .instanceOf(wrapper.context().nesting().innermost().type()))
                : this;
    }

    SiteLink toVariable(MemberUse member, Binding binding) {
        String name = member.name();
        int arity = member.receivers() + (member.writes() ? 1 : 0);
        if (name.matches("\\$\\$(this|super)[\\d_]+")) {
            Class<?> level = (Class<?>) requireNonNull(binding.cell().get());
            return SiteLink.to(arity, arguments -> instance(level, "this"));
        }
        boolean isLocal = wrapper.isLocal(name);
        return SiteLink.to(arity, arguments -> {
            Cell cell = isLocal ? requireNonNullElse(current().cell(name), binding.cell()) : binding.cell();
            if (!member.writes()) {
                return seen(cell.get());
            }
            if (isLocal
                    && RecordedThread.pastOfPrompt() != null
                    && (current() != ACTIVE.get() || current().cell(name) == null)) {
                throw new UserException(
                        name + " is a local of the present, which the past cannot change. Type present first.");
            }
            cell.set(arguments[arity - 1]);
            return null;
        });
    }

    /** In the past, what the prompt has kept from the present stands for its copy. */
    private static @Nullable Object seen(@Nullable Object value) {
        PastView past = RecordedThread.pastOfPrompt();
        return past == null ? value : past.seen(value);
    }

    /** Looks the method up at each call, so that declaring it again also changes its callers. */
    SiteLink toDeclaredMethod(MemberUse member) {
        Declarations declarations = wrapper.context().declarations();
        return SiteLink.toUsers(
                Type.getArgumentCount(member.descriptor()),
                arguments -> requireNonNull(declarations.method(member.name(), member.descriptor()))
                        .code()
                        .invokeWithArguments(arguments));
    }

    SiteLink toOuter(Class<?> level) {
        return SiteLink.to(1, arguments -> seen(current().instanceOf(level)));
    }

    /** Runs a link on the level's instance, in place of the wrapper that javac passed. */
    SiteLink onInstance(SiteLink member, Class<?> level, String memberName) {
        return program -> {
            MethodHandle target = member.resolve(program);
            MethodHandle receiver =
                    SiteLink.to(1, arguments -> instance(level, memberName)).resolve(program);
            return MethodHandles.filterArguments(
                    target, 0, receiver.asType(methodType(target.type().parameterType(0), Object.class)));
        };
    }

    private Object instance(Class<?> level, String memberName) {
        Object instance = seen(current().instanceOf(level));
        if (instance == null) {
            throw new UserException(memberName + " needs an instance of " + Location.shortName(level)
                    + ", and this scope is static or has not kept one. Try up, or cd into an instance.");
        }
        return instance;
    }

    @Nullable
    Object captured(String name, Class<?> by) {
        Cell cell = current().cell(name);
        if (cell == null) {
            throw new UserException(
                    by.getSimpleName() + " captures " + name + ", which is not in scope on this line yet.");
        }
        return cell.get();
    }
}
