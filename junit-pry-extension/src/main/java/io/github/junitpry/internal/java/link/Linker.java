package io.github.junitpry.internal.java.link;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.compile.OuterMembers;
import io.github.junitpry.internal.java.compile.Supertype;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Nesting;
import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Decides, for each member that an input uses, whether the JVM can reach it or a {@link SiteLink} must. */
final class Linker {
    private final Wrapper wrapper;
    private final InputPackage host;
    private final Map<String, ClassNode> compiled;
    private final Erasure erasure;
    private final Erasure unwrapping;
    private final ScopeLinks scope;
    private final MemberLinks members;
    private final LambdaLinks lambdas;
    private final List<SiteLink> links = new ArrayList<>();

    Linker(
            Wrapper wrapper,
            Map<String, ClassNode> compiled,
            InputPackages packages,
            ScopeLinks scope,
            Runnable cancellationCheck)
            throws ReflectiveOperationException {
        this.wrapper = wrapper;
        this.compiled = compiled;
        this.host = packages.beside(wrapper.context().host());
        this.erasure = new Erasure(wrapper, host, Set.copyOf(compiled.keySet()), true);
        this.unwrapping = new Erasure(wrapper, host, Set.of(), false);
        this.scope = scope;
        this.members = new MemberLinks(wrapper.context().classes(), packages.access(), packages.recorder(), scope);
        this.lambdas = new LambdaLinks(packages, host, members, cancellationCheck);
    }

    /** Null if the instruction can stay. {@code user} is the class that javac put the code in. */
    @Nullable
    SiteLink linkFor(MemberUse member, String user) {
        int level = wrapper.levelOf(member.owner());
        if (isWrapperCode(member)) {
            String descriptor = erasure.mapMethodDesc(member.effect());
            return program -> program.findStatic(
                    program.lookupClass(), movedName(level, member.name()), members.typeOf(descriptor));
        }
        Supertype supertype = wrapper.supertypeOf(member.owner());
        if (supertype != null) {
            return members.toInherited(
                    member,
                    supertype.typeIn(wrapper.levels()),
                    wrapper.levels().get(level).type());
        }
        if (member.kind() == Opcodes.H_INVOKESPECIAL && wrapper.levelOf(user) >= 0) {
            Class<?> type = wrapper.levels().get(wrapper.levelOf(user)).type();
            return scope.onInstance(
                    members.toSuper(member, type, wrapper.superInterfaces().get(member.name())), type, "super");
        }
        if (level >= 0) {
            return toLevel(member, level);
        }
        return isReachable(member) ? null : toReal(member);
    }

    private SiteLink toReal(MemberUse member) {
        String descriptor = member.isField()
                ? unwrapping.mapDesc(member.descriptor())
                : unwrapping.mapMethodDesc(member.descriptor());
        return members.to(new MemberUse(member.kind(), member.owner(), member.name(), descriptor));
    }

    /** Whether it is a method that javac compiled into a wrapper class: the input's own, a lambda or an accessor. */
    boolean isWrapperCode(MemberUse member) {
        ClassNode owner = wrapper.levelOf(member.owner()) < 0 ? null : compiled.get(member.owner());
        return owner != null && Bytecode.method(owner, member.name(), member.descriptor()) != null;
    }

    String movedName(int level, String name) {
        return level == wrapper.levels().size() - 1 ? name : name + "$" + level;
    }

    private SiteLink toLevel(MemberUse member, int level) {
        if (member.isField() && member.name().startsWith("this$")) {
            return scope.toOuter(wrapper.levels().get(level - 1).type());
        }
        if (level == wrapper.levels().size() - 1) {
            Binding binding = member.isField() ? wrapper.variables().get(member.name()) : null;
            if (binding != null) {
                return scope.toVariable(member, binding);
            }
            if (wrapper.methods().stream()
                    .anyMatch(method -> method.name.equals(member.name()) && method.desc.equals(member.descriptor()))) {
                return scope.toDeclaredMethod(member);
            }
        }
        Nesting.Level real =
                wrapper.levels().get(OuterMembers.levelMeant(wrapper, level, member.name(), member.isField()));
        SiteLink link = members.to(member.in(real.outline().name));
        return member.receivers() == 0 ? link : scope.onInstance(link, real.type(), member.name());
    }

