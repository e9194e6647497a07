package io.github.junitpry;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInput;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of {@code docs/architecture.md}. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/shaded/"))
            .importPackages("io.github.junitpry");

    /** Each package may use only those after it. */
    private static final List<String> LAYERS = List.of(
            "cli",
            "jupiter",
            "run",
            "remote",
            "command",
            "reload",
            "failure",
            "breakpoint",
            "session",
            "extend",
            "edit",
            "value",
            "eval",
            "scope",
            "javac",
            "source",
            "console",
            "wire",
            "project",
            "thread",
            "settings",
            "text");

    private static final List<String> AGENT_LAYERS =
            List.of("install", "runtime", "frame", "instrument", "hook", "probe", "access");

    private static String internal(String name) {
        return "io.github.junitpry.internal." + name + "..";
    }

    @Test
    void packagesPointOneWay() {
        assertOrder("io.github.junitpry.internal", LAYERS);
        assertOrder("io.github.junitpry.agent", AGENT_LAYERS);
    }

    private static void assertOrder(String root, List<String> layers) {
        String[] packages =
                layers.stream().map(name -> root + "." + name + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(root + "..")
                .should()
                .resideInAnyPackage(packages)
                .check(CODE);
        for (int i = 1; i < packages.length; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOf(packages, i))
                    .check(CODE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "org.junit.., jupiter, cli",
        "org.jline.., console, console",
        "picocli.., cli, cli",
        "org.apache.maven.., project.maven, project.maven",
        "com.github.difflib.., source, source"
    })
    void eachLibraryHasItsPlace(String library, String one, String other) {
        noClasses()
                .that()
                .resideInAnyPackage("io.github.junitpry.internal..", "io.github.junitpry.agent..")
                .and()
                .resideOutsideOfPackages(internal(one), internal(other))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CODE);
    }

    @Test
    void whatRunsInsideMavenNeedsNothingElseOfOurs() {
        noClasses()
                .that()
                .resideInAPackage(internal("project.maven"))
                .should()
                .dependOnClassesThat(
                        resideInAPackage("io.github.junitpry..").and(resideOutsideOfPackage(internal("project.maven"))))
                .check(CODE);
    }

    @Test
    void nothingIsDeserialized() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ObjectInput.class)
                .check(CODE);
    }
}
