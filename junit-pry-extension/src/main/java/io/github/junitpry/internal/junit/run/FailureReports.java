package io.github.junitpry.internal.junit.run;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.prompt.page.FailurePage;
import io.github.junitpry.internal.prompt.page.PageFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Leaves a page for each failed test in the folder of {@code junit.pry.report}. */
public final class FailureReports {
    private final Run run;
    private final Path path;
    private final PageFolder folder;
    private final AtomicBoolean hasWarned = new AtomicBoolean();
    private final Map<String, Path> written = new ConcurrentHashMap<>();

    FailureReports(Run run) {
        this.run = run;
        this.path = new File(run.settings().text(SettingKey.REPORT)).toPath().toAbsolutePath();
        this.folder = new PageFolder(path);
    }

    /** Call it on the thread that started the test. */
    void write(Stop stop, String testId, String title) {
        try {
            Path page = folder.write(testId, title, FailurePage.of(stop, title, run.isSecondRun()));
            if (run.isExplaining()) {
                written.put(testId, page);
            } else {
                run.print(title + " failed. Its page is " + page);
            }
        } catch (IOException e) {
            warnOnce(e);
        } catch (RuntimeException | LinkageError | VirtualMachineError fault) {
            run.say("no page was written for " + title + ", because of " + fault + ".");
        }
    }

    /** The page of a failure that is explained, which names it itself. */
    public @Nullable Path pageOf(String testId) {
        return written.get(testId);
    }

    /** Takes away the page of its earlier failure. */
    public void passed(String testId) {
        try {
            folder.remove(testId);
        } catch (IOException e) {
            warnOnce(e);
        }
    }

    private void warnOnce(IOException cause) {
        if (!hasWarned.getAndSet(true)) {
            run.say(UserException.about("write to", path, cause).getMessage()
                    + ". Failures leave no page. Give junit.pry.report another folder.");
        }
    }
}
