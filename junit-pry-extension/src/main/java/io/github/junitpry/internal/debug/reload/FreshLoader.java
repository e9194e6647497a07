package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.agent.instrument.ProjectCode;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads all of the project's classes anew, for edits that the JVM cannot swap in. Libraries stay shared. */
final class FreshLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    FreshLoader(List<Path> locations, @Nullable ClassLoader libraries) throws MalformedURLException {
        super(new URL[0], libraries);
        for (Path location : locations) {
            addURL(location.toUri().toURL());
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (ProjectCode.isOurs(name) || findResource(name.replace('.', '/') + ".class") == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : super.getResource(name);
    }

    /** The parent has the same folders, and a scanner must not meet each file twice. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        Map<String, URL> distinct = new LinkedHashMap<>();
        Stream.of(findResources(name), super.getResources(name))
                .flatMap(urls -> Collections.list(urls).stream())
                .forEach(url -> distinct.putIfAbsent(url.toString(), url));
        return Collections.enumeration(distinct.values());
    }
}
