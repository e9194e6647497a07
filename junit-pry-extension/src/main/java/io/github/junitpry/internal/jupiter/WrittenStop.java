package io.github.junitpry.internal.jupiter;

import io.github.junitpry.PryDescribe;
import io.github.junitpry.PryIt;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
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
}
