package io.github.junitpry.agent.hook;

import io.github.junitpry.agent.access.Access;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.asm.MemberSubstitution;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/** Writes hooks into a class file. No other class refers to Byte Buddy, which takes half a second to load. */
final class HookWriter {
    /** Marks the parameter that stands for an observation's observer. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Observer {}

    /** The code that an observed method begins with. */
    static final class Report {
        private Report() {}

        @Advice.OnMethodEnter(suppress = Throwable.class)
        static void enter(@Observer Consumer<Object> observer, @Advice.Argument(0) Object argument) {
            observer.accept(argument);
        }
    }

    private final HookBridges relays;

    HookWriter(Access access) {
        this.relays = new HookBridges(access);
    }

    byte[] write(String className, @Nullable ClassLoader loader, byte[] classFile, List<Hook> hooks)
            throws ReflectiveOperationException {
        ClassFileLocator files = new ClassFileLocator.Compound(
                ClassFileLocator.Simple.of(className, classFile), ClassFileLocator.ForClassLoader.of(loader));
        // Lazy, so that only the classes that a hook's own method names are read.
        TypePool types = TypePool.Default.WithLazyResolution.of(files);
        DynamicType.Builder<?> builder = new ByteBuddy()
                .with(TypeValidation.DISABLED)
                .with(Implementation.Context.Disabled.Factory.INSTANCE)
                .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
                .ignore(ElementMatchers.none())
                .decorate(types.describe(className).resolve(), files);
        for (Hook hook : hooks) {
            builder = builder.visit(
                    hook instanceof Hook.Substitution substitution
                            ? substituting(substitution)
                            : observing((Hook.Observation) hook));
        }
        return builder.make(types).getBytes();
    }

    private AsmVisitorWrapper substituting(Hook.Substitution hook) throws ReflectiveOperationException {
        Method called = hook.called();
        return MemberSubstitution.relaxed()
                .method(ElementMatchers.<MethodDescription>named(called.getName())
                        .and(ElementMatchers.isDeclaredBy(called.getDeclaringClass()))
                        .and(ElementMatchers.takesArguments(called.getParameterTypes())))
                .replaceWith(relays.methodFor(hook))
                .on(ElementMatchers.any());
    }

    private AsmVisitorWrapper observing(Hook.Observation hook) throws ReflectiveOperationException {
        return Advice.withCustomMapping()
                .bind(Observer.class, relays.fieldHolding(hook.observer()))
                .to(Report.class)
                .on(ElementMatchers.named(hook.methodName()));
    }
}
