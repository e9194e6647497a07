package io.github.junitpry.internal.java.javac;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Writes the type parameters of a class file's signature as Java source. */
public final class TypeParameters {
    private final Classes classes;
    private final String signature;
    private int at;

    private TypeParameters(String signature, Classes classes) {
        this.signature = signature;
        this.classes = classes;
    }

    /** Each parameter's declaration, such as {@code T extends Comparable<T>}, by name and in order. */
    public static Map<String, String> of(@Nullable String signature, Classes classes) {
        Map<String, String> declarations = new LinkedHashMap<>();
        if (signature != null && signature.startsWith("<")) {
            TypeParameters reader = new TypeParameters(signature, classes);
            reader.at = 1;
            while (!reader.skip('>')) {
                String name = reader.until(":");
                declarations.put(name, name + " extends " + reader.bounds());
            }
        }
        return declarations;
    }

    private String bounds() {
        StringJoiner bounds = new StringJoiner(" & ");
        while (skip(':')) {
            if (signature.charAt(at) != ':') {
                bounds.add(type());
            }
        }
        return bounds.toString();
    }

    private String type() {
        char kind = signature.charAt(at++);
        return switch (kind) {
            case '*' -> "?";
            case '+' -> "? extends " + type();
            case '-' -> "? super " + type();
            case '[' -> type() + "[]";
            case 'T' -> until(";") + end();
            case 'L' -> classes.sourceName(until("<.;")) + end();
            default -> Type.getType(String.valueOf(kind)).getClassName();
        };
    }

    private String end() {
        StringBuilder rest = new StringBuilder();
        while (!skip(';')) {
            if (skip('.')) {
                rest.append('.').append(until("<.;"));
            } else if (skip('<')) {
                StringJoiner arguments = new StringJoiner(", ", "<", ">");
                while (!skip('>')) {
                    arguments.add(type());
                }
                rest.append(arguments);
            }
        }
        return rest.toString();
    }

    private boolean skip(char wanted) {
        boolean found = signature.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private String until(String stops) {
        int start = at;
        while (stops.indexOf(signature.charAt(at)) < 0) {
            at++;
        }
        return signature.substring(start, at);
    }
}
