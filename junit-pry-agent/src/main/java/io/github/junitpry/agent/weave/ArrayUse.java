package io.github.junitpry.agent.weave;

import java.util.List;
import java.util.Set;

/** Classifies what a method outside the project may do to an array argument. */
enum ArrayUse {
    /** It reads the array, or logs its own writes. */
    READS,
    /** It may write to the array until it returns. */
    FILLS,
    /** It may also keep the array, and write to it later. This is assumed of any method that is not known. */
    KEEPS;

    /** The JDK's methods that write into an array argument, besides those that begin with {@code read}. */
    private static final Set<String> JDK_FILLERS = Set.of(
            "fill",
            "sort",
            "arraycopy",
            "getChars",
            "getBytes",
            "get",
            "nextBytes",
            "toArray",
            "toChars",
            "copyInto",
            "digest",
            "doFinal",
            "update",
            "sign",
            "inflate",
            "deflate",
            "encode",
            "decode");

    /** In these packages of the JDK, only the fillers and {@code wrap} lead to a write. */
    private static final List<String> KNOWN =
            List.of("java/lang/", "java/util/", "java/io/", "java/nio/", "java/math/", "java/text/", "java/security/");

    /** These only read the arrays that tests hand them. */
    private static final List<String> READERS =
            List.of("org/junit/", "org/assertj/", "org/hamcrest/", "org/mockito/", "kotlin/jvm/");

    static ArrayUse of(String owner, String name, String descriptor) {
        if (JdkBarriers.logsItsArray(owner, name, descriptor) || startsWithAny(owner, READERS)) {
            return READS;
        }
        if (!owner.startsWith("java/") && !owner.startsWith("javax/")) {
            return KEEPS;
        }
        if (JDK_FILLERS.contains(name) || name.startsWith("read")) {
            return FILLS;
        }
        boolean isKnown = startsWithAny(owner, KNOWN)
                && !name.equals("wrap")
                && !owner.startsWith("java/lang/foreign/")
                && !owner.equals("java/lang/invoke/MethodHandle");
        return isKnown ? READS : KEEPS;
    }

    private static boolean startsWithAny(String name, List<String> prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
