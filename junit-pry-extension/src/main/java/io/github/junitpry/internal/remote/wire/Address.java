package io.github.junitpry.internal.remote.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL such as {@code prys://user:secret@host:6463/server#fingerprint}. Absent parts are empty.
 *
 * @param port {@link #AUTO} for the next free one
 * @param server one that a broker knows
 */
public record Address(
        boolean tls, String user, String secret, String host, int port, String server, String fingerprint) {
    public static final int AUTO = -1;
    public static final int BROKER_PORT = 6462;
    private static final Pattern FORM = Pattern.compile(
            "(?i)pry(s)?://(?:([^:@/]*)(?::(.*))?@)?(\\[[\\da-f:.]+]|[\\w.-]+)(?::(auto|\\d{1,5}))?(?:/([^#@]*))?(?:#([\\da-f:]*))?");

    /** The text is not repeated in the error, because it may hold a secret. */
    public static Address parse(String text, int defaultPort) {
        Matcher parts = FORM.matcher(text.strip());
        String port = parts.matches() ? requireNonNullElse(parts.group(5), String.valueOf(defaultPort)) : "";
        if (port.isEmpty() || (!port.equalsIgnoreCase("auto") && Integer.parseInt(port) > 0xFFFF)) {
            throw new UserException(
                    "this is not a URL of the form pry://[user[:secret]@]host[:port], or prys:// for TLS.");
        }
        return new Address(
                parts.group(1) != null,
                decoded(parts.group(2)),
                decoded(parts.group(3)),
                parts.group(4),
                port.equalsIgnoreCase("auto") ? AUTO : Integer.parseInt(port),
                decoded(parts.group(6)),
                normal(requireNonNullElse(parts.group(7), "")));
    }

    private static String decoded(@Nullable String part) {
        return part == null
                ? ""
                : URLDecoder.decode(part.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    private static String normal(String fingerprint) {
        return fingerprint.replace(":", "").toLowerCase(Locale.ROOT);
    }

    /** Fills in what the URL lacks. */
    public Address orElse(String otherUser, String otherSecret, String otherFingerprint) {
        return new Address(
                tls,
                user.isEmpty() ? otherUser : user,
                secret.isEmpty() ? otherSecret : secret,
                host,
                port,
                server,
                fingerprint.isEmpty() ? normal(otherFingerprint) : fingerprint);
    }

    /** With neither user nor secret. */
    @Override
    public String toString() {
        return (tls ? "prys://" : "pry://") + host + ":" + (port == AUTO ? "auto" : String.valueOf(port));
    }

    /** All that a client needs, to be printed once. */
    public String withAccess(String token, String certificate) {
        return toString().replace("//", token.isEmpty() ? "//" : "//:" + token + "@")
                + (certificate.isEmpty() ? "" : "#" + certificate);
    }
}
