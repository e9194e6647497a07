package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Project;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks {@code why} at each failure of a recorded run. */
final class WhyAnswers {
    private WhyAnswers() {}

    /** In the order of the failures, of which there must be just so many. */
    static List<String> of(Project project, int failures) throws IOException, InterruptedException {
        String output = project.set("record", true)
                .script(IntStream.range(0, failures)
                        .boxed()
                        .flatMap(each -> Stream.of("why", "continue"))
                        .toArray(String[]::new))
                .run();
        List<String> answers = Stream.of(project.read("transcript").split("> why\n", -1))
                .skip(1)
                .map(rest -> rest.substring(0, rest.indexOf("] pry(")))
                .toList();
        assertThat(answers).as(output).hasSize(failures);
        return answers;
    }
}
