package io.github.junitpry.agent.frame;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the names that Spock's features have in the source. */
public final class SpockNames {
    private static final String METADATA = "org.spockframework.runtime.model.FeatureMetadata";

    private SpockNames() {}

    /** The method's own name, unless it is a feature's. */
    static String nameOf(Class<?> type, String methodName) {
        return !methodName.startsWith("$spock_feature_")
                ? methodName
                : Stream.of(type.getDeclaredMethods())
                        .filter(method -> method.getName().equals(methodName))
                        .flatMap(method -> featureOf(method).stream())
                        .findFirst()
                        .orElse(methodName);
    }

    public static Optional<String> featureOf(Method method) {
        for (Annotation annotation : method.getDeclaredAnnotations()) {
            try {
                if (annotation.annotationType().getName().equals(METADATA)) {
                    return Optional.of((String)
                            annotation.annotationType().getMethod("name").invoke(annotation));
                }
            } catch (ReflectiveOperationException otherSpock) {
                // It is then known by the name in its class file.
            }
        }
        return Optional.empty();
    }
}
