package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.project.BuildTool;
import io.github.junitpry.internal.project.LastBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The tests that the user has chosen.
 *
 * @param typed their names, patterns and packages
 * @param isFromReports whether they are the last build's failures, whose names need not be those of methods
 */
record TestChoice(List<String> typed, boolean isFromReports) {
    private static final Pattern PACKAGE =
            Pattern.compile("(?!.*\\.(feature|java|kt|groovy)$)\\p{Ll}\\w*(\\.\\p{Ll}\\w*)*");

    /** A package stands for its tests and those of the packages below it. */
    static TestChoice of(List<String> typed) {
        return new TestChoice(
                typed.stream()
                        .map(each -> PACKAGE.matcher(each).matches() ? each + ".*" : each)
                        .distinct()
                        .toList(),
                false);
    }

    /** None if no test has failed. {@code say} is told why, then. */
    static TestChoice ofLastBuild(Path here, Consumer<String> say) throws IOException {
        BuildTool tool = TestSource.toolAround(here);
        LastBuild build = new LastBuild(tool.module());
        build = build.hasReports() ? build : new LastBuild(tool.root());
        List<String> typed = new ArrayList<>();
        Map<List<Object>, List<TestSource>> sources = new HashMap<>();
        for (LastBuild.Failure failure : build.failures()) {
            String outermost = failure.className().replaceFirst("\\$.*", "");
            List<TestSource> found = sources.get(List.of(failure.module(), outermost));
            if (found == null) {
                found = TestSource.under(failure.module(), here, outermost);
                sources.put(List.of(failure.module(), outermost), found);
            }
            String name = failure.name().replaceFirst("(\\(.*\\))?(\\[.*])*$", "");
            // With its path, because two modules may have a class of one name.
            found.stream().limit(1).forEach(source -> typed.add(source.file() + (name.isBlank() ? "" : "#" + name)));
        }
        if (typed.isEmpty()) {
            say.accept(
                    !build.hasReports()
                            ? tool.name()
                                    + " has left no test reports here, so no failure is known. Run the build, or name a test."
                            : build.failures().isEmpty()
                                    ? "No test failed in the last build."
                                    : "The classes that failed in the last build have no source here. Name a test.");
        }
        return new TestChoice(typed.stream().distinct().toList(), true);
    }

    static boolean isWildcard(String typed) {
        return typed.replaceFirst("(?s)#.*", "").contains("*");
    }
}
