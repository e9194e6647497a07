package it.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.CommonsLang;
import it.support.Plugins;
import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps forward live, printing every local in depth, and then back through the recording, which has to print the same. */
class PresentAsOracleIT {
    private static final long SEED = Long.getLong("it.seed", 1);

    /** What the past only shows as it is now, such as a thread or a library's objects, is printed by its class alone. */
    private static final String DRIVER = """
            public class Driver implements PryPlugin {
                final Random random = new Random(Long.getLong("seed"));
                final List<String> live = new ArrayList<>();
                int stretch, stepsInTest, compared;

                public void install(Hooks hooks, Commands commands) {
                    hooks.add(HookEvent.WHEN_STARTED, "reset", session -> { live.clear(); stepsInTest = 0; });
                    hooks.add(HookEvent.BEFORE_SESSION, "walk", this::stopped);
                }

                void stopped(Session session) {
                    String now = print(session.frame());
                    if (live.size() > stretch) {
                        for (int i = live.size() - 1; i >= 0; i--, compared++) {
                            session.run(",back -s");
                            String past = print(session.frame());
                            log(past.equals(live.get(i)) ? "same" : "live " + live.get(i) + "\\npast " + past);
                        }
                        session.run(",present");
                        live.clear();
                        stretch = 1 + random.nextInt(Integer.getInteger("stretch"));
                    }
                    live.add(now);
                    session.run(compared >= Integer.getInteger("moments") ? "exit-program" : ++stepsInTest > Integer.getInteger("steps") ? "continue" : "step");
                }

                static void log(String line) {
                    try {
                        Files.write(Path.of("compared"), (line + "\\n").getBytes(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                    } catch (java.io.IOException e) {
                        throw new java.io.UncheckedIOException(e);
                    }
                }

                static String print(PryFrame frame) {
                    var seen = new IdentityHashMap<Object, Integer>();
                    var out = new StringBuilder(frame.location().getFileName() + ":" + frame.location().getLineNumber() + " this=");
                    print(frame.self(), seen, out);
                    new TreeMap<>(frame.locals()).forEach((name, value) -> print(value, seen, out.append(" " + name + "=")));
                    return out.toString().replaceAll("\\\\R", " ");
                }

                static void print(Object value, IdentityHashMap<Object, Integer> seen, StringBuilder out) {
                    boolean isJdk = value != null && value.getClass().getClassLoader() == null;
                    if (value == null || value instanceof Enum || value instanceof Class || value instanceof Character || value instanceof Boolean
                            || (isJdk && (value instanceof Number || value instanceof String || value instanceof StringBuilder || value instanceof StringBuffer))) {
                        out.append(value instanceof Enum<?> constant ? constant.name() : value);
                    } else if (value.getClass().isArray() && java.lang.reflect.Array.getLength(value) == 0) {
                        out.append("[]");
                    } else if (seen.putIfAbsent(value, seen.size()) != null || seen.size() > 500) {
                        out.append("#" + seen.get(value));
                    } else if (value.getClass().isArray()) {
                        for (int i = 0; i < Math.min(300, java.lang.reflect.Array.getLength(value)); i++) print(java.lang.reflect.Array.get(value, i), seen, out.append(','));
                    } else if (value instanceof java.util.concurrent.atomic.AtomicReference<?> holder) {
                        print(holder.get(), seen, out);
                    } else if (value instanceof java.util.concurrent.atomic.AtomicIntegerArray || value instanceof BitSet) {
                        out.append(value);
                    } else if (isJdk && value instanceof Map<?, ?> map && !(map instanceof WeakHashMap)) {
                        map.forEach((key, held) -> { print(key, seen, out.append(';')); print(held, seen, out.append(':')); });
                    } else if (isJdk && value instanceof Collection<?> items) {
                        try {
                            for (Object item : items.toArray()) print(item, seen, out.append(','));
                        } catch (RuntimeException halfChanged) {
                            out.append(halfChanged.getClass());
                        }
                    } else {
                        out.append(value.getClass().getSimpleName()).append('{');
                        for (Class<?> type = value.getClass(); !(value instanceof Thread) && type.getName().matches("(shop|org.apache.commons.lang3)\\\\..*"); type = type.getSuperclass()) {
                            for (var field : type.getDeclaredFields()) {
                                try {
                                    field.setAccessible(true);
                                    if ((field.getModifiers() & 8) == 0) print(field.get(value), seen, out.append(field.getName() + "="));
                                } catch (IllegalAccessException e) {
                                    throw new IllegalStateException(e);
                                }
                            }
                        }
                        out.append('}');
                    }
                }
            }
            """;

    @TempDir
    Path scratch;

    @Test
    void onGeneratedControlFlow() throws Exception {
        Project project = new Project(scratch)
                .write("Walk.java", new Programs(new Random(SEED)).source())
                .write("WalkTest.java", "class WalkTest { @PryIt @Test void walks() {\nWalk.walk();\n} }");
        if (Programs.NEEDS_PREVIEW) {
            project.compile(
                    "-g",
                    "--enable-preview",
                    "--release",
                    String.valueOf(Runtime.version().feature()));
            project.jvmFlags.add("--enable-preview");
        } else {
            project.compile();
        }
        walk(project, 2500, 100_000, 400);
        compare(project, project.junit(), 2500);
    }

    @Test
    void onGeneratedChangesToObjects() throws Exception {
        Project project = new Project(scratch)
                .write("StateTest.java", new Mutations(new Random(SEED)).source())
                .compile();
        walk(project, 2500, 100_000, 400);
        compare(project, project.junit(), 2500);
    }

    @Test
    @Tag("heavy")
    void onCommonsLangsTests() throws Exception {
        Project project = CommonsLang.unpack(scratch).set("tests", "*");
        project.jvmFlags.addAll(List.of(
                "-Djunit.jupiter.testclass.order.default=org.junit.jupiter.api.ClassOrderer$Random",
                "-Djunit.jupiter.execution.order.random.seed=" + SEED));
        walk(project, 15_000, 60, 20);
        compare(project, CommonsLang.suite(project), 15_000);
    }

    /** It takes up to {@code steps} in each test, and goes back after at most {@code stretch} of them. */
    private void walk(Project project, int moments, int steps, int stretch) throws Exception {
        Plugins.install(project, scratch, DRIVER);
        project.script();
        project.jvmFlags.addAll(
                List.of("-Dseed=" + SEED, "-Dmoments=" + moments, "-Dsteps=" + steps, "-Dstretch=" + stretch));
    }

    private static void compare(Project project, ProcessBuilder run, int moments) throws Exception {

        Process process = run.redirectOutput(project.path("output").toFile())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(process.waitFor(20, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        List<String> compared = project.read("compared").lines().toList();
        assertThat(compared.stream().filter(line -> !line.equals("same")).limit(20))
                .as("in %s", project.root)
                .isEmpty();
        assertThat(compared).hasSizeGreaterThanOrEqualTo(moments);
        System.out.println(compared.size() + " moments are the same in the past as they were live");
    }
}
