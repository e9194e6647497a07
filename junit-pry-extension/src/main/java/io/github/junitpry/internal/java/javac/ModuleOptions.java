package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives javac the modules and packages that this JVM has beyond the default. They are read from the module system, not
 * from the JVM's flags.
 */
final class ModuleOptions {
    private ModuleOptions() {}

    static List<String> of(@Nullable ClassLoader loader) {
        Set<Module> all = ModuleLayer.boot().modules();
        List<Module> users =
                new ArrayList<>(all.stream().filter(module -> !isJdk(module)).toList());
        users.add(
                requireNonNullElse(loader, ClassLoader.getPlatformClassLoader()).getUnnamedModule());
        List<String> options = new ArrayList<>();
        Set<String> added = new TreeSet<>();
        for (Module module : all.stream().filter(ModuleOptions::isJdk).toList()) {
            if (module.getName().startsWith("jdk.incubator.")) {
                added.add(module.getName());
            }
            for (String name : module.getPackages()) {
                if (!module.isExported(name) && users.stream().anyMatch(user -> module.isExported(name, user))) {
                    options.add("--add-exports=" + module.getName() + "/" + name + "=ALL-UNNAMED");
                    added.add(module.getName());
                }
            }
        }
        if (!added.isEmpty()) {
            options.add("--add-modules=" + String.join(",", added));
        }
        return options;
    }

    private static boolean isJdk(Module module) {
        return ModuleLayer.boot()
                .configuration()
                .findModule(module.getName())
                .flatMap(resolved -> resolved.reference().location())
                .filter(location -> "jrt".equals(location.getScheme()))
                .isPresent();
    }
}
