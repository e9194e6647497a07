package io.github.junitpry.internal.java.javac;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;
import org.objectweb.asm.signature.SignatureWriter;
import org.objectweb.asm.tree.ClassNode;

/** Edits the generic signatures of class files. */
public final class Signatures {
    private static final Pattern ARRAY_OF_WILDCARD = Pattern.compile("\\[+L([^<]+)<\\*>;");

    private Signatures() {}

    /** Replaces each type variable that is neither declared by the signature nor {@code known} with {@code Object}. */
    public static String withoutFreeVariables(String signature, boolean isType, Set<String> known) {
        Set<String> declared = new HashSet<>(known);
        declared.addAll(isType ? Set.of() : declaredBy(signature));
        SignatureWriter writer = new SignatureWriter() {
            @Override
            public void visitTypeVariable(String name) {
                if (declared.contains(name)) {
                    super.visitTypeVariable(name);
                } else {
                    visitClassType("java/lang/Object");
                    visitEnd();
                }
            }
        };
        if (isType) {
            new SignatureReader(signature).acceptType(writer);
        } else {
            new SignatureReader(signature).accept(writer);
        }
        return writer.toString();
    }

    /** The type variables that a class's or method's signature declares. */
    public static Set<String> declaredBy(@Nullable String signature) {
        Set<String> names = new HashSet<>();
        if (signature != null) {
            new SignatureReader(signature).accept(new SignatureVisitor(Opcodes.ASM9) {
                @Override
                public void visitFormalTypeParameter(String name) {
                    names.add(name);
                }
            });
        }
        return names;
    }

    /** Each type parameter of a class's or method's signature as it is written there, by name and in order. */
    static Map<String, String> formals(@Nullable String signature) {
        Map<String, String> formals = new LinkedHashMap<>();
        for (int at = 1; signature != null && signature.startsWith("<") && signature.charAt(at) != '>'; ) {
            int start = at;
            at = signature.indexOf(':', at);
            String name = signature.substring(start, at);
            while (signature.charAt(at) == ':') {
                at = signature.charAt(at + 1) == ':' ? at + 1 : endOfType(signature, at + 1);
            }
            formals.put(name, signature.substring(start, at));
        }
        return formals;
    }

    /** In source, the {@code ?} of {@code Task<?>[]} knows its parameter's bound. Read from a class file, it does not. */
    public static String withWildcardBounds(String signature, Classes classes) {
        Matcher array = ARRAY_OF_WILDCARD.matcher(signature);
        ClassNode element = array.matches() ? classes.outline(array.group(1)) : null;
        String formal = element == null
                ? ""
                : String.join("", formals(element.signature).values());
        return formal.matches("[^:]+::?L[^<:]+;") && !formal.endsWith("Ljava/lang/Object;")
                ? signature.replace("*", "+" + formal.substring(formal.lastIndexOf(':') + 1))
                : signature;
    }

    /** The superclass and then the interfaces that a class's signature names. */
    public static List<String> supertypes(String signature) {
        List<String> types = new ArrayList<>();
        int at = signature.startsWith("<")
                ? String.join("", formals(signature).values()).length() + "<>".length()
                : 0;
        for (; at < signature.length(); at = endOfType(signature, at)) {
            types.add(signature.substring(at, endOfType(signature, at)));
        }
        return types;
    }

    private static int endOfType(String signature, int start) {
        int at = start;
        for (int depth = 0; depth > 0 || signature.charAt(at) != ';'; at++) {
            depth += signature.charAt(at) == '<' ? 1 : signature.charAt(at) == '>' ? -1 : 0;
        }
        return at + 1;
    }

    /** The type arguments of the last class that a type's signature names. */
    public static List<String> argumentsOf(String signature) {
        List<String> arguments = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < signature.length(); i++) {
            char c = signature.charAt(i);
            if (c == '<' && depth++ == 0) {
                start = i + 1;
            } else if (c == '>') {
                depth--;
            } else if (c == '.' && depth == 0) {
                arguments.clear();
            } else if ((c == ';' || c == '*') && depth == 1) {
                arguments.add(signature.substring(start, i + 1));
                start = i + 1;
            }
        }
        return arguments;
    }
}
