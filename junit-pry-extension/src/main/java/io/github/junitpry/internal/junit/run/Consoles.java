package io.github.junitpry.internal.junit.run;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.RunningBuild;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.console.ScriptConsole;
import io.github.junitpry.internal.prompt.console.StandardInput;
import io.github.junitpry.internal.prompt.console.StdioConsole;
import io.github.junitpry.internal.prompt.console.Transcript;
import io.github.junitpry.internal.prompt.terminal.LineTerminal;
import io.github.junitpry.internal.prompt.terminal.TerminalConsole;
import io.github.junitpry.internal.remote.server.AttachConsole;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Opens the screen that the settings ask for. */
final class Consoles {
    private Consoles() {}

    static Screen open(Run run) {
        Settings settings = run.settings();
        Consumer<String> transcript = settings.isSet(SettingKey.TRANSCRIPT) && !wouldOverwriteScript(run)
                ? new Transcript(new File(settings.text(SettingKey.TRANSCRIPT)).toPath(), startOfBuild(), run::say)
                : text -> {};
        return new Screen(console(run), transcript);
    }

    private static boolean wouldOverwriteScript(Run run) {
        Path transcript = new File(run.settings().text(SettingKey.TRANSCRIPT)).toPath();
        try {
            if (run.settings().isSet(SettingKey.SCRIPT)
                    && Files.isRegularFile(transcript)
                    && Files.isSameFile(transcript, new File(run.settings().text(SettingKey.SCRIPT)).toPath())) {
                run.say("junit.pry.transcript names the script, " + transcript
                        + ", so no transcript is written. Name another file.");
                return true;
            }
        } catch (IOException noSuchScript) {
            // That is reported as it is read.
        }
        return false;
    }

    private static Console console(Run run) {
        Settings settings = run.settings();
        if (settings.isSet(SettingKey.SCRIPT)) {
            return new ScriptConsole(script(run), run.out());
        }
        if (settings.is(SettingKey.CONSOLE, "stdio")) {
            if (!isSurefireFork()) {
                return new StdioConsole(System.in, run.out());
            }
            run.say(
                    "junit.pry.console=stdio cannot work in a JVM that Surefire forked, which has no standard input of its own. Add -DforkCount=0.");
        }
        // Gradle would draw its progress bar over a prompt in its terminal.
        boolean prefersAttach = settings.is(SettingKey.CONSOLE, "attach")
                || (RunningBuild.isGradle() && !settings.is(SettingKey.CONSOLE, "tty"));
        boolean mayUseTerminal = !prefersAttach && !settings.isSet(SettingKey.REMOTE);
        boolean onWindows = File.separatorChar == '\\';
        // An IDE that was started from a terminal hands it down, but no one looks there.
        boolean inIde = mayUseTerminal && !settings.is(SettingKey.CONSOLE, "tty") && isUnderIde();
        if (mayUseTerminal && !inIde) {
            if (onWindows && StandardInput.isTerminal()) {
                return new LineTerminal();
            }
            try {
                return new TerminalConsole();
            } catch (IOException e) {
                if (settings.is(SettingKey.CONSOLE, "tty")) {
                    return withoutKeyboard(run, e.getMessage() + ", and junit.pry.console is tty");
                }
            }
        }
        try {
            // The terminal of Git Bash is a pair of pipes. In a fork of Surefire's, they carry its protocol.
            return (inIde || (onWindows && mayUseTerminal)) && !isSurefireFork()
                    ? AttachConsole.besideStandardInput(run.newServerConfig(), run::print, run.out())
                    : AttachConsole.open(run.newServerConfig(), run::print);
        } catch (IOException | UserException | UnsupportedOperationException e) {
            return withoutKeyboard(run, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        }
    }

    private static Console withoutKeyboard(Run run, String reason) {
        run.say("cannot open a prompt: " + reason
                + ". Stops go on at once. Run the tests in a terminal, or set junit.pry.script.");
        return new ScriptConsole(List.of(), run.out());
    }

    private static List<String> script(Run run) {
        Path path = new File(run.settings().text(SettingKey.SCRIPT)).toPath();
        try {
            TextFile file = TextFile.read(path);
            file.encodingWarning(path).ifPresent(run::say);
            return file.lines();
        } catch (IOException e) {
            run.say(UserException.about("read the script", path.toAbsolutePath(), e)
                            .getMessage() + ". Check junit.pry.script. Stops go on at once.");
            return List.of();
        }
    }

    /** Eclipse's runner is also that of VS Code. IntelliJ and NetBeans give Maven a property, which reaches its forks. */
    private static boolean isUnderIde() {
        String command = StartProperties.get("sun.java.command");
        return command.contains("org.eclipse.jdt.internal.junit.runner.RemoteTestRunner")
                || command.startsWith("com.intellij.rt.")
                || !StartProperties.get("idea.version").isEmpty()
                || StartProperties.get("maven.ext.class.path").contains("netbeans-eventspy");
    }

    private static boolean isSurefireFork() {
        return StartProperties.get("sun.java.command")
                .matches("(?s).*(surefirebooter|surefire\\.booter\\.ForkedBooter|surefireargs).*");
    }

    /** When Maven started, if this is one of its forks; else now. */
    private static Instant startOfBuild() {
        return Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        each -> each.flatMap(ProcessHandle::parent))
                .flatMap(Optional::stream)
                .filter(process ->
                        isSurefireFork() && process.info().command().orElse("").matches(".*java(\\.exe)?"))
                .findFirst()
                .flatMap(maven -> maven.info().startInstant())
                .map(start -> start.plusSeconds(1))
                .orElse(Instant.MAX);
    }
}
