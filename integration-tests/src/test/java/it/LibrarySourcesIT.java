package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibrarySourcesIT {
    @Test
    void aSourcesJarGivesListingsAndDocsAndStepIntoEntersItsLibrary(@TempDir Path scratch) throws Exception {
        Project library = new Project(scratch.resolve("library"))
                .write("src/main/java/lib/Tax.java", """
                package lib;
                public class Tax {
                    /** A <b>tenth</b>. */
                    public static int on(int amount) {
                        return amount / 10;
                    }
                }
                """)
                .compile();
        for (String[] jar : new String[][] {{"tax.jar", "target/classes"}, {"tax-sources.jar", "src/main/java"}}) {
            new Child(library.command(Jars.tool("jar"), "cf", jar[0], "-C", jar[1], ".")).endsWith(0);
        }
        Project project = new Project(scratch)
                .write("TaxTest.java", "class TaxTest { @PryIt @Test void taxes() {\n lib.Tax.on(200);\n}}");
        project.libraries.add(library.path("tax.jar"));

        project.compile()
                .set("step-into", "lib")
                .script("? lib.Tax#on", "step", "amount", "edit")
                .run();

        assertThat(project.read("transcript"))
                .contains("A tenth.", "From: tax-sources.jar!/lib/Tax.java:5", "=> 200", "is a library's source");
    }
}
