package io.github.junitpry.internal.java.link;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.java.compile.CompiledSnippet;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes that an input declares, named or not. They outlive the wrapper that they were compiled in. */
final class DeclaredClasses {
    private final Wrapper wrapper;
    private final List<ClassNode> classes = new ArrayList<>();

    DeclaredClasses(CompiledSnippet compiled, Map<String, ClassNode> all) {
        this.wrapper = compiled.wrapper();
        all.values().forEach(type -> addAfterSupertypes(type, all));
        for (ClassNode type : classes) {
            ClassNode outline =
                    Bytecode.parse(requireNonNull(compiled.classFiles().get(type.name)), ClassReader.SKIP_CODE);
            wrapper.context().classes().addDefined(type.name, Bytecode.write(asTopLevel(outline)));
        }
    }

    private void addAfterSupertypes(@Nullable ClassNode type, Map<String, ClassNode> all) {
        if (type != null && wrapper.levelOf(type.name) < 0 && !classes.contains(type)) {
            addAfterSupertypes(all.get(type.superName), all);
            type.interfaces.forEach(name -> addAfterSupertypes(all.get(name), all));
            classes.add(type);
        }
    }

    boolean isEmpty() {
        return classes.isEmpty();
    }

    /** How later inputs see a class. */
    private ClassNode asTopLevel(ClassNode type) {
        for (MethodNode constructor : constructorsWithOuter(type)) {
            constructor.desc = withoutOuter(constructor.desc);
            constructor.parameters = null;
        }
        type.fields.removeIf(field -> field.name.startsWith("this$"));
        type.innerClasses.removeIf(row -> row.outerName == null || wrapper.levelOf(row.outerName) >= 0);
        return type;
    }

    private List<MethodNode> constructorsWithOuter(ClassNode type) {
        return type.methods.stream()
                .filter(method -> method.name.equals("<init>") && type.outerClass == null)
                .filter(method -> method.desc.startsWith("(L" + wrapper.runtimeName() + ";"))
                .toList();
    }

    private static String withoutOuter(String descriptor) {
        return "(" + descriptor.substring(descriptor.indexOf(';') + 1);
    }

    /** Rewrites the classes, makes the program their nest host, and returns them in an order that can be defined. */
    List<ClassNode> moveInto(ClassNode program, Linker linker, ScopeLinks scope) {
        for (ClassNode type : classes) {
            List<MethodNode> shortcuts = constructorsWithOuter(type).stream()
                    .map(each -> shortcut(type, each, linker, scope))
                    .toList();
            type.methods.removeIf(method -> method.name.equals("$deserializeLambda$"));
            for (MethodNode method : type.methods) {
                new CodeRewriter(method, type.name, wrapper, linker).rewrite();
                method.desc = linker.unwrapping().mapMethodDesc(method.desc);
            }
            type.methods.addAll(shortcuts);
            type.fields.forEach(field -> field.desc = linker.unwrapping().mapDesc(field.desc));
            type.innerClasses.removeIf(row -> wrapper.levelOf(row.name) >= 0);
            if (wrapper.levelOf(type.outerClass) >= 0) {
                type.outerClass = program.name;
                type.outerMethod = null;
                type.outerMethodDesc = null;
            }
            type.nestHostClass = program.name;
            program.visitNestMember(type.name);
            program.innerClasses.addAll(Stream.ofNullable(Classes.ownRow(type)).toList());
        }
        return classes;
    }

    /** A constructor for later inputs, which have no outer instance to pass. */
    private MethodNode shortcut(ClassNode type, MethodNode constructor, Linker linker, ScopeLinks scope) {
        MethodNode shortcut = new MethodNode(constructor.access, "<init>", withoutOuter(constructor.desc), null, null);
        GeneratorAdapter code = new GeneratorAdapter(shortcut, shortcut.access, shortcut.name, shortcut.desc);
        code.loadThis();
        shortcut.instructions.add(
                linker.site("()L" + wrapper.runtimeName() + ";", SiteLink.to(0, none -> scope.self())));
        code.loadArgs();
        code.visitMethodInsn(
                Opcodes.INVOKESPECIAL, type.name, "<init>", linker.unwrapping().mapMethodDesc(constructor.desc), false);
        code.returnValue();
        return shortcut;
    }
}
