package io.github.junitpry.internal.session;

import io.github.junitpry.PryPlugin;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.extend.UserCommands;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.TextFile;
import io.github.junitpry.internal.text.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What a user has set up to run: plugins at the run's first stop, and rc files at each test's first. */
final class Startup {
    /** A provider that is broken in the same way each time would otherwise be met for ever. */
    private static final int MAX_FAILURES = 20;

    private Startup() {}

    static void installPlugins(Screen screen, @Nullable ClassLoader loader) {
        Iterator<PryPlugin> plugins =
                ServiceLoader.load(PryPlugin.class, loader).iterator();
        for (int failures = 0; failures < MAX_FAILURES; ) {
            String name = "a plugin";
            try {
                if (!plugins.hasNext()) {
                    return;
                }
                PryPlugin plugin = plugins.next();
                name = "plugin " + plugin.getClass().getName();
                plugin.install(HookRegistry.SHARED, UserCommands.SHARED);
            } catch (RuntimeException | Error failure) {
                failures++;
                screen.error(name + " failed and is skipped: " + failure
                        + (failure.getCause() == null ? "" : ": " + failure.getCause()));
            }
        }
    }

    static void runRcFiles(Repl repl) {
        for (Path file : List.of(UserFolders.config().resolve("pryrc"), projectRc())) {
            try {
                if (Files.exists(file)) {
                    TextFile rc = TextFile.read(file);
                    if (rc.text().indexOf('\0') >= 0) {
                        throw new IOException("it is not text");
                    }
                    rc.caution(file).ifPresent(repl.screen()::note);
                    if (!repl.play(withoutComments(rc.text()))) {
                        repl.screen().note("The error above is from " + file + ".");
                    }
                }
            } catch (IOException e) {
                repl.screen().error(Mistake.about("read", file, e).getMessage() + ". It is skipped.");
            }
        }
    }

    /** A line of a text block is no comment. */
    private static String withoutComments(String rc) {
        StringBuilder kept = new StringBuilder();
        for (String line : rc.lines().toList()) {
            boolean isComment = line.matches("\\s*#(?!\\{).*") && !endsInTextBlock(kept.toString());
            kept.append(isComment ? "" : line).append('\n');
        }
        return kept.toString();
    }

    private static boolean endsInTextBlock(String text) {
        return Tokens.of(text).last().open();
    }

    /** Maven runs tests in the module's folder. The file may be there, or in a parent module. */
    private static Path projectRc() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.exists(folder.resolve(".junit-pryrc"))
                && Files.exists(folder.resolveSibling("pom.xml"))
                && folder.getParent() != null) {
            folder = folder.getParent();
        }
        return folder.resolve(".junit-pryrc");
    }
}
