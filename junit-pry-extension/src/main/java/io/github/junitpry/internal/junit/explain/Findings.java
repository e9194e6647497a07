package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.internal.base.settings.PlatformProperties;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.prove.Proof;
import io.github.junitpry.internal.debug.prove.Prover;
import io.github.junitpry.internal.debug.report.PublicCopy;
import io.github.junitpry.internal.junit.run.ExplanationSink;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Collects what a recorded run shows of each failure, within the time that is left. */
final class Findings implements ExplanationSink {
    private static final int MOST_PROOFS = 3;

    private final SecretMask secrets;
    private final ClassLoader loader;
    /** The failures of the first run by their keys; null if this is the first run. */
    private final @Nullable Map<String, FailedTest> expected;

    private final Map<String, Optional<Explanation>> explained = new ConcurrentHashMap<>();
    private final Map<String, FailureSignature> others = new ConcurrentHashMap<>();
    private final AtomicLong nanosLeft;
    private final Map<String, Proof> proofs = new ConcurrentHashMap<>();
    /** The best line of each failure that has a proof. Another failure with that line will be in its group. */
    private final Set<String> linesProved = new HashSet<>();

    Findings(SecretMask secrets, ClassLoader loader, @Nullable Map<String, FailedTest> expected, Duration limit) {
        this.secrets = secrets;
        this.loader = loader;
        this.expected = expected;
        this.nanosLeft = new AtomicLong(limit.toNanos());
    }

    @Override
    public boolean wants(String testId, Throwable failure) {
        FailedTest first = expected == null ? null : expected.get(testId);
        if (first != null) {
            FailureSignature second =
                    FailureSignature.of(failure, first.node().name().container(), loader);
            if (!second.isSameAs(first.signature())) {
                others.put(testId, second);
                return false;
            }
        }
        return (expected == null || first != null) && nanosLeft.get() > 0;
    }

    @Override
    public void explain(String testId, Stop stop) {
        long start = System.nanoTime();
        try {
            if (stop.questions().isFailureUnrecorded()) {
                return;
            }
            Explanation why = stop.questions().why("", false);
            if (ReportOutput.isAskedFor()) {
                stop.questions().leftByOtherTests().forEach(ReportOutput::addLeft);
            }
            Set<String> named = stop.questions().textsNamed(SecretMask::isSecretName);
            synchronized (secrets) {
                secrets.addNamed(PlatformProperties.asMap(System.getProperties()));
                named.forEach(secrets::add);
                explained.put(testId, Optional.of(new PublicCopy(secrets).of(why)));
            }
        } catch (UserException notRecorded) {
            explained.put(testId, Optional.empty());
        } finally {
            explained.putIfAbsent(testId, Optional.empty());
            nanosLeft.addAndGet(start - System.nanoTime());
        }
        if (!StartProperties.get(ReportOutput.PROVES).isEmpty()) {
            explanationOf(testId).ifPresent(why -> prove(testId, why, stop));
        }
    }

    private void prove(String testId, Explanation why, Stop stop) {
        if (linesProved.size() < MOST_PROOFS
                && linesProved.add(
                        why.ranked().stream().findFirst().map(RankedLine::key).orElse(testId))) {
            try {
                proofs.put(testId, stop.prove(Prover.Progress.NONE));
            } catch (IOException | UserException cannotRun) {
                proofs.put(testId, new Proof(List.of(), Proof.Ending.CANNOT_RUN, 0, 0, 0));
            }
        }
    }

    Map<String, Proof> proofs() {
        return proofs;
    }

    /** Whether the test has failed in the recorded run as it did in the build's. */
    boolean hasSeen(String testId) {
        return explained.containsKey(testId);
    }

    /** Empty if the failure came through no recorded line. */
    Optional<Explanation> explanationOf(String testId) {
        return explained.getOrDefault(testId, Optional.empty());
    }

    /** How the second run failed, if that was in another way. */
    @Nullable
    FailureSignature otherFailureOf(String testId) {
        return others.get(testId);
    }

    boolean isOutOfTime() {
        return nanosLeft.get() <= 0;
    }
}
