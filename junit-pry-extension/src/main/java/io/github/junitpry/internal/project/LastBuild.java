package io.github.junitpry.internal.project;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads which tests failed from the XML reports that Surefire, Failsafe and Gradle have left. */
public final class LastBuild {
    /** {@code name} is as the report has it: a method's with its parameters, or one for people. */
    public record Failure(Path module, String className, String name) {}

    private static final int DEEPEST_MODULE = 8;
    private static final List<String> REPORT_FOLDERS =
            List.of("target/surefire-reports", "target/failsafe-reports", "build/test-results");

    private final List<Failure> failures = new ArrayList<>();
    private int reports;

    /** Of the modules in and below a folder. A class keeps its report until it runs again. */
    public LastBuild(Path root) throws IOException {
        Files.walkFileTree(root, Set.of(), DEEPEST_MODULE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes facts) throws IOException {
                if (!folder.equals(root)
                        && String.valueOf(folder.getFileName()).matches("\\..*|src|target|build|node_modules")) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                for (String name : REPORT_FOLDERS) {
                    for (Path file : FileTree.under(folder.resolve(name)).keySet()) {
                        if (String.valueOf(file.getFileName()).matches("TEST-.*\\.xml")) {
                            read(file, folder);
                        }
                    }
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException goneOrForbidden) {
                return FileVisitResult.CONTINUE;
            }
        });
    }

    public boolean hasReports() {
        return reports > 0;
    }

    public List<Failure> failures() {
        return failures.stream().distinct().toList();
    }

    private void read(Path file, Path module) throws IOException {
        reports++;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // A report may call its class by a display name, and its file's name does not.
        String ofFile = String.valueOf(file.getFileName()).replaceAll("^TEST-|\\.xml$", "");
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            Failure current = null;
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("testcase")) {
                    String named = requireNonNullElse(xml.getAttributeValue(null, "classname"), "");
                    current = new Failure(
                            module,
                            named.matches("([\\w$]+\\.)+[\\w$]+") ? named : ofFile,
                            requireNonNullElse(xml.getAttributeValue(null, "name"), ""));
                } else if (current != null && element.matches("failure|error")) {
                    failures.add(current);
                }
            }
        } catch (XMLStreamException cutShort) {
            // A build that was killed leaves half a report, whose first half still counts.
        }
    }
}
