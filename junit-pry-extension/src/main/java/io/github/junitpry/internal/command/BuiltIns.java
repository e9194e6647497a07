package io.github.junitpry.internal.command;

import io.github.junitpry.internal.command.breaks.BreakCommand;
import io.github.junitpry.internal.command.breaks.CatchCommand;
import io.github.junitpry.internal.command.breaks.TraceCommand;
import io.github.junitpry.internal.command.breaks.WatchCommand;
import io.github.junitpry.internal.command.fix.CdCauseCommand;
import io.github.junitpry.internal.command.fix.EditCommand;
import io.github.junitpry.internal.command.fix.NewTestCommand;
import io.github.junitpry.internal.command.fix.PinCommand;
import io.github.junitpry.internal.command.fix.ReloadCommand;
import io.github.junitpry.internal.command.fix.SaveTestCommand;
import io.github.junitpry.internal.command.fix.TryAgainCommand;
import io.github.junitpry.internal.command.fix.TryTestCommand;
import io.github.junitpry.internal.command.input.AliasCommand;
import io.github.junitpry.internal.command.input.ChangePromptCommand;
import io.github.junitpry.internal.command.input.DropInputCommand;
import io.github.junitpry.internal.command.input.HelpCommand;
import io.github.junitpry.internal.command.input.HistCommand;
import io.github.junitpry.internal.command.input.PlayCommand;
import io.github.junitpry.internal.command.input.RepeatCommand;
import io.github.junitpry.internal.command.input.ShellCommand;
import io.github.junitpry.internal.command.input.ShellModeCommand;
import io.github.junitpry.internal.command.input.ThemeCommand;
import io.github.junitpry.internal.command.leave.DisablePryCommand;
import io.github.junitpry.internal.command.leave.ExitCommand;
import io.github.junitpry.internal.command.leave.ExitProgramCommand;
import io.github.junitpry.internal.command.leave.RaiseUpCommand;
import io.github.junitpry.internal.command.look.CallersCommand;
import io.github.junitpry.internal.command.look.CatCommand;
import io.github.junitpry.internal.command.look.CdCommand;
import io.github.junitpry.internal.command.look.FindMethodCommand;
import io.github.junitpry.internal.command.look.LsCommand;
import io.github.junitpry.internal.command.look.NestingCommand;
import io.github.junitpry.internal.command.look.ShowDocCommand;
import io.github.junitpry.internal.command.look.ShowSourceCommand;
import io.github.junitpry.internal.command.look.StatCommand;
import io.github.junitpry.internal.command.look.WhereamiCommand;
import io.github.junitpry.internal.command.look.WtfCommand;
import io.github.junitpry.internal.command.remote.ErrorClassesCommand;
import io.github.junitpry.internal.command.remote.ErrorHistoryCommand;
import io.github.junitpry.internal.command.remote.LastErrorCommand;
import io.github.junitpry.internal.command.remote.MessageCommand;
import io.github.junitpry.internal.command.remote.ShowMetricsCommand;
import io.github.junitpry.internal.command.run.ContinueCommand;
import io.github.junitpry.internal.command.run.FinishCommand;
import io.github.junitpry.internal.command.run.NextCommand;
import io.github.junitpry.internal.command.run.StepCommand;
import io.github.junitpry.internal.command.run.UntilCommand;
import io.github.junitpry.internal.command.stack.DownCommand;
import io.github.junitpry.internal.command.stack.FrameCommand;
import io.github.junitpry.internal.command.stack.ShowStackCommand;
import io.github.junitpry.internal.command.stack.ThreadsCommand;
import io.github.junitpry.internal.command.stack.UpCommand;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Every built-in command, in the order that {@code help} lists them. */
public final class BuiltIns {
    private BuiltIns() {}

    public static List<Command> all() {
        return List.of(
                new NextCommand(),
                new StepCommand(),
                new FinishCommand(),
                new UntilCommand(),
                new ContinueCommand(),
                new ExitCommand(),
                new DisablePryCommand(),
                new ExitProgramCommand(),
                new RaiseUpCommand(),
                new BreakCommand(),
                new CatchCommand(),
                new WatchCommand(),
                new TraceCommand(),
                new ShowStackCommand(),
                new UpCommand(),
                new DownCommand(),
                new FrameCommand(),
                new ThreadsCommand(),
                new WhereamiCommand(),
                new LsCommand(),
                new CdCommand(),
                new NestingCommand(),
                new ShowSourceCommand(),
                new ShowDocCommand(),
                new StatCommand(),
                new FindMethodCommand(),
                new CallersCommand(),
                new CatCommand(),
                new WtfCommand(),
                new HelpCommand(),
                new HistCommand(),
                new PlayCommand(),
                new RepeatCommand(),
                new DropInputCommand(),
                new AliasCommand(),
                new ShellCommand(),
                new ShellModeCommand(),
                new ChangePromptCommand(),
                new ThemeCommand(),
                new CdCauseCommand(),
                new EditCommand(),
                new ReloadCommand(),
                new TryAgainCommand(),
                new PinCommand(),
                new NewTestCommand(),
                new TryTestCommand(),
                new SaveTestCommand(),
                new MessageCommand(false),
                new MessageCommand(true),
                new ErrorHistoryCommand(),
                new ErrorClassesCommand(),
                new LastErrorCommand(),
                new ShowMetricsCommand());
    }

    /** Those that work on a served object. */
    public static List<Command> withoutAStop() {
        Set<Manual.Group> groups = EnumSet.of(Manual.Group.LOOK, Manual.Group.INPUT, Manual.Group.REMOTE);
        return all().stream()
                .filter(command -> groups.contains(command.manual().group())
                        || command instanceof ExitCommand
                        || command instanceof ThreadsCommand)
                .toList();
    }
}