    private boolean isReachable(MemberUse member) {
        if (member.kind() == Opcodes.H_INVOKESPECIAL || member.owner().startsWith("[")) {
            return true;
        }
        if (!erasure.mapMethodDesc(member.effect()).equals(unwrapping.mapMethodDesc(member.effect()))
                || !canName(member.owner())) {
            return false;
        }
        boolean isOwn = compiled.containsKey(member.owner());
        Classes.Declared declared = members.find(member);
        if (declared == null || compiled.containsKey(declared.owner().name)) {
            // A local class's constructor is not found, because javac was shown it without its hidden parameters.
            return isOwn || !member.isConstructor();
        }
        if (mayBeOfAProxy(member, declared)
                || declared.is(Opcodes.ACC_PRIVATE)
                || (member.writes() && declared.is(Opcodes.ACC_FINAL))) {
            return false;
        }
        return declared.is(Opcodes.ACC_PUBLIC)
                || (isOwn && declared.is(Opcodes.ACC_PROTECTED))
                || host.isInPackage(members.classOf(Type.getObjectType(declared.owner().name)));
    }

    private boolean mayBeOfAProxy(MemberUse member, Classes.Declared declared) {
        return member.isField()
                && member.receivers() == 1
                && !compiled.containsKey(member.owner())
                && members.mayBeProxied(declared.owner());
    }

    boolean canName(String internalName) {
        return erasure.mapType(internalName).equals(unwrapping.mapType(internalName));
    }

    SiteLink toLambda(InvokeDynamicInsnNode site, String user) {
        MemberUse target = MemberUse.of((Handle) site.bsmArgs[1]);
        SiteLink link = linkFor(target, user);
        if (link == null) {
            // A public method is looked up from the input's class, which is what a caller-sensitive one needs.
            Classes.Declared declared = members.find(target);
            boolean isPublic = declared != null && declared.is(Opcodes.ACC_PUBLIC) && !target.isConstructor();
            link = isPublic ? program -> publicMethod(program, target) : toReal(target);
        }
        return lambdas.to(site, link);
    }

    private MethodHandle publicMethod(Lookup program, MemberUse method) throws ReflectiveOperationException {
        Class<?> owner = members.classOf(Type.getObjectType(method.owner()));
        MethodType type = members.typeOf(method.descriptor());
        return (method.receivers() == 0
                        ? program.findStatic(owner, method.name(), type)
                        : program.findVirtual(owner, method.name(), type))
                .asFixedArity();
    }

    /** Links an operation on a class that the input's code may not name. */
    SiteLink toClass(Type type, int arity, BiFunction<Class<?>, @Nullable Object[], @Nullable Object> operation) {
        return program -> {
            Class<?> real = members.classOf(type);
            return SiteLink.to(arity, arguments -> operation.apply(real, arguments))
                    .resolve(program);
        };
    }

    /** The instruction that runs a link. */
    InvokeDynamicInsnNode site(String effect, SiteLink link) {
        links.add(link);
        return new InvokeDynamicInsnNode(
                "link", erasure.mapMethodDesc(effect), ProgramClass.bootstrap(wrapper.runtimeName()), links.size() - 1);
    }

    /** A link that fails throws from the user's code, where a failed bootstrap would be wrapped and remembered. */
    CallSite resolve(Lookup program, MethodType type, int id)
            throws ReflectiveOperationException, LambdaConversionException {
        MethodHandle target;
        MockMask mask = MockMask.hide();
        try {
            target = links.get(id).resolve(program).asType(type);
        } catch (ReflectiveOperationException | LambdaConversionException | RuntimeException e) {
            UserException userError = e instanceof UserException own
                    ? own
                    : new UserException(
                            "the JVM does not allow this here: " + GeneratedNames.hide(String.valueOf(e.getMessage())));
            target = SiteLink.to(type.parameterCount(), arguments -> {
                        throw userError;
                    })
                    .resolve(program)
                    .asType(type);
        } finally {
            mask.undo();
        }
        return new ConstantCallSite(target);
    }

    Erasure erasure() {
        return erasure;
    }

    /** Replaces wrapper classes only. The members of an input's own classes keep their types, in order to override. */
    Erasure unwrapping() {
        return unwrapping;
    }

    InputPackage host() {
        return host;
    }
}
