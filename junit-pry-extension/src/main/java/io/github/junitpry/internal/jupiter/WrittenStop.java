package io.github.junitpry.internal.jupiter;

import io.github.junitpry.PryDescribe;
import io.github.junitpry.PryIt;
import io.github.junitpry.PryOnFailure;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** What a {@code @PryIt} or {@code @PryDescribe} asks of a test. */
record WrittenStop(String annotation, String when, List<String> inputs) {
    /** {@code classes} are the test's class and then those that it is nested in. The nearest annotation wins. */
    static Optional<WrittenStop> of(Method method, List<Class<?>> classes) {
        Optional<PryIt> own = AnnotationSupport.findAnnotation(method, PryIt.class);
        if (own.isPresent()) {
            return Optional.of(new WrittenStop(
                    "@PryIt", own.get().when(), List.of(own.get().run())));
        }
        for (Class<?> type : classes) {
            Optional<PryDescribe> shared = AnnotationSupport.findAnnotation(type, PryDescribe.class);
            if (shared.isPresent()) {
                return Optional.of(new WrittenStop(
                        "@PryDescribe",
                        shared.get().when(),
                        List.of(shared.get().run())));
            }
        }
        return Optional.empty();
    }

    static List<ExtensionContext> withParents(ExtensionContext context) {
        return Stream.iterate(
                        context, Objects::nonNull, each -> each.getParent().orElse(null))
                .toList();
    }

    /** {@code contexts} are a test's and then its parents. */
    static boolean onFailure(List<ExtensionContext> contexts) {
        return contexts.stream()
                .anyMatch(context -> AnnotationSupport.isAnnotated(context.getElement(), PryOnFailure.class));
    }

    /** Whether a method or class carries any of our annotations. */
    static boolean isOn(AnnotatedElement element) {
        return AnnotationSupport.isAnnotated(element, PryOnFailure.class)
                || (element instanceof Method
                        ? AnnotationSupport.isAnnotated(element, PryIt.class)
                        : AnnotationSupport.isAnnotated(element, PryDescribe.class));
    }
}
