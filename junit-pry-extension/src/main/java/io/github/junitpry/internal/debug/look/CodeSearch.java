package io.github.junitpry.internal.debug.look;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.KotlinNames;
import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.plan.KotlinCode;
import io.github.junitpry.internal.project.source.Bytecode;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.Members;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Searches class files, without loading their classes. */
public record CodeSearch(ClassFinder finder) {
    private static final Pattern KOTLINS_OWN =
            Pattern.compile("kotlin/(jvm/internal/.*|coroutines/(jvm|intrinsics)/.*|ResultKt)|java/lang/Number");

    /** A method, and the line of a call. Classes have the names that the source gives them. */
    public record Caller(
            String className, String method, @Nullable String file, int line) {
        @Override
        public String toString() {
            return className + "#" + method + " (" + file + ":" + line + ")";
        }
    }

    public record FoundMethod(String className, String name, List<String> parameterTypes) {}

    /** The lines of the project that call a method or refer to it. */
    public Set<Caller> callersOf(CodeTarget target) {
        Set<Caller> callers = new LinkedHashSet<>();
        finder.projectClasses()
                .map(name -> finder.parse(name, ClassReader.SKIP_FRAMES))
                .filter(Objects::nonNull)
                .forEach(type -> type.methods.stream()
                        .filter(method -> (method.access & Opcodes.ACC_BRIDGE) == 0)
                        .forEach(method -> addCallers(type, method, target, callers)));
        return callers;
    }

    private void addCallers(ClassNode type, MethodNode method, CodeTarget target, Set<Caller> callers) {
        int line = 0;
        for (AbstractInsnNode node : method.instructions) {
            line = node instanceof LineNumberNode number ? number.line : line;
            if (calledBy(node).anyMatch(call -> call.getName().equals(target.method()) && mayReach(call, target))) {
                callers.add(new Caller(
                        finder.sourceName(type.name.replace('/', '.')),
                        method.name.replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1"),
                        type.sourceFile,
                        line));
            }
        }
    }

    /** What a method and its lambdas call, each with the line of the call. */
    public Set<Caller> calleesOf(CodeTarget target) {
        ClassNode type = finder.parse(target.type().getName(), ClassReader.SKIP_FRAMES);
        Set<Caller> callees = new LinkedHashSet<>();
        for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
            if (Members.isNamed(method.name, String.valueOf(target.method()))
                    && (method.access & Opcodes.ACC_BRIDGE) == 0) {
                addCallees(requireNonNull(type), method, callees);
            }
        }
        return callees;
    }

    private void addCallees(ClassNode type, MethodNode method, Set<Caller> callees) {
        IntPredicate isOwnLine = KotlinCode.ownLinesOf(type.sourceDebug);
        int line = 0;
        for (AbstractInsnNode node : method.instructions) {
            line = node instanceof LineNumberNode number ? number.line : line;
            for (Handle call : calledBy(node)
                    .filter(each -> each.getTag() >= Opcodes.H_INVOKEVIRTUAL
                            && !Boxing.isConversion(each.getOwner(), each.getName(), each.getDesc()))
                    .toList()) {
                MethodNode lambda = call.getName().contains("lambda$")
                        ? Bytecode.method(type, call.getName(), call.getDesc())
                        : null;
                ClassNode block =
                        call.getName().equals("<init>") && call.getOwner().matches(".*\\$\\d+")
                                ? finder.parse(call.getOwner().replace('/', '.'), ClassReader.SKIP_FRAMES)
                                : null;
                if (lambda != null) {
                    addCallees(type, lambda, callees);
                } else if (block != null && block.superName.startsWith("kotlin/")) {
                    block.methods.stream()
                            .filter(each -> block.superName.endsWith("Lambda") && each.name.startsWith("invoke"))
                            .forEach(each -> addCallees(block, each, callees));
                } else if (line > 0
                        && isOwnLine.test(line)
                        && !KOTLINS_OWN.matcher(call.getOwner()).matches()
                        && !refusesToResume(node)) {
                    callees.add(new Caller(
                            finder.sourceName(call.getOwner().replace('/', '.')),
                            (String.valueOf(type.sourceFile).endsWith(".kt")
                                            ? KotlinNames.asWritten(call.getName())
                                            : call.getName())
                                    .replace("<init>", "new"),
                            type.sourceFile,
                            line));
                }
            }
        }
    }

    private static boolean refusesToResume(AbstractInsnNode call) {
        return call.getPrevious() instanceof LdcInsnNode message
                && String.valueOf(message.cst).startsWith("call to 'resume'");
    }

    private static Stream<Handle> calledBy(AbstractInsnNode node) {
        if (node instanceof MethodInsnNode call) {
            return Stream.of(new Handle(Opcodes.H_INVOKEVIRTUAL, call.owner, call.name, call.desc, call.itf));
        }
        return node instanceof InvokeDynamicInsnNode site
                ? Stream.of(site.bsmArgs).filter(Handle.class::isInstance).map(Handle.class::cast)
                : Stream.of();
    }

    /** A call may name a subclass that inherits the method, or an interface that it implements. */
    private boolean mayReach(Handle call, CodeTarget target) {
        return finder.load(call.getOwner().replace('/', '.'))
                .filter(owner -> call.getName().equals("<init>")
                        ? owner == target.type()
                        : target.type().isAssignableFrom(owner)
                                || (owner != Object.class && owner.isAssignableFrom(target.type())))
                .isPresent();
    }

    /** Those of one class and its supertypes or, with none given, the project's. */
    public List<FoundMethod> methodsNamed(Predicate<String> wanted, @Nullable Class<?> within) {
        List<FoundMethod> found = new ArrayList<>();
        (within == null
                        ? finder.projectClasses()
                        : Members.hierarchy(within).stream().map(Class::getName))
                .forEach(name -> {
                    ClassNode type = finder.parse(name, ClassReader.SKIP_CODE);
                    for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
                        if ((method.access & Opcodes.ACC_SYNTHETIC) == 0
                                && !method.name.startsWith("<")
                                && wanted.test(method.name)) {
                            found.add(new FoundMethod(
                                    finder.sourceName(name),
                                    method.name,
                                    Stream.of(Type.getArgumentTypes(method.desc))
                                            .map(parameter -> ClassFinder.simpleName(parameter.getClassName()))
                                            .toList()));
                        }
                    }
                });
        return found;
    }
}
