package io.github.junitpry.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A POM and its parents, as written. Asking Maven for the effective one takes seconds. Profiles are not read. */
public final class Pom {
    private static final int MAX_PARENTS = 20;
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

    private final Path folder;
    private final List<Element> chain = new ArrayList<>();

    /** A POM that is absent or unreadable says nothing. */
    public Pom(Path folder) {
        this.folder = folder;
        Path file = folder.resolve("pom.xml");
        for (Element project = parse(file); project != null && chain.size() < MAX_PARENTS; ) {
            chain.add(project);
            Element parent = children(project, "parent").findFirst().orElse(null);
            if (parent == null) {
                break;
            }
            Path near = file.resolveSibling(text(parent, "relativePath").orElse(".."));
            near = Files.isDirectory(near) ? near.resolve("pom.xml") : near;
            Element neighbour = parse(near);
            boolean isNear = neighbour != null && text(neighbour, "artifactId").equals(text(parent, "artifactId"));
            file = isNear ? near : artifact(parent, "pom").orElse(folder);
            project = isNear ? neighbour : parse(file);
        }
    }

    private static @Nullable Element parse(Path file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return Files.isRegularFile(file) ? builder.parse(file.toFile()).getDocumentElement() : null;
        } catch (IOException | SAXException | ParserConfigurationException unreadable) {
            return null;
        }
    }

    /** This module and all below it, those of profiles too, by folder. */
    public Map<Path, Pom> reactor() {
        Map<Path, Pom> found = new LinkedHashMap<>();
        addModules(found);
        return found;
    }

    private void addModules(Map<Path, Pom> found) {
        if (found.putIfAbsent(folder, this) == null && !chain.isEmpty()) {
            Stream.concat(
                            children(chain.get(0), "modules", "module"),
                            children(chain.get(0), "profiles", "profile", "modules", "module"))
                    .forEach(module -> new Pom(folder.resolve(
                                            module.getTextContent().strip().replaceFirst("pom\\.xml$", ""))
                                    .normalize())
                            .addModules(found));
        }
    }

    public List<Path> testSourceFolders() {
        return Stream.concat(
                        folders("testSourceDirectory"),
                        Stream.of("src/test/java", "src/test/kotlin").map(folder::resolve))
                .distinct()
                .toList();
    }

    public List<Path> customSourceFolders() {
        return Stream.concat(folders("sourceDirectory"), folders("testSourceDirectory"))
                .toList();
    }

    private Stream<Path> folders(String name) {
        return chain.stream()
                .flatMap(project -> children(project, "build", name))
                .limit(1)
                .map(element -> folder.resolve(valueOf(element)).normalize());
    }

    private Optional<String> property(String name) {
        return property(name, 0);
    }

    private Optional<String> property(String name, int depth) {
        if (name.matches("(project\\.)?basedir|project\\.build\\.directory")) {
            return Optional.of((name.endsWith("basedir") ? folder : folder.resolve("target")).toString());
        }
        return chain.stream()
                .flatMap(project -> children(project, "properties", name))
                .findFirst()
                .map(element -> expand(element.getTextContent().strip(), depth + 1));
    }

    private String valueOf(Element element) {
        return expand(element.getTextContent().strip(), 0);
    }

    private String expand(String text, int depth) {
        return depth > MAX_PARENTS
                ? text
                : PROPERTY.matcher(text)
                        .replaceAll(use -> Matcher.quoteReplacement(
                                property(use.group(1), depth).orElse(use.group())));
    }

    /** A plugin's setting, else the property that it defaults to. */
    public Optional<String> setting(String plugin, String name, String property) {
        return configured(plugin, name)
                .findFirst()
                .map(element -> valueOf(element))
                .or(() -> property(property));
    }

    /** The entries of a plugin's list or map, by element name. */
    public List<Map.Entry<String, String>> entries(String plugin, String name) {
        return configured(plugin, name)
                .limit(1)
                .flatMap(list -> children(list, "*"))
                .map(entry -> Map.entry(entry.getTagName(), valueOf(entry)))
                .toList();
    }

    /** The jars that a plugin's list of artifacts names, as far as they are in the local repository. */
    public List<Path> artifacts(String plugin, String name) {
        return configured(plugin, name)
                .flatMap(list -> children(list, "*"))
                .flatMap(entry -> artifact(entry, "jar").stream())
                .distinct()
                .toList();
    }

    private Optional<Path> artifact(Element coordinates, String extension) {
        return LocalRepository.find(
                text(coordinates, "groupId").orElse(""),
                text(coordinates, "artifactId").orElse(""),
                text(coordinates, "version")
                        .filter(version -> !version.contains("${"))
                        .orElse(null),
                extension);
    }

    private Stream<Element> configured(String plugin, String name) {
        return chain.stream()
                .flatMap(project -> Stream.concat(
                        children(project, "build", "plugins", "plugin"),
                        children(project, "build", "pluginManagement", "plugins", "plugin")))
                .filter(element -> text(element, "artifactId").orElse("").equals(plugin))
                .flatMap(element -> Stream.concat(
                        children(element, "configuration", name),
                        children(element, "executions", "execution", "configuration", name)));
    }

    private Optional<String> text(Element parent, String name) {
        return children(parent, name).findFirst().map(element -> valueOf(element));
    }

    private static Stream<Element> children(Element parent, String... path) {
        Stream<Element> found = Stream.of(parent);
        for (String name : path) {
            found = found.flatMap(each -> Stream.iterate(each.getFirstChild(), Objects::nonNull, Node::getNextSibling))
                    .filter(node -> node instanceof Element
                            && (name.equals("*") || node.getNodeName().equals(name)))
                    .map(Element.class::cast);
        }
        return found;
    }
}
