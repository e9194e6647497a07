package io.github.junitpry.internal.java.eval;

import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.java.compile.CompiledSnippet;
import io.github.junitpry.internal.java.compile.OuterMembers;
import io.github.junitpry.internal.java.compile.Supertype;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the static fields that compiled code reads. Each read initializes the class that declares its field. */
record StaticReads(CompiledSnippet compiled) {
    List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        for (byte[] classFile : compiled.classFiles().values()) {
            for (MethodNode method : Bytecode.parse(classFile, ClassReader.SKIP_FRAMES).methods) {
                for (AbstractInsnNode instruction : method.instructions) {
                    if (instruction instanceof FieldInsnNode read && read.getOpcode() == Opcodes.GETSTATIC) {
                        ownerOf(read)
                                .map(owner -> FieldSites.find(owner, read.name))
                                .ifPresent(fields::add);
                    }
                }
            }
        }
        return fields;
    }

    /** The real class, where the code names a generated one in its place. Empty for a variable. */
    private Optional<Class<?>> ownerOf(FieldInsnNode read) {
        Wrapper wrapper = compiled.wrapper();
        int level = wrapper.levelOf(read.owner);
        Supertype supertype = wrapper.supertypeOf(read.owner);
        if (supertype != null) {
            return Optional.of(supertype.typeIn(wrapper.levels()));
        }
        if (level == wrapper.levels().size() - 1 && wrapper.variables().containsKey(read.name)) {
            return Optional.empty();
        }
        if (level >= 0) {
            return Optional.of(wrapper.levels()
                    .get(OuterMembers.levelMeant(wrapper, level, read.name, true))
                    .type());
        }
        try {
            return Optional.of(wrapper.context().classes().load(read.owner));
        } catch (ClassNotFoundException ofTheInputItself) {
            return Optional.empty();
        }
    }
}
