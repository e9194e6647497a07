package io.github.junitpry.internal.jupiter;

import io.github.junitpry.agent.install.EarlyStart;
import io.github.junitpry.internal.run.HeadStart;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.settings.Settings;

/** With {@code -javaagent}, gets ready for a stop before the tests are known, if the project looks as if it has one. */
public final class EarlyGuess implements EarlyStart {
    /** Called by the agent's service loader. */
    public EarlyGuess() {}

    @Override
    public void run() {
        Settings settings = Settings.beforeJUnit();
        if (settings.mode() == Settings.Mode.ON && (settings.isSet(SettingKey.TESTS) || settings.isSet(SettingKey.BREAK)
                || ProjectScan.FOR_ANNOTATIONS.finds(ClassLoader.getSystemClassLoader()))) {
            HeadStart.begin();
        }
    }
}
