package io.github.junitpry.internal.junit.platform;

import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Tells when a JVM's last test has ended, which no event of a test plan does: a build may run one plan for each class. */
public final class PrySessionListener implements LauncherSessionListener {
    /** Called by JUnit's service loader. */
    public PrySessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        JUnitFramework.INSTANCE.build().sessionOpened(session);
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
        JUnitFramework.INSTANCE.build().sessionClosed(session);
    }
}
