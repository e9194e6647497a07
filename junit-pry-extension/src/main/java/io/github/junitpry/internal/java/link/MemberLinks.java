package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.HiddenParameters;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Links to members of real classes, whatever their access. */
final class MemberLinks {
    private final Classes classes;
    private final Access access;
    private final Recorder recorder;
    private final ScopeLinks scope;

    MemberLinks(Classes classes, Access access, Recorder recorder, ScopeLinks scope) {
        this.recorder = recorder;
        this.classes = classes;
        this.access = access;
        this.scope = scope;
    }

    Classes.@Nullable Declared find(MemberUse member) {
        ClassNode owner = classes.outline(member.owner());
        return owner == null ? null : classes.find(owner, member.name(), member.descriptor());
    }

    SiteLink to(MemberUse member) {
        return program -> {
            Classes.Declared declared = find(member);
            Class<?> owner = classes.load(declared == null ? member.owner() : declared.owner().name);
            return (member.isField() ? field(member, owner).resolve(program) : method(member, owner)).asFixedArity();
        };
    }

    private SiteLink field(MemberUse member, Class<?> owner) throws ReflectiveOperationException {
        Field field = access.unlock(owner.getDeclaredField(member.name()));
        if (member.writes() && owner.isRecord() && member.receivers() == 1) {
            throw new UserException("the JVM does not let a record's field change. Assign a new "
                    + owner.getSimpleName() + " instead.");
        }
        MethodHandle plain = member.writes()
                ? MethodHandles.lookup().unreflectSetter(field)
                : MethodHandles.lookup().unreflectGetter(field);
        boolean isStatic = member.receivers() == 0;
        if (!isStatic && mayBeProxied(requireNonNull(classes.outline(owner)))) {
            return onTarget(field, member.writes() ? recorded(field, plain, true) : program -> plain);
        }
        return isStatic || member.writes() ? recorded(field, plain, member.writes()) : program -> plain;
    }

    boolean mayBeProxied(ClassNode owner) {
        return (owner.access & Opcodes.ACC_FINAL) == 0
                && !owner.name.startsWith("java/")
                && !GeneratedNames.isGenerated(owner.name)
                && Proxies.canBeIn(classes);
    }

    /** A proxy has fields of its own, which nothing ever sets. */
    private SiteLink onTarget(Field field, SiteLink link) {
        Proxies proxies = new Proxies(access);
        return program -> {
            MethodHandle onHolder = link.resolve(program);
            MethodHandle holder = SiteLink.to(1, arguments -> proxies.holderOf(field, arguments[0]))
                    .resolve(program);
            return MethodHandles.filterArguments(
                    onHolder, 0, holder.asType(methodType(onHolder.type().parameterType(0), Object.class)));
        };
    }

    /** For the uses of a field that the recording has to know of. */
    private SiteLink recorded(Field field, MethodHandle plain, boolean writes) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        return SiteLink.toUsers(plain.type().parameterCount(), arguments -> {
            PastView past = isStatic ? RecordedThread.pastOfPrompt() : null;
            if (past != null && writes) {
                past.writeStatic(field, arguments[0]);
                return null;
            }
            if (writes) {
                recorder.beforeWrite(field, arguments[0]);
            }
            return past != null ? past.readStatic(field) : plain.invokeWithArguments(arguments);
        });
    }

    private MethodHandle method(MemberUse member, Class<?> owner) throws ReflectiveOperationException {
        Lookup lookup = access.lookupIn(owner);
        MethodType type = typeOf(member.descriptor());
        if (member.isConstructor()) {
            return constructor(owner, type);
        }
        return member.receivers() == 0
                ? lookup.findStatic(owner, member.name(), type)
                : lookup.findVirtual(owner, member.name(), type);
    }

    /** Supplies what javac would have passed to a local class: its outer instance and the variables that it captures. */
    private MethodHandle constructor(Class<?> owner, MethodType declared) throws ReflectiveOperationException {
        ClassNode outline = classes.outline(owner);
        HiddenParameters hidden = outline == null || GeneratedNames.isGenerated(outline.name)
                ? null
                : HiddenParameters.of(outline, classes);
        for (Constructor<?> candidate : owner.getDeclaredConstructors()) {
            String descriptor = Type.getConstructorDescriptor(candidate);
            if (hidden != null
                    && !hidden.isEmpty()
                    && hidden.declared(descriptor).equals(declared.toMethodDescriptorString())) {
                MethodHandle handle = MethodHandles.lookup()
                        .unreflectConstructor(access.unlock(candidate))
                        .asFixedArity();
                if (hidden.outer()) {
                    handle = MethodHandles.insertArguments(
                            handle, 0, scope.current().instanceOf(owner.getEnclosingClass()));
                }
                Object[] captured = hidden.captured().stream()
                        .map(name -> scope.captured(name, owner))
                        .toArray();
                return MethodHandles.insertArguments(handle, declared.parameterCount(), captured);
            }
        }
        return access.lookupIn(owner).findConstructor(owner, declared);
    }

    /** A member of a supertype, as the level's own code reaches it through {@code super}. */
    SiteLink toInherited(MemberUse member, Class<?> parent, Class<?> level) {
        if (member.isField() || member.receivers() == 0) {
            return to(member.in(Type.getInternalName(parent)));
        }
        return program -> access.lookupIn(level)
                .findSpecial(parent, member.name(), typeOf(member.descriptor()), level)
                .asFixedArity();
    }

    /** A method reference through {@code super}, or through {@code Name.super} if that name is given. */
    SiteLink toSuper(MemberUse member, Class<?> level, @Nullable String interfaceName) {
        return program -> {
            Class<?> parent = Stream.of(level.getInterfaces())
                    .filter(each -> each.getSimpleName().equals(interfaceName))
                    .findFirst()
                    .orElse(requireNonNullElse(level.getSuperclass(), Object.class));
            // javac chose among the level's own methods, whose return type may be narrower.
            String parameters =
                    member.descriptor().substring(0, member.descriptor().indexOf(')') + 1);
            String descriptor = classes.hierarchy(requireNonNull(classes.outline(parent))).stream()
                    .flatMap(type -> type.methods.stream())
                    .filter(method -> method.name.equals(member.name()) && (method.access & Opcodes.ACC_BRIDGE) == 0)
                    .map(method -> method.desc)
                    .filter(each -> Type.getArgumentCount(each) == Type.getArgumentCount(member.descriptor()))
                    .min(Comparator.comparing(each -> !each.startsWith(parameters)))
                    .orElseThrow(
                            () -> new UserException(parent.getSimpleName() + " has no method " + member.name() + "."));
            return access.lookupIn(level)
                    .findSpecial(parent, member.name(), typeOf(descriptor), level)
                    .asFixedArity();
        };
    }

    MethodType typeOf(String descriptor) {
        return MethodType.fromMethodDescriptorString(descriptor, classes.loader());
    }

    Class<?> classOf(Type type) {
        return typeOf("()" + type.getDescriptor()).returnType();
    }
}
