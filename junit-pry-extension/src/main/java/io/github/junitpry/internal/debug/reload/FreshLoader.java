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
public class FreshLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    /** Another loader of the same classes. */
    protected FreshLoader(FreshLoader other) {
        super(other.getURLs(), other.getParent());
    }

    public FreshLoader(List<Path> locations, @Nullable ClassLoader libraries) throws MalformedURLException {
        super(new URL[0], libraries);
        for (Path location : locations) {
            addURL(location.toUri().toURL());
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String file = name.replace('.', '/') + ".class";
        if (ProjectCode.isOurs(name) || (findResource(file) == null && !isGeneratedForTheProject(file))) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    /**
     * Spring and Hibernate look for a proxy by its name before they generate it. The parent may have one of that name, which
     * extends the old class.
     */
    private boolean isGeneratedForTheProject(String file) {
        return findResource(file.substring(0, file.lastIndexOf('/') + 1)) != null && super.getResource(file) == null;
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
