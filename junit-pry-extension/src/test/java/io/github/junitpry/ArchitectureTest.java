package io.github.junitpry;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Debuggee;
import java.io.ObjectInput;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of {@code docs/architecture.md}. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/shaded/"))
            .importPackages("io.github.junitpry");

    /** Each may use only those after it. */
    private static final List<String> WINGS =
            List.of("cli", "junit", "remote", "prompt", "debug", "java", "project", "base");

    private static final List<String> AGENT_LAYERS = List.of(
            "install",
            "vary",
            "runtime",
            "frame",
            "instrument",
            "weave",
            "plan",
            "hook",
            "record",
            "memory",
            "probe",
            "access");

    /** From the wording of an answer down to the log. Each may use only those after it. */
    private static final List<String> RECORDING_LAYERS = List.of(
            "query",
            "prove",
            "explain",
            "difference",
            "answer",
            "analysis.graph",
            "analysis.library",
            "analysis.flow",
            "analysis.replay",
            "analysis.code",
            "recording");

    private static final int MOST_FILES = 21;

    /** Where the API, JUnit and instrumented or generated code come in, and what is one a JVM by its nature. */
    private static final String HOLDS_STATE =
            ".*\\.(ThisJvm|JUnitFramework|Agent|InstrumentationHolder|Bridge|RecorderBridge|VariationBridge|TrialBridge|RecordedThread|CodeOwner|ProbeSwitches|MockMask|MockitoTables|ThreadIsolation|ScopeLinks|Wrapper|Identity)";

    private static String internal(String name) {
        return "io.github.junitpry.internal." + name + "..";
    }

    @Test
    void wingsPointOneWay() {
        assertOrder("io.github.junitpry.internal", WINGS);
        assertOrder("io.github.junitpry.agent", AGENT_LAYERS);
    }

    @Test
    void theReadersOfARecordingAreInLayers() {
        String[] packages =
                RECORDING_LAYERS.stream().map(name -> internal("debug." + name)).toArray(String[]::new);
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

    /** So that they can be tested on a recording alone, with no stop. */
    @Test
    void theAnalysisKnowsNoStop() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        internal("debug.analysis"),
                        internal("debug.difference"),
                        internal("debug.explain"),
                        internal("debug.answer"))
                .should()
                .dependOnClassesThat(belongToAnyOf(Stop.class, Debuggee.class, Agent.class)
                        .or(resideInAPackage(internal("debug.past"))))
                .check(CODE);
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

    @Test
    void noTwoPackagesUseEachOther() {
        SlicesRuleDefinition.slices()
                .matching("io.github.junitpry.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void theDebuggerHasNoScreen() {
        noClasses()
                .that()
                .resideInAnyPackage(internal("debug"), internal("java"), internal("project"), internal("base.text"))
                .should()
                .dependOnClassesThat(resideInAnyPackage(internal("base.style"), internal("prompt"))
                        .or(belongToAnyOf(java.io.Console.class, PrintStream.class)))
                .check(CODE.that(not(resideInAPackage(internal("project.maven")))));
    }

    @Test
    void aCommandIsHandedThePartsThatItUses() {
        noClasses()
                .that()
                .resideInAPackage(internal("prompt.command"))
                .should()
                .dependOnClassesThat(belongToAnyOf(Stop.class, Debuggee.class, Agent.class))
                .check(CODE);
    }

    @Test
    void mutableStaticsStayAtTheEntryPoints() {
        assertThat(CODE.stream()
                        .filter(type -> !type.getName().matches(HOLDS_STATE))
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                        .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL)
                                || field.getName().matches("INSTANCE")
                                || field.getRawType().getName().matches(".*(Atomic\\w+|ThreadLocal)")))
                .isEmpty();
    }

    @Test
    void packagesAreSmall() {
        List<JavaClass> files = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();

        assertThat(files.stream().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
    }

    @ParameterizedTest
    @CsvSource({
        "org.junit.., junit, cli.launch",
        "org.jline.., prompt.terminal, prompt.terminal",
        "picocli.., cli, cli",
        "org.eclipse.lsp4j.., cli.dap, cli.dap",
        "com.google.gson.., cli, cli",
        "org.apache.maven.., project.maven, project.maven",
        "com.github.difflib.., project.source, project.source"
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
