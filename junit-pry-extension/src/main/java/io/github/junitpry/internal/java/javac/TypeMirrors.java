package io.github.junitpry.internal.java.javac;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Set;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** Turns javac's types into ones that a class file can hold: captures and intersections give way to their bounds. */
public final class TypeMirrors {
    private final Compilation compilation;
    private final Set<TypeMirror> capturesEntered = Collections.newSetFromMap(new IdentityHashMap<>());

    private TypeMirrors(Compilation compilation) {
        this.compilation = compilation;
    }

    public static JavaType typeOf(@Nullable TypeMirror type, Compilation compilation) {
        if (type == null) {
            return JavaType.OBJECT;
        }
        TypeMirrors mirrors = new TypeMirrors(compilation);
        TypeMirror plain = denotable(type);
        boolean erasable = plain.getKind().isPrimitive()
                || EnumSet.of(TypeKind.DECLARED, TypeKind.ARRAY, TypeKind.TYPEVAR)
                        .contains(plain.getKind());
        return erasable
                ? new JavaType(mirrors.signature(compilation.types().erasure(plain)), mirrors.signature(plain))
                : JavaType.OBJECT;
    }

    private static TypeMirror denotable(TypeMirror type) {
        if (type instanceof IntersectionType intersection && type.getKind() == TypeKind.INTERSECTION) {
            // Serializable and the like add nothing to call; the bound with the most to offer is usually not one.
            return intersection.getBounds().stream()
                    .filter(bound ->
                            !bound.toString().matches("java\\.(lang\\.(Object|constant\\..*)|io\\.Serializable)"))
                    .map(TypeMirror.class::cast)
                    .findFirst()
                    .orElse(intersection.getBounds().get(0));
        }
        return isCapture(type) ? denotable(((TypeVariable) type).getUpperBound()) : type;
    }

    private static boolean isCapture(TypeMirror type) {
        return type.getKind() == TypeKind.TYPEVAR
                && ((TypeVariable) type).asElement().getSimpleName().charAt(0) == '<';
    }

    private String signature(TypeMirror mirror) {
        TypeMirror type = denotable(mirror);
        return switch (type.getKind()) {
            case BOOLEAN -> "Z";
            case LONG -> "J";
            case BYTE, SHORT, INT, CHAR, FLOAT, DOUBLE -> type.getKind().name().substring(0, 1);
            case ARRAY -> "[" + signature(((ArrayType) type).getComponentType());
            case TYPEVAR -> "T" + ((TypeVariable) type).asElement().getSimpleName() + ";";
            case DECLARED -> "L" + classPart((DeclaredType) type) + ";";
            default -> JavaType.OBJECT.descriptor();
        };
    }

    private String classPart(DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        String name = compilation.elements().getBinaryName(element).toString().replace('.', '/');
        if (element.getNestingKind() == NestingKind.MEMBER
                && type.getEnclosingType().getKind() == TypeKind.DECLARED) {
            String outer = classPart((DeclaredType) type.getEnclosingType());
            name = outer.contains("<") ? outer + "." + element.getSimpleName() : name;
        }
        return type.getTypeArguments().isEmpty()
                ? name
                : name + type.getTypeArguments().stream().map(this::argument).collect(joining("", "<", ">"));
    }

    private String argument(TypeMirror type) {
        if (type.getKind() == TypeKind.WILDCARD) {
            WildcardType wildcard = (WildcardType) type;
            if (wildcard.getSuperBound() != null) {
                return isCapture(wildcard.getSuperBound()) ? "*" : "-" + signature(wildcard.getSuperBound());
            }
            return wildcard.getExtendsBound() == null ? "*" : upTo(wildcard.getExtendsBound());
        }
        if (isCapture(type) && ((TypeVariable) type).getLowerBound().getKind() != TypeKind.NULL) {
            return "-" + signature(((TypeVariable) type).getLowerBound());
        }
        return denotable(type) == type ? signature(type) : upTo(type);
    }

    private String upTo(TypeMirror bound) {
        if (!capturesEntered.add(bound)) {
            return "*";
        }
        String signature = signature(bound);
        capturesEntered.remove(bound);
        return signature.equals(JavaType.OBJECT.descriptor()) ? "*" : "+" + signature;
    }
}
