package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.junit.due.TestPattern;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the chosen tests in a Maven or Gradle project, and sorts them by the JVM that its build would give them. */
final class ProjectSetUp implements TestSetUp {
    private final List<BuildToolSetUp> parts = new ArrayList<>();

    /** {@code arguments} are for the build tool. */
    ProjectSetUp(Path here, TestChoice choice, List<String> arguments) throws IOException {
        Map<List<Object>, Map<TestSource, List<String>>> byKind = new LinkedHashMap<>();
        for (String typed : choice.typed()) {
            for (TestSource source : TestSource.find(here, typed)) {
                byKind.computeIfAbsent(source.kind(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(source, key -> new ArrayList<>())
                        .add(
                                TestChoice.isWildcard(typed)
                                        ? typed
                                        : source.className() + new TestPattern(typed).withinClass());
            }
        }
        byKind.values().forEach(patterns -> {
            Function<Boolean, List<TestSource>> sources = features -> patterns.keySet().stream()
                    .filter(each -> each.isFeature() == features)
                    .toList();
            parts.add(new BuildToolSetUp(
                    patterns.keySet().iterator().next(),
                    new Selection(
                            sources.apply(false).stream()
                                    .map(TestSource::className)
                                    .toList(),
                            sources.apply(true).stream()
                                    .map(each -> each.file().toString())
                                    .toList(),
                            patterns.values().stream()
                                    .flatMap(List::stream)
                                    .distinct()
                                    .toList(),
                            choice.isFromReports()),
                    arguments));
        });
    }

    @Override
    public List<TestLaunch> prepare() throws IOException, InterruptedException {
        List<TestLaunch> launches = new ArrayList<>();
        for (BuildToolSetUp part : parts) {
            launches.addAll(part.prepare());
        }
        return launches;
    }

    @Override
    public List<Path> inputs() throws IOException {
        List<Path> inputs = new ArrayList<>();
        for (BuildToolSetUp part : parts) {
            inputs.addAll(part.inputs());
        }
        return inputs.stream().distinct().toList();
    }
}
