package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.remote.wire.Secrets;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;

/** Checks a client's credentials, and throttles an address whose logins have failed. */
final class Authenticator {
    private static final long FIRST_DELAY_MILLIS = 250;
    private static final long LONGEST_DELAY_MILLIS = 4000;
    private static final int ADDRESSES_KEPT = 10_000;

    private static final class Failures {
        long delay;
        long nextTurn;
    }

    private final ServerConfig config;
    private final String token;
    private final Map<String, Failures> failed = new LinkedHashMap<>();

    /** {@code token} is empty if users have passwords. */
    Authenticator(ServerConfig config, String token) {
        this.config = config;
        this.token = token;
    }

    String secretKind() {
        return token.isEmpty() ? "password" : "token";
    }

    /** The wait comes before the check, so that guessing on many connections at once gains nothing. */
    void check(String user, String secret, InetSocketAddress from) throws IOException {
        pause(turnOf(from.getHostString()));
        tell("attempt", user, from);
        boolean right = isRight(user, secret);
        remember(from.getHostString(), right);
        tell(right ? "success" : "failure", user, from);
        if (!right) {
            // The name is left out, because people type passwords there.
            Audit.log("refused a login from " + from);
            pause(FIRST_DELAY_MILLIS);
            throw new ProtocolException(token.isEmpty() ? "wrong user or password" : "wrong token");
        }
    }

    private boolean isRight(String user, String secret) {
        BiPredicate<String, String> callback = config.authenticator;
        try {
            String expected = Secrets.withoutLineEnd(token.isEmpty() ? config.users.getOrDefault(user, "") : token);
            return callback != null
                    ? callback.test(user, secret)
                    : Secrets.match(Secrets.withoutLineEnd(secret), expected) && !expected.isEmpty();
        } catch (RuntimeException fault) {
            Audit.log("the authenticator threw " + fault.getClass().getName());
            return false;
        }
    }

    private void tell(String event, String user, InetSocketAddress from) {
        try {
            config.callbacks.getOrDefault(event, (name, address) -> {}).accept(user, from);
        } catch (RuntimeException fault) {
            Audit.log("the " + event + " callback threw " + fault);
        }
    }

    private synchronized long turnOf(String address) throws ProtocolException {
        Failures failures = failed.get(address);
        long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        if (failures == null) {
            return 0;
        }
        if (failures.nextTurn - now > 2 * LONGEST_DELAY_MILLIS) {
            throw new ProtocolException("too many failed logins from this address. Try again in a few seconds");
        }
        failures.nextTurn = Math.max(now, failures.nextTurn) + failures.delay;
        return failures.nextTurn - now;
    }

    private synchronized void remember(String address, boolean right) {
        Failures failures = requireNonNullElse(failed.remove(address), new Failures());
        if (!right) {
            failures.nextTurn =
                    failures.delay == 0 ? TimeUnit.NANOSECONDS.toMillis(System.nanoTime()) : failures.nextTurn;
            failures.delay = Math.min(LONGEST_DELAY_MILLIS, Math.max(FIRST_DELAY_MILLIS, 2 * failures.delay));
            failed.put(address, failures);
        }
        if (failed.size() > ADDRESSES_KEPT) {
            failed.remove(failed.keySet().iterator().next());
        }
    }

    private static void pause(long millis) throws IOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new InterruptedIOException("the server is closing");
        }
    }
}
