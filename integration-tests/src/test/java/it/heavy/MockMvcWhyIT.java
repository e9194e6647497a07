package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Maven;
import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MockMvc's errors have their two sides only as text, so this needs the real messages. */
@Tag("heavy")
class MockMvcWhyIT {
    private record Case(String path, String expectation, String difference, String named, String notNamed) {}

    private static final String API = """
            import org.springframework.http.*;
            import org.springframework.web.bind.annotation.*;
            @RestController
            public class Api {
                public record Line(String item, int cents) {}
                public record Quote(String name, List<Line> lines, int total) {}
                @GetMapping(value="/q/{n}", produces="application/json")
                public ResponseEntity<Quote> quote(@PathVariable("n") int n) {
                    if (n >= 10) //@refuses
                        return ResponseEntity.badRequest().build();
                    String name = "Tea".toUpperCase(); //@name
                    int cents = 350 + n; //@cents
                    List<Line> lines = new ArrayList<>();
                    lines.add(new Line("a", 7));
                    if (n > 3) //@skips
                        lines.add(new Line("c", 1));
                    lines.add(new Line("b", cents));
                    return ResponseEntity.ok(new Quote(name, lines, cents + 7));
                }
            }
            """;

    private static final List<Case> CASES = List.of(
            new Case(
                    "/q/3",
                    "jsonPath(\"$.lines[1].cents\").value(1050)",
                    "the response at $.lines[1].cents is 353, not 1050",
                    "cents",
                    "name"),
            new Case("/q/10", "status().isOk()", "the status is 400, not 200", "refuses", "name"),
            new Case(
                    "/q/3",
                    "jsonPath(\"$.lines.length()\").value(3)",
                    "the response at $.lines.length() is 2, not 3",
                    "skips",
                    "name"),
            new Case(
                    "/q/3",
                    "jsonPath(\"$.lines\", hasSize(3))",
                    "the response at $.lines.length() is 2, not 3",
                    "skips",
                    "name"),
            new Case(
                    "/q/3",
                    "content().json(\"{name: 'Tea'}\")",
                    "the response at name is TEA, not Tea",
                    "name",
                    "cents"),
            new Case(
                    "/q/3",
                    "jsonPath(\"$.name\").isEmpty()",
                    "AssertionError was thrown: Expected an empty value",
                    "name",
                    "cents"));

    @Test
    void followsTheMemberIntoTheHandler(@TempDir Path scratch) throws Exception {
        StringBuilder tests = new StringBuilder();
        for (int index = 0; index < CASES.size(); index++) {
            tests.append("@PryOnFailure @Test void t%d() throws Exception { mvc.perform(get(\"%s\")).andExpect(%s); }\n"
                    .formatted(index, CASES.get(index).path(), CASES.get(index).expectation()));
        }
        Project project = new Project(scratch).write("Api.java", API).write("ApiTest.java", """
                import static org.hamcrest.Matchers.hasSize;
                import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
                import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;
                import org.springframework.test.web.servlet.*; import org.springframework.test.web.servlet.setup.*;
                @TestMethodOrder(MethodOrderer.MethodName.class)
                class ApiTest {
                    MockMvc mvc = MockMvcBuilders.standaloneSetup(new Api()).build();
                """ + tests + "}");
        project.libraries.addAll(Maven.fetch(
                scratch,
                "org.springframework:spring-test:6.1.18",
                "org.springframework:spring-webmvc:6.1.18",
                "jakarta.servlet:jakarta.servlet-api:6.0.0",
                "com.fasterxml.jackson.core:jackson-databind:2.18.2",
                "com.jayway.jsonpath:json-path:2.9.0",
                "org.skyscreamer:jsonassert:1.5.3",
                "org.hamcrest:hamcrest:3.0"));

        List<String> answers = WhyAnswers.of(project.compile(), CASES.size());
        for (int index = 0; index < answers.size(); index++) {
            Case each = CASES.get(index);
            assertThat(answers.get(index))
                    .startsWith(each.difference())
                    .contains(project.placeOf(each.named()) + " ")
                    .doesNotContain(project.placeOf(each.notNamed()) + " ");
        }
    }
}
