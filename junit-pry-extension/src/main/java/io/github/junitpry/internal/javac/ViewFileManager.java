package io.github.junitpry.internal.javac;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.instrument.ClassFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Serves javac the class path through a {@link View}, adds generated classes, and keeps its output in memory. */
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

    private final View view;
    private final Classes classes;
    private Map<String, byte[]> generated = Map.of();
    private Map<String, byte[]> output = new LinkedHashMap<>();

    ViewFileManager(JavaFileManager files, View view, Classes classes) {
        super(files);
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
        boolean isJdk = location != StandardLocation.CLASS_PATH;
        Iterable<JavaFileObject> real = super.list(location, packageName, Set.of(JavaFileObject.Kind.CLASS), recurse);
        if (isJdk && !view.open()) {
            return real;
        }
        List<JavaFileObject> files = new ArrayList<>();
        for (JavaFileObject file : real) {
            String name = super.inferBinaryName(location, file);
            if (classes.defined().containsKey(name.replace('.', '/'))) {
                continue;
            }
            files.add(new ClassFile(name, () -> {
                try (InputStream in = file.openInputStream()) {
                    return ViewedClass.of(in.readAllBytes(), view, classes, isJdk);
                }
            }));
        }
        if (!isJdk) {
            addFrom(generated, packageName, bytes -> bytes, files);
            addFrom(classes.defined(), packageName, bytes -> ViewedClass.of(bytes, view, classes, false), files);
        }
        return files;
    }

    private static void addFrom(
            Map<String, byte[]> source, String packageName, UnaryOperator<byte[]> shown, List<JavaFileObject> files) {
        String folder = packageName.replace('.', '/');
        source.forEach((name, bytes) -> {
            if (ClassFiles.packageOf(name).equals(folder)) {
                files.add(new ClassFile(name.replace('/', '.'), () -> shown.apply(bytes)));
            }
        });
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
