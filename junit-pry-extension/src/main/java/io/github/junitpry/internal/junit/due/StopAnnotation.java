package io.github.junitpry.internal.junit.due;

import io.github.junitpry.PryDescribe;
import io.github.junitpry.PryIt;
import io.github.junitpry.PryOnFailure;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The attributes of the {@code @PryIt} or {@code @PryDescribe} that applies to a test. */
public record StopAnnotation(String annotation, String when, List<String> inputs) {
    /** {@code classes} are the test's class and then those that it is nested in. The nearest annotation wins. */
    public static Optional<StopAnnotation> of(Method method, List<Class<?>> classes) {
        Optional<Annotation> found = Annotations.find(method, PryIt.class.getName());
        for (Class<?> type : classes) {
            found = found.isPresent() ? found : Annotations.find(type, PryDescribe.class.getName());
        }
        return found.map(each -> new StopAnnotation(
                "@" + each.annotationType().getSimpleName(),
                (String) Annotations.valueOf(each, "when"),
                List.of((String[]) Annotations.valueOf(each, "run"))));
    }

    /** The test's class, and then those that it is nested in. */
    public static List<Class<?>> classesOf(ExtensionContext context) {
        return Stream.iterate(
                        context, Objects::nonNull, each -> each.getParent().orElse(null))
                .<Class<?>>flatMap(each -> each.getTestClass().stream())
                .distinct()
                .toList();
    }

    /** {@code elements} are a test's method and classes. */
    public static boolean onFailure(List<? extends AnnotatedElement> elements) {
        for (AnnotatedElement element : elements) {
            if (Annotations.find(element, PryOnFailure.class.getName()).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a method or class carries any of our annotations. */
    public static boolean isOn(AnnotatedElement element) {
        return onFailure(List.of(element))
                || Annotations.find(element, (element instanceof Method ? PryIt.class : PryDescribe.class).getName())
                        .isPresent();
    }
}
