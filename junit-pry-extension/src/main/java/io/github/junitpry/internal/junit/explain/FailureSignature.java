package io.github.junitpry.internal.junit.explain;

import static java.util.Objects.requireNonNullElse;

import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What tells whether two runs of a test failed in the same way. It holds no object of the test's.
 *
 * @param chain the failure and then its causes
 */
record FailureSignature(List<Thrown> chain) {
    /** {@code frames} are the innermost of those in the project's class folders. */
    record Thrown(String type, String message, List<StackTraceElement> frames) {}

    private static final int FRAMES = 6;
    private static final int LONGEST_MESSAGE = 2000;

    /** What differs between any two runs: identity hashes, generated names, ids, times, ports and temporary folders. */
    private static final Pattern INCIDENTAL = Pattern.compile(String.join(
            "|",
            "@\\p{XDigit}{4,8}\\b",
            "hashCode: \\d+",
            "\\$\\$Lambda[\\w$/]*|\\$MockitoMock\\$\\w+",
            "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}",
            "\\d\\d:\\d\\d:\\d\\d([.,]\\d+)?",
            "(?<=localhost:|127\\.0\\.0\\.1:)\\d+",
            "\\d{13,}",
            "(?<=exceeded timeout of \\d{1,9} ms by )\\d+"));

    static FailureSignature of(Throwable failure, String testClass, ClassLoader loader) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Thrown> chain = new ArrayList<>();
        for (Throwable each = failure; each != null && seen.add(each); each = each.getCause()) {
            chain.add(new Thrown(each.getClass().getName(), messageOf(each), framesOf(each, testClass, loader)));
        }
        return new FailureSignature(chain);
    }

    private static String messageOf(Throwable failure) {
        try {
            String message = requireNonNullElse(failure.getMessage(), "");
            return message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
        } catch (RuntimeException ownCode) {
            return "";
        }
    }

    /** What lies below the test depends on the launcher, and on whether the trace has been pruned yet. */
    private static List<StackTraceElement> framesOf(Throwable failure, String testClass, ClassLoader loader) {
        List<StackTraceElement> all = List.of(failure.getStackTrace());
        int last = all.stream().map(StackTraceElement::getClassName).toList().lastIndexOf(testClass);
        return all.subList(0, last < 0 ? all.size() : last + 1).stream()
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.platform.launcher."))
                .filter(frame -> !frame.getClassName().matches("(java|jdk|org\\.junit|io\\.github\\.junitpry)\\..*"))
                .filter(frame -> isInAFolder(frame.getClassName(), loader))
                .limit(FRAMES)
                .toList();
    }

    private static boolean isInAFolder(String className, ClassLoader loader) {
        URL file = loader.getResource(className.replace('.', '/') + ".class");
        return file != null && file.getProtocol().equals("file");
    }

    Thrown outermost() {
        return chain.get(0);
    }

    Thrown root() {
        return chain.get(chain.size() - 1);
    }

    boolean isSameAs(FailureSignature other) {
        return isSame(outermost(), other.outermost()) && isSame(root(), other.root());
    }

    private static boolean isSame(Thrown one, Thrown other) {
        // The JIT throws an exception that it has often thrown without a message or a trace.
        boolean isBare = Stream.of(one, other)
                .anyMatch(each -> each.message().isEmpty() && each.frames().isEmpty());
        // Where a test is when its time is up, and where its stack overflows, is a matter of chance.
        boolean isAnywhere = one.type().matches(".*(Time(d)?[oO]ut|Interrupted|StackOverflow|OutOfMemory)\\w*");
        return one.type().equals(other.type())
                && (isBare || steadyPartOf(one.message()).equals(steadyPartOf(other.message())))
                && (isBare || isAnywhere || placesOf(one).equals(placesOf(other)));
    }

    static String steadyPartOf(String message) {
        String steady = INCIDENTAL.matcher(message).replaceAll("");
        // Where a long message was cut depends on the length of what was taken out.
        return steady.substring(0, Math.min(steady.length(), LONGEST_MESSAGE / 2));
    }

    static List<String> placesOf(Thrown thrown) {
        return thrown.frames().stream()
                .map(frame -> frame.getClassName() + ":" + frame.getLineNumber())
                .toList();
    }

    String headline() {
        return outermost().type()
                + (outermost().message().isEmpty()
                        ? ""
                        : ": " + outermost().message().strip());
    }
}
