package io.github.junitpry.internal.java.context;

import io.github.junitpry.internal.java.javac.Classes;
import java.lang.module.ModuleDescriptor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Chooses the imports for an input: the prompt's, then the file's, then defaults for names that are still unresolved.
 */
public final class Imports {
    static final List<String> DEFAULT_PACKAGES =
            List.of("java.util", "java.util.stream", "java.util.function", "java.time", "java.nio.file", "java.math");

    static final List<String> DEFAULT_STATICS = List.of("org.assertj.core.api.Assertions", "org.mockito.Mockito");

    private static final String STATIC = "static ";
    private static final String MODULE = "module ";

    private final Classes classes;
    private final String packageName;
    private final List<String> written;
    private final Map<String, String> foundClasses;

    /** {@code written} is as after the keyword {@code import}, strongest first. */
    Imports(Classes classes, String packageName, List<String> written, Map<String, String> foundClasses) {
        this.foundClasses = foundClasses;
        this.classes = classes;
        this.packageName = packageName;
        this.written = written;
    }

    /** Only what these names need: javac reads every class that is imported, and a source-only one may be absent. */
    public List<String> needed(Set<String> names) {
        Set<String> chosen = new LinkedHashSet<>();
        written.stream().filter(line -> line.startsWith(MODULE)).forEach(chosen::add);
        for (String name : names) {
            String type = Character.isUpperCase(name.charAt(0)) || isImportedByName(name) ? typeNamed(name) : null;
            if (type != null && type.contains(".")) {
                chosen.add(type);
            }
            List<String> owners = staticOwners(name);
            // An import by name shadows one on demand, so beside it those have to stay on demand.
            boolean byName = owners.stream().anyMatch(owner -> written.contains(STATIC + owner + "." + name));
            for (String owner : owners) {
                String single = STATIC + owner + "." + name;
                chosen.add(byName && !written.contains(single) ? STATIC + owner + ".*" : single);
            }
        }
        return List.copyOf(chosen);
    }

    private boolean isImportedByName(String name) {
        return written.stream().anyMatch(line -> !line.startsWith(STATIC) && line.endsWith("." + name));
    }

    /** The qualified name of the class that a simple name means, apart from member and local classes. */
    public @Nullable String typeNamed(String name) {
        List<String> lines = written.stream()
                .map(line -> line.replaceFirst("^" + STATIC, ""))
                .toList();
        Stream<String> byName = lines.stream().filter(line -> line.endsWith("." + name));
        Stream<String> inPackage = Stream.of(packageName.isEmpty() ? name : packageName + "." + name);
        Stream<String> onDemand = Stream.concat(
                lines.stream().filter(line -> line.endsWith(".*")).map(Imports::qualifier), Stream.of("java.lang"));
        Optional<String> found = Stream.concat(Stream.concat(byName, inPackage), classesIn(onDemand, name))
                .filter(candidate -> classes.named(candidate) != null)
                .findFirst();
        if (found.isPresent()) {
            return found.get();
        }
        List<String> ofModules = classesIn(modulePackages(), name).toList();
        if (!ofModules.isEmpty()) {
            // With several, javac says that the name is ambiguous.
            return ofModules.size() == 1 ? ofModules.get(0) : null;
        }
        return classesIn(DEFAULT_PACKAGES.stream(), name).findFirst().orElse(foundClasses.get(name));
    }

    private Stream<String> classesIn(Stream<String> owners, String name) {
        return owners.map(owner -> owner + "." + name).filter(this::isVisible);
    }

    /** What the imported modules export, and those that they require transitively. */
    private Stream<String> modulePackages() {
        return written.stream()
                .filter(line -> line.startsWith(MODULE))
                .flatMap(line -> exportsOf(line.substring(MODULE.length())))
                .distinct();
    }

    private static Stream<String> exportsOf(String moduleName) {
        return ModuleLayer.boot().findModule(moduleName).stream()
                .map(Module::getDescriptor)
                .flatMap(module -> Stream.concat(
                        module.exports().stream()
                                .filter(export -> !export.isQualified())
                                .map(ModuleDescriptor.Exports::source),
                        module.requires().stream()
                                .filter(required ->
                                        required.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                                .flatMap(required -> exportsOf(required.name()))));
    }

    private boolean isVisible(String candidate) {
        ClassNode type = classes.named(candidate);
        return type != null && ((type.access & Opcodes.ACC_PUBLIC) != 0 || type.name.contains("$"));
    }

    private List<String> staticOwners(String name) {
        List<String> owners = written.stream()
                .filter(line -> line.startsWith(STATIC) && (line.endsWith("." + name) || line.endsWith(".*")))
                .map(line -> qualifier(line.substring(STATIC.length())))
                .filter(owner -> classes.staticNames(owner).contains(name))
                .toList();
        return !owners.isEmpty()
                ? owners
                : DEFAULT_STATICS.stream()
                        .filter(owner -> classes.staticNames(owner).contains(name))
                        .toList();
    }

    /** The simple names that imports bring in one by one or as static members. */
    public Stream<String> memberNames() {
        Stream<String> owners = written.stream()
                .filter(line -> line.startsWith(STATIC) && line.endsWith(".*"))
                .map(line -> qualifier(line.substring(STATIC.length())));
        return Stream.concat(
                written.stream().map(line -> line.substring(line.lastIndexOf('.') + 1)),
                Stream.concat(owners, DEFAULT_STATICS.stream()).flatMap(owner -> classes.staticNames(owner).stream()));
    }

    /** The packages whose classes go by their simple names. */
    public Stream<String> packages() {
        Stream<String> onDemand = written.stream()
                .filter(line -> !line.startsWith(STATIC) && line.endsWith(".*"))
                .map(Imports::qualifier);
        return Stream.of(Stream.of(packageName, "java.lang"), onDemand, modulePackages(), DEFAULT_PACKAGES.stream())
                .flatMap(Function.identity());
    }

    private static String qualifier(String line) {
        return line.substring(0, Math.max(0, line.lastIndexOf('.')));
    }
}
