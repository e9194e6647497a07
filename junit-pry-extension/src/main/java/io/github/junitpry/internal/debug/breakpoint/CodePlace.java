package io.github.junitpry.internal.debug.breakpoint;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.Members;
import io.github.junitpry.internal.project.source.Sources;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line or method that the user named, and the probes at it. */
public record CodePlace(String label, List<Class<?>> classes, Predicate<Probe> matches, int line) {

    /** A spot that is not tied to a line. */
    public CodePlace(String label, List<Class<?>> classes, Predicate<Probe> matches) {
        this(label, classes, matches, 0);
    }

    private static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d{1,9})");
    /** Kotlin allows spaces and more in a name. */
    public static final Pattern QUOTED_METHOD = Pattern.compile("([\\w.$]+)#`?([^`(]* [^`(]*?)`?");

    private static final Pattern METHOD = Pattern.compile(
            "([\\w.$]*?(?:<anonymous \\w+>[\\w.]*?)*)(?:#|::|\\.)?([\\w$]+|<init>)(?:\\(\\))?",
            Pattern.UNICODE_CHARACTER_CLASS);

    /**
     * Reads {@code LINE}, {@code File.java:LINE} or {@code Class#method}, and makes sure that it can be hit.
     *
     * @param here what a bare line or method is relative to
     */
    public static CodePlace parse(
            String text,
            @Nullable Location here,
            Function<String, Class<?>> classNamed,
            ClassFinder finder,
            Agent agent) {
        agent.probing().addLineProbes();
        Matcher line = LINE.matcher(text);
        Matcher method = (QUOTED_METHOD.matcher(text).matches() ? QUOTED_METHOD : METHOD).matcher(text);
        if (line.matches() && (line.group(1) != null || here != null)) {
            String file = line.group(1) != null
                    ? line.group(1)
                    : Sources.relativeName(requireNonNull(here).type(), here.sourceFile());
            if (!file.matches(".*\\.(java|kt|groovy|scala)")) {
                file = Sources.relativeName(classNamed.apply(file), null);
            }
            return atLine(file, Integer.parseInt(line.group(2)), finder.fromFile(file), agent);
        }
        if (!line.matches() && method.matches() && (!method.group(1).isEmpty() || here != null)) {
            return atMethod(
                    method.group(1).isEmpty() ? requireNonNull(here).type() : classNamed.apply(method.group(1)),
                    method.group(2),
                    finder,
                    agent);
        }
        throw UserException.at(text, 0, "this is not a place. Give LINE, File.java:LINE or Class#method.");
    }

    private static CodePlace atLine(String path, int line, List<Class<?>> classes, Agent agent) {
        String file = path.replaceFirst(".*[/\\\\]", "");
        agent.probing().probeLibrary(classes);
        CodePlace anyLine =
                new CodePlace(file, classes, probe -> probe.has(Role.BREAK) && isIn(classes, probe.sourceClass()));
        CodePlace place = anyLine.onLine(line);
        if (place.frames(agent).isEmpty()) {
            Optional<Integer> nearest = anyLine.frames(agent).stream()
                    .map(frame -> frame.location().line())
                    .min(Comparator.comparingInt(each -> 2 * Math.abs(each - line) + (each < line ? 1 : 0)));
            throw new UserException(place.label + " can never be hit: "
                    + nearest.map(each -> "no code runs on that line. The nearest line with code is " + each + ".")
                            .orElse("its classes have no line numbers. Compile them with -g."));
        }
        return place;
    }

    private static CodePlace atMethod(Class<?> named, String typed, ClassFinder finder, Agent agent) {
        String name = typed.equals("new") || typed.equals(named.getSimpleName()) ? "<init>" : typed;
        List<Method> overloads = name.equals("<init>") ? List.of() : Members.methods(named, name);
        Class<?> type = overloads.isEmpty() ? named : overloads.get(0).getDeclaringClass();

        boolean isAbstract = overloads.stream().anyMatch(method -> Modifier.isAbstract(method.getModifiers()));
        List<Class<?>> implementing = isAbstract
                ? finder.implementing(named, name)
                        .filter(each -> !each.isInterface()
                                || Members.methods(each, name).stream().anyMatch(Method::isDefault))
                        .toList()
                : List.of();
        List<Class<?>> proxies = isAbstract && implementing.isEmpty()
                ? agent.transformer().loadedClasses(each -> Proxy.isProxyClass(each) && named.isAssignableFrom(each))
                : List.of();
        String label = Location.shortName(proxies.isEmpty() ? type : named) + "#" + typed;
        List<Class<?>> classes = !proxies.isEmpty()
                ? proxies
                : Stream.concat(Stream.of(type), implementing.stream())
                        .distinct()
                        .toList();
        if (classes.size() == 1 && !ProbeTransformer.canProbe(type.getClassLoader(), type.getName())) {
            throw new UserException(
                    label + " can never be hit: the JDK's own classes cannot be stopped in. Break in its caller.");
        }
        agent.probing().probeLibrary(classes);
        CodePlace place = new CodePlace(
                label,
                classes,
                probe -> probe.has(Role.ENTRY)
                        && Members.isNamed(probe.method().info().name(), name));
        if (place.frames(agent).isEmpty()) {
            throw new UserException(
                    label
                            + " can never be hit: it is native, too large for probes, or implemented by no class of the project and by no proxy yet. Name a caller.");
        }
        return place;
    }

    /** Constructors and initializers are left out, because they make a test's fixtures. */
    public static CodePlace firstLineOfAnyMethod(String label) {
        return new CodePlace(
                label,
                List.of(),
                probe -> probe.has(Role.STEP)
                        && probe.method().isProject()
                        && !probe.method().info().name().startsWith("<"));
    }

    /** Another line of the same file. */
    public CodePlace onLine(int number) {
        return new CodePlace(
                label.replaceFirst(":\\d+$", "") + ":" + number,
                classes,
                probe -> probe.has(Role.BREAK) && probe.line() == number && isIn(classes, probe.sourceClass()),
                number);
    }

    /** The shape of the frame at each probe. */
    public List<Frame> frames(Agent agent) {
        return classes.stream()
                .flatMap(type -> agent.probes().methodsOf(type.getName()).stream()
                        .flatMap(method -> method.probes().stream())
                        .filter(matches)
                        .map(probe -> Frame.expectedAt(type, probe)))
                .toList();
    }

    /** A line of Kotlin may have been inlined into any class. */
    public boolean isIn(String className) {
        return classes.isEmpty() || (line > 0 && label.contains(".kt:")) || isIn(classes, className);
    }

    private static boolean isIn(List<Class<?>> classes, String className) {
        return classes.stream().anyMatch(type -> type.getName().equals(className));
    }
}
