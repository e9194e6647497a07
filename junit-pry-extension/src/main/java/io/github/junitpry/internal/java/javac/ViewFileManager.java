package io.github.junitpry.internal.java.javac;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.plan.ClassFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Serves javac the class path through an {@link AccessLevel}, adds generated classes, and keeps its output in memory. */
final class ViewFileManager extends ForwardingJavaFileManager<JavaFileManager> {
    private interface Content {
        byte[] read() throws IOException;
    }

    private static final class ClassFile extends SimpleJavaFileObject {
        private final String binaryName;
        private final Content content;

        ClassFile(String binaryName, Content content) {
            super(uriOf(binaryName + Kind.CLASS.extension), Kind.CLASS);
            this.binaryName = binaryName;
            this.content = content;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return new ByteArrayInputStream(content.read());
        }
    }

    private static final ClassLoader NO_PLUGINS = new ClassLoader(null) {};

    private final AccessLevel view;
    private final Classes classes;
    private final PackageIndex index;
    private Map<String, byte[]> generated = Map.of();
    private Map<String, byte[]> output = new LinkedHashMap<>();

    ViewFileManager(JavaFileManager jdk, PackageIndex index, AccessLevel view, Classes classes) {
        super(jdk);
        this.index = index;
        this.view = view;
        this.classes = classes;
    }

    static URI uriOf(String fileName) {
        try {
            return new URI("memory", null, "/" + fileName, null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(fileName, e);
        }
    }

    Set<String> lastOutput() {
        return output.keySet();
    }

    /** Starts a compilation that also sees these classes. Returns the map that its output will fill. */
    Map<String, byte[]> begin(Map<String, byte[]> classesByName) {
        generated = classesByName;
        output = new LinkedHashMap<>();
        return output;
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location == StandardLocation.CLASS_PATH) {
            return onClassPath(packageName.replace('.', '/'));
        }
        Iterable<JavaFileObject> real = super.list(location, packageName, Set.of(JavaFileObject.Kind.CLASS), recurse);
        if (!view.open()) {
            return real;
        }
        List<JavaFileObject> files = new ArrayList<>();
        for (JavaFileObject file : real) {
            files.add(new ClassFile(super.inferBinaryName(location, file), () -> {
                try (InputStream in = file.openInputStream()) {
                    return ViewedClass.of(in.readAllBytes(), view, classes, true);
                }
            }));
        }
        return files;
    }

    private List<JavaFileObject> onClassPath(String folder) {
        List<JavaFileObject> files = new ArrayList<>();
        Set<String> names = new HashSet<>(index.classesIn(folder));
        classes.definedNames().stream()
                .filter(name -> ClassFiles.packageOf(name).equals(folder))
                .forEach(names::add);
        for (String name : names) {
            files.add(new ClassFile(name.replace('/', '.'), () -> viewed(name)));
        }
        generated.forEach((name, bytes) -> {
            if (ClassFiles.packageOf(name).equals(folder)) {
                files.add(new ClassFile(name.replace('/', '.'), () -> bytes));
            }
        });
        return files;
    }

    private byte[] viewed(String name) throws IOException {
        byte[] bytes = classes.classFile(name);
        if (bytes == null) {
            throw new NoSuchFileException(name + ".class");
        }
        return ViewedClass.of(bytes, view, classes, false);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof ClassFile ours ? ours.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String className, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
        return new SimpleJavaFileObject(uriOf(className + kind.extension), kind) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        output.put(className.replace('.', '/'), toByteArray());
                    }
                };
            }
        };
    }

    /** javac asks for one in each task, to look for plugins in every jar. An input needs none. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        return NO_PLUGINS;
    }
}
