package io.github.junitpry.internal.junit.due;

import io.github.junitpry.internal.project.source.Members;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds annotations by name. A framework that loads tests in a loader of its own, as Quarkus does, has its own copy of ours. */
public final class Annotations {
    private Annotations() {}

    /** On the element or on one of its annotations. For a class, also on what it extends or implements. */
    public static Optional<Annotation> find(AnnotatedElement element, String name) {
        Set<Class<?>> seen = new HashSet<>();
        for (AnnotatedElement each : element instanceof Class<?> type ? Members.hierarchy(type) : List.of(element)) {
            Optional<Annotation> found = findOn(each, name, seen);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<Annotation> findOn(AnnotatedElement element, String name, Set<Class<?>> seen) {
        Annotation[] own = element.getDeclaredAnnotations();
        for (Annotation annotation : own) {
            if (annotation.annotationType().getName().equals(name)) {
                return Optional.of(annotation);
            }
        }
        for (Annotation annotation : own) {
            Class<?> type = annotation.annotationType();
            Optional<Annotation> found =
                    type.getClassLoader() != null && seen.add(type) ? findOn(type, name, seen) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    static Object valueOf(Annotation annotation, String element) {
        try {
            return annotation.annotationType().getMethod(element).invoke(annotation);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
