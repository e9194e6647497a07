package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.agent.hook.HookTransformer;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives the debugger's code the system properties as they were at JVM start, once a test has changed them. javac, the
 * line editor and the JDK itself read {@code java.home}, {@code os.name} and the like lazily.
 */
final class PropertyIsolation {
    private static final List<String> PREFIXES =
            List.of("java.", "sun.", "jdk.", "os.", "user.", "file.", "path.", "line.", "native.");

    private final HookTransformer hooks;
    private final Map<String, String> atStart = new HashMap<>();
    private boolean isHooked;

    PropertyIsolation(HookTransformer hooks) {
        this.hooks = hooks;
        StartProperties.all().forEach((key, value) -> {
            for (String prefix : PREFIXES) {
                // Secrets in the command line are blanked by us.
                if (key.startsWith(prefix) && !value.isEmpty() && !key.equals("sun.java.command")) {
                    atStart.put(key, value);
                }
            }
        });
    }

    /** Does nothing while the properties are as they were, which in most runs is always. */
    synchronized void restoreIfChanged() {
        if (!isHooked && haveChanged()) {
            isHooked = true;
            // Loads all that the replacement needs, while loading cannot yet come back to it.
            ThreadIsolation.isActive();
            List<Hook> all = new ArrayList<>();
            for (Method method : Properties.class.getMethods()) {
                if (method.getName().equals("getProperty")) {
                    all.add(new Hook.Substitution(Set.of(System.class.getName()), method, this));
                }
            }
            hooks.add(all);
            hooks.applyToLoaded(all);
        }
    }

    private boolean haveChanged() {
        for (Map.Entry<String, String> property : atStart.entrySet()) {
            if (!property.getValue().equals(System.getProperty(property.getKey()))) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    String getProperty(Properties current, String key) {
        return atStart.containsKey(key) && ThreadIsolation.isActive() ? atStart.get(key) : current.getProperty(key);
    }

    @Nullable
    String getProperty(Properties current, String key, @Nullable String fallback) {
        return atStart.containsKey(key) && ThreadIsolation.isActive()
                ? atStart.get(key)
                : current.getProperty(key, fallback);
    }
}
