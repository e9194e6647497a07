package it.bugs;

import static java.util.stream.Collectors.joining;

import it.support.Jars;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Writes the shell script that asks why a bug's test failed. The measure runs it too, so the two cannot differ. */
final class RunScript {
    private static final String FORM = """
            #!/bin/sh
            # fixed: %s
            # Prints the answer to why, or to the inputs that are given as arguments. PRY_CP replaces junit-pry's jars.
            cd %s || exit 1
            [ -n "$PRY_CP" ] || PRY_CP=%s
            [ $# -gt 0 ] || set -- why
            %s
            printf '%%s\\n' "$@" continue >script
            rm -f transcript
            %s -cp %s:"$PRY_CP" %s >output 2>&1 </dev/null
            grep -q '^\\[1] pry(' transcript || { cat output; exit 1; }
            sed -e '1,/^\\[1] pry(/d' -e '/^\\[[0-9]*] pry(.*> continue$/,$d' transcript
            """;

    private RunScript() {}

    static Path write(String name, Project project, List<Place> fixed) throws IOException {
        List<String> command = project.set("script", "script")
                .set("transcript", "transcript")
                .set("on-failure", true)
                .set("record", true)
                .junit()
                .command();
        String text = FORM.formatted(
                fixed.stream().map(Place::toString).collect(joining(" ")),
                quoted(project.root.toString()),
                quoted(Jars.join(List.of(Jars.EXTENSION, Jars.AGENT))),
                project.environment.entrySet().stream()
                        .map(variable -> "export " + variable.getKey() + "=" + quoted(variable.getValue()))
                        .collect(joining("\n")),
                quoted(command.get(0)),
                quoted(project.classPath()),
                command.stream().skip(3).map(RunScript::quoted).collect(joining(" ")));
        return Files.setPosixFilePermissions(
                Folders.write(Folders.CACHE.resolve("run/" + name + ".sh"), text),
                PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
