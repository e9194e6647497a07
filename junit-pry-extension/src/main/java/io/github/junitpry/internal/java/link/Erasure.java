package io.github.junitpry.internal.java.link;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.java.compile.Wrapper;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Remapper;

/**
 * Maps types to those that rewritten code uses. A wrapper class becomes the real class that it represents, and a class
 * that the host cannot access becomes its nearest accessible superclass.
 */
final class Erasure extends Remapper {
    private final Wrapper wrapper;
    private final InputPackage host;
    private final Set<String> ownClasses;
    private final boolean hidesInaccessible;
    private final Map<String, String> known = new HashMap<>();

    Erasure(Wrapper wrapper, InputPackage host, Set<String> ownClasses, boolean hidesInaccessible) {
        super(Opcodes.ASM9);
        this.wrapper = wrapper;
        this.host = host;
        this.ownClasses = ownClasses;
        this.hidesInaccessible = hidesInaccessible;
    }

    @Override
    public String map(String internalName) {
        return known.computeIfAbsent(internalName, this::erase);
    }

    private String erase(String name) {
        int level = wrapper.levelOf(name);
        if (level >= 0) {
            boolean isStandIn = name.equals(wrapper.runtimeName())
                    && !wrapper.context().scope().hasThis();
            return nameable(
                    isStandIn ? Object.class : wrapper.levels().get(level).type());
        }
        try {
            return !hidesInaccessible || ownClasses.contains(name)
                    ? name
                    : nameable(wrapper.context().classes().load(name));
        } catch (ClassNotFoundException | LinkageError missing) {
            return name;
        }
    }

    private String nameable(Class<?> type) {
        return host.canName(type)
                ? Type.getInternalName(type)
                : nameable(requireNonNullElse(type.getSuperclass(), Object.class));
    }
}
