package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.text.Text;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Searches the project's bytecode for calls of a method. */
public final class CallersCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "callers Class#method",
                        "List the lines of the project that call a method or refer to it.")
                .takes(Manual.Operand.CODE)
                .example("callers Cart#add");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Target target = Target.of(arguments.operand(), repl);
        if (target.method() == null) {
            throw arguments.wrong(arguments.operand(), "callers takes a method");
        }
        ClassFinder finder = repl.classes();
        Set<String> lines = new LinkedHashSet<>();
        finder.projectClasses()
                .map(name -> finder.parse(name, ClassReader.SKIP_FRAMES))
                .filter(Objects::nonNull)
                .forEach(type -> {
                    for (MethodNode method : type.methods) {
                        int line = 0;
                        for (AbstractInsnNode node :
                                (method.access & Opcodes.ACC_BRIDGE) == 0 ? method.instructions : new InsnList()) {
                            line = node instanceof LineNumberNode number ? number.line : line;
                            if (calledBy(node)
                                    .anyMatch(call ->
                                            call.getName().equals(target.method()) && mayReach(call, target, finder))) {
                                String caller = method.name.replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1");
                                lines.add(finder.sourceName(type.name.replace('/', '.')) + "#" + caller + " ("
                                        + type.sourceFile + ":" + line + ")\n");
                            }
                        }
                    }
                });
        repl.screen()
                .page(Text.of(
                        lines.isEmpty()
                                ? "Nothing in the project calls " + target.label() + ".\n"
                                : String.join("", lines)));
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
    private static boolean mayReach(Handle call, Target target, ClassFinder finder) {
        return finder.load(call.getOwner().replace('/', '.'))
                .filter(owner -> call.getName().equals("<init>")
                        ? owner == target.type()
                        : target.type().isAssignableFrom(owner)
                                || (owner != Object.class && owner.isAssignableFrom(target.type())))
                .isPresent();
    }
}
