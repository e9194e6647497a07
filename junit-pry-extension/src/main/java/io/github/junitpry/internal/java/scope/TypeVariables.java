package io.github.junitpry.internal.java.scope;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.LocalGenerics;
import io.github.junitpry.internal.java.javac.TypeParameters;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Gathers the type variables around a scope into one list, from the inside out. */
final class TypeVariables {
    private final Classes classes;
    private final Map<String, String> declarations = new LinkedHashMap<>();

    /** For each class, the new names of those of its variables that are shadowed. */
    private final Map<String, Map<String, String>> renamed = new HashMap<>();

    TypeVariables(Classes classes) {
        this.classes = classes;
    }

    void addOuter(ClassNode type, @Nullable MethodNode method) {
        TypeParameters.of(method == null ? null : method.signature, classes).forEach(declarations::putIfAbsent);
        Map<String, String> own = TypeParameters.of(type.signature, classes);
        Map<String, String> names = new HashMap<>();
        for (String name : own.keySet()) {
            String free = name;
            while (declarations.containsKey(free)) {
                free = "$$" + free;
            }
            names.put(name, free);
        }
        renamed.put(type.name, names);
        own.forEach((name, declaration) -> {
            StringBuilder text = new StringBuilder();
            Tokens tokens = Tokens.of(declaration);
            for (int i = 0; i < tokens.size(); i++) {
                String word = tokens.get(i).text();
                text.append(tokens.get(i - 1).is(".") ? word : names.getOrDefault(word, word))
                        .append(' ');
            }
            declarations.put(names.getOrDefault(name, name), text.toString());
        });
    }

    /** As source, by name. */
    Map<String, String> declarations() {
        return declarations;
    }

    /** The signature of a class's {@code this}, without its first and last letter. */
    String selfType(ClassNode type) {
        InnerClassNode row = Classes.ownRow(type);
        boolean isInner = row != null && row.outerName != null && (row.access & Opcodes.ACC_STATIC) == 0;
        ClassNode outer = isInner ? classes.outline(requireNonNull(row).outerName) : null;
        String outerType = outer == null ? "" : selfType(outer);
        Set<String> variables = TypeParameters.of(LocalGenerics.signatureOf(type, classes), classes)
                .keySet();
        Map<String, String> names = renamed.getOrDefault(type.name, Map.of());
        return (outerType.contains("<") ? outerType + "." + requireNonNull(row).innerName : type.name)
                + (variables.isEmpty()
                        ? ""
                        : variables.stream()
                                .map(name -> "T" + names.getOrDefault(name, name) + ";")
                                .collect(joining("", "<", ">")));
    }
}
