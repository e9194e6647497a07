package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The class files that a loader's code can see, and those that inputs have defined, by internal name. */
public final class Classes {
    /** A field or method, and the class that declares it. */
    public record Declared(ClassNode owner, int access) {
        public boolean is(int flag) {
            return (access & flag) != 0;
        }
    }

    private final @Nullable ClassLoader loader;
    private final Map<String, Set<String>> staticNames = new ConcurrentHashMap<>();
    private final Map<String, Map<String, List<String>>> lambdaHolders = new ConcurrentHashMap<>();
    private final Map<String, byte[]> defined = new ConcurrentHashMap<>();
    private final Map<String, Optional<ClassNode>> outlines = new ConcurrentHashMap<>();

    public Classes(@Nullable ClassLoader loader) {
        this.loader = loader;
    }

    public @Nullable ClassLoader loader() {
        return loader;
    }

    public void addDefined(String name, byte[] classFile) {
        defined.put(name, classFile);
        outlines.remove(name);
        lambdaHolders.remove(name);
    }

    Set<String> definedNames() {
        return defined.keySet();
    }

    byte @Nullable [] classFile(String name) {
        return defined.containsKey(name) ? defined.get(name) : ClassFiles.read(loader, name);
    }

    /** The class without its code, or null if there is no such class. */
    public @Nullable ClassNode outline(String name) {
        Optional<ClassNode> known = outlines.get(name);
        if (known == null) {
            byte[] bytes = classFile(name);
            // A file system that ignores case answers for "list" with "List".
            known = Optional.ofNullable(bytes)
                    .map(file -> Bytecode.parse(file, ClassReader.SKIP_CODE))
                    .filter(node -> node.name.equals(name));
            outlines.put(name, known);
        }
        return known.orElse(null);
    }

    /** Finds a class by its name in source, where a dot also leads to a nested class. */
    public @Nullable ClassNode named(String qualifiedName) {
        StringBuilder name = new StringBuilder(qualifiedName.replace('.', '/'));
        ClassNode found = outline(name.toString());
        while (found == null && name.lastIndexOf("/") > 0) {
            name.setCharAt(name.lastIndexOf("/"), '$');
            found = outline(name.toString());
        }
        return found;
    }

    /** The class, its superclasses, and then their interfaces. */
    public List<ClassNode> hierarchy(ClassNode type) {
        List<ClassNode> all = new ArrayList<>();
        for (ClassNode each = type; each != null; each = each.superName == null ? null : outline(each.superName)) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            for (String name : all.get(i).interfaces) {
                ClassNode implemented = outline(name);
                if (implemented != null && !all.contains(implemented)) {
                    all.add(implemented);
                }
            }
        }
        return all;
    }

    /** Resolves a member as the JVM would. */
    public @Nullable Declared find(ClassNode type, String name, String descriptor) {
        for (ClassNode each : name.equals("<init>") ? List.of(type) : hierarchy(type)) {
            MethodNode method = Bytecode.method(each, name, descriptor);
            if (method != null) {
                return new Declared(each, method.access);
            }
            for (FieldNode field : each.fields) {
                if (field.name.equals(name) && field.desc.equals(descriptor)) {
                    return new Declared(each, field.access);
                }
            }
        }
        return null;
    }

    /** A method or, for a lambda's code, the method that the lambda is written in. */
    public @Nullable MethodNode holderOf(ClassNode type, String name, @Nullable String descriptor) {
        MethodNode method = Bytecode.method(type, name, descriptor);
        Set<String> passed = new HashSet<>();
        while (method != null && method.name.startsWith("lambda$") && passed.add(method.name)) {
            List<String> holder = lambdaHolders
                    .computeIfAbsent(type.name, this::readLambdaHolders)
                    .get(method.name);
            method = holder == null ? null : Bytecode.method(type, holder.get(0), holder.get(1));
        }
        return method;
    }

    /** The name and descriptor of the method that makes each lambda. */
    private Map<String, List<String>> readLambdaHolders(String className) {
        Map<String, List<String>> holders = new HashMap<>();
        byte[] bytes = classFile(className);
        for (MethodNode method : bytes == null
                ? List.<MethodNode>of()
                : Bytecode.parse(bytes, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES).methods) {
            for (AbstractInsnNode node : method.instructions) {
                if (node instanceof InvokeDynamicInsnNode site
                        && site.bsmArgs.length > 1
                        && site.bsmArgs[1] instanceof Handle code
                        && !method.name.equals("$deserializeLambda$")) {
                    holders.putIfAbsent(code.getName(), List.of(method.name, method.desc));
                }
            }
        }
        return holders;
    }

    /** The source lines on which a class has code. */
    public IntStream linesOf(String name) {
        return Stream.ofNullable(classFile(name))
                .flatMap(bytes -> Bytecode.parse(bytes, ClassReader.SKIP_FRAMES).methods.stream())
                .flatMap(method -> Bytecode.lines(method).stream())
                .mapToInt(Integer::intValue);
    }

    /** The row in which a nested class describes itself. */
    public static @Nullable InnerClassNode ownRow(ClassNode type) {
        return type.innerClasses.stream()
                .filter(row -> row.name.equals(type.name))
                .findFirst()
                .orElse(null);
    }

    public Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name.replace('/', '.'), false, loader);
    }

    /** The name that source code uses. A local class goes by its binary name, as an {@link AccessLevel} shows it. */
    public String sourceName(String name) {
        ClassNode type = outline(name);
        InnerClassNode row = type == null ? null : ownRow(type);
        boolean isMember = row != null && row.outerName != null;
        return isMember ? sourceName(requireNonNull(row).outerName) + "." + row.innerName : name.replace('/', '.');
    }

    public @Nullable ClassNode outline(Class<?> type) {
        return outline(Type.getInternalName(type));
    }

    /** Whether the class declares or inherits a field of this name. */
    public boolean hasField(Class<?> type, String name) {
        ClassNode outline = outline(type);
        return outline != null
                && hierarchy(outline).stream()
                        .flatMap(each -> each.fields.stream())
                        .anyMatch(field -> field.name.equals(name));
    }

    /** What a static import from a class, named as in source, can bring in. */
    public Set<String> staticNames(String owner) {
        return staticNames.computeIfAbsent(owner, key -> readStaticNames(owner).collect(Collectors.toSet()));
    }

    private Stream<String> readStaticNames(String owner) {
        ClassNode type = named(owner);
        return type == null
                ? Stream.of()
                : hierarchy(type).stream().flatMap(each -> {
                    // An interface's static methods are not inherited.
                    boolean givesMethods = each == type || (each.access & Opcodes.ACC_INTERFACE) == 0;
                    return Stream.concat(
                            each.methods.stream()
                                    .filter(method -> givesMethods && isImportable(method.access))
                                    .map(method -> method.name),
                            each.fields.stream()
                                    .filter(field -> isImportable(field.access))
                                    .map(field -> field.name));
                });
    }

    private static boolean isImportable(int access) {
        return (access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_STATIC;
    }
}
