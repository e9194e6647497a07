package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Maven;
import it.support.Project;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only Maven knows of a project reaches {@code pry run}, listings and {@code reload}. */
class MavenSettingsIT {
    @Tag("heavy")
    @Test
    void pryRunGivesATestTheJvmThatSurefireWould(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("pom.xml", Maven.pom("""
                        <packaging>pom</packaging><modules><module>broken</module><module>app</module></modules>
                        <profiles><profile><id>corner</id><properties><shop>corner shop</shop><argLine>-Dlate=yes</argLine></properties></profile></profiles>
                        """, "", """
                        <plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
                          <argLine>@{argLine} -Dshop='${shop}'</argLine>
                          <environmentVariables><SHOP_MODE>test</SHOP_MODE></environmentVariables>
                          <additionalClasspathElements><element>${project.basedir}/extra</element></additionalClasspathElements>
                          <workingDirectory>${project.basedir}/extra</workingDirectory>
                          <systemPropertyVariables><till>${env.TILL}</till></systemPropertyVariables>
                          <properties><configurationParameters>junit.jupiter.testinstance.lifecycle.default=per_class</configurationParameters></properties>
                        </configuration></plugin>
                        """))
                .write("broken/pom.xml", Maven.modulePom("broken", ""))
                .write("broken/src/main/java/Broken.java", "class {")
                .write("app/pom.xml", Maven.modulePom("app", ""))
                .write("app/extra/note.txt", "")
                .write("app/src/test/java/shop/CashTest.java", "package shop; class CashTest extends Contract {}")
                .write("app/src/test/java/shop/Contract.java", """
                        package shop;
                        abstract class Contract {
                            @org.junit.jupiter.api.BeforeAll void needsAnInstancePerClass() {}
                            @org.junit.jupiter.api.Test void holds() {
                                assert new java.io.File("note.txt").exists() && getClass().getResource("/note.txt") != null; //@first
                                System.out.println(String.join("|", System.getProperty("shop"), System.getProperty("late"),
                                        System.getenv("SHOP_MODE"), System.getProperty("till")));
                            }
                        }
                        """)
                .write("inputs", "");

        project.environment.put("TILL", "1");
        assertThat(run(project, project.placeOf("first")))
                .contains("with Maven", project.placeOf("first"), "corner shop|yes|test|1");
        assertThat(run(project, "shop.CashTest.holds"))
                .contains(project.placeOf("first"), "corner shop|yes|test|1")
                .doesNotContain("with Maven");
        project.environment.put("TILL", "2");
        assertThat(run(project, "Contract#holds")).contains("with Maven", project.placeOf("first"), "test|2");
        assertThat(project.path("app/target/surefire-reports")).doesNotExist();
    }

    private static String run(Project project, String test) throws Exception {
        try (Child pry = Child.detached(project.pry("run", test, "--script", "inputs", "--", "-Pcorner"))) {
            return pry.endsWith(0);
        }
    }

    @Test
    void underMvnTestAProfilesRootsEncodingAndFiltersCount(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write(
                        "pom.xml",
                        Maven.pom("""
                        <profiles><profile><id>euro</id>
                          <properties><project.build.sourceEncoding>ISO-8859-15</project.build.sourceEncoding></properties>
                          <build><testResources><testResource><directory>data</directory></testResource>
                            <testResource><directory>src/test/filtered</directory><filtering>true</filtering></testResource></testResources></build>
                        </profile></profiles>
                        """, Maven.pryDependency(), "")
                                .replaceFirst(
                                        "(?s)(.*)<build>",
                                        "$1<build><testSourceDirectory>checks</testSourceDirectory>"))
                .write("data/price.txt", "1")
                .write("src/test/filtered/shop.txt", "${project.artifactId}\nshut\n")
                .write("checks/shop/PriceTest.java", "")
                .script(
                        ".echo 2 > data/price.txt; sed -i s/shut/open/ src/test/filtered/shop.txt; LC_ALL=C sed -i s/costs/is/ checks/shop/PriceTest.java",
                        "try-again")
                .set("on-failure", true);
        Files.writeString(project.path("checks/shop/PriceTest.java"), """
                package shop;
                class PriceTest {
                    @org.junit.jupiter.api.Test void price() throws Exception {
                        org.junit.jupiter.api.Assertions.assertEquals("shop open is 2 \\u20ac", read("/shop.txt") + " costs " + read("/price.txt") + " €");
                    }
                    String read(String name) throws Exception {
                        return new String(getClass().getResourceAsStream(name).readAllBytes()).strip().replace('\\n', ' ');
                    }
                }
                """, Charset.forName("ISO-8859-15"));

        assertThat(Maven.build(project, "test", "-Peuro")).contains("passed on attempt 2");
        assertThat(project.read("transcript"))
                .contains("+ \" €\");", "Updated price.txt, shop.txt")
                .doesNotContain("is not UTF-8", "assumes");
        assertThat(project.read("target/test-classes/price.txt")).isEqualTo("1");
    }
}
