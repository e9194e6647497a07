package io.github.junitpry.internal.remote.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes and compares tokens. */
public final class Secrets {
    private static final int BYTES = 20;

    private Secrets() {}

    public static String random() {
        byte[] bytes = new byte[BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** A secret that came from a file, or was pasted, often ends in a line end that is no part of it. */
    public static String withoutLineEnd(String secret) {
        return secret.replaceFirst("[\r\n]+\\z", "");
    }

    /** Takes a time that depends only on the length of {@code given}. */
    public static boolean match(String given, String right) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), right.getBytes(UTF_8));
    }
}
