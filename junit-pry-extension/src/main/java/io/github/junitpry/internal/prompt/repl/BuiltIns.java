package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.breaks.BreakCommand;
import io.github.junitpry.internal.prompt.command.breaks.CatchCommand;
import io.github.junitpry.internal.prompt.command.breaks.TraceCommand;
import io.github.junitpry.internal.prompt.command.breaks.WatchCommand;
import io.github.junitpry.internal.prompt.command.fix.CdCauseCommand;
import io.github.junitpry.internal.prompt.command.fix.EditCommand;
import io.github.junitpry.internal.prompt.command.fix.GitCommitCommand;
import io.github.junitpry.internal.prompt.command.fix.NewTestCommand;
import io.github.junitpry.internal.prompt.command.fix.PinCommand;
import io.github.junitpry.internal.prompt.command.fix.ReloadCommand;
import io.github.junitpry.internal.prompt.command.fix.SaveTestCommand;
import io.github.junitpry.internal.prompt.command.fix.TryAgainCommand;
import io.github.junitpry.internal.prompt.command.fix.TryTestCommand;
import io.github.junitpry.internal.prompt.command.input.AliasCommand;
import io.github.junitpry.internal.prompt.command.input.ChangePromptCommand;
import io.github.junitpry.internal.prompt.command.input.DropInputCommand;
import io.github.junitpry.internal.prompt.command.input.HelpCommand;
import io.github.junitpry.internal.prompt.command.input.HistCommand;
import io.github.junitpry.internal.prompt.command.input.PlayCommand;
import io.github.junitpry.internal.prompt.command.input.RepeatCommand;
import io.github.junitpry.internal.prompt.command.input.ShellCommand;
import io.github.junitpry.internal.prompt.command.input.ShellModeCommand;
import io.github.junitpry.internal.prompt.command.input.ThemeCommand;
import io.github.junitpry.internal.prompt.command.leave.DisablePryCommand;
import io.github.junitpry.internal.prompt.command.leave.ExitCommand;
import io.github.junitpry.internal.prompt.command.leave.ExitProgramCommand;
import io.github.junitpry.internal.prompt.command.leave.RaiseUpCommand;
import io.github.junitpry.internal.prompt.command.look.CalleesCommand;
import io.github.junitpry.internal.prompt.command.look.CallersCommand;
import io.github.junitpry.internal.prompt.command.look.CatCommand;
import io.github.junitpry.internal.prompt.command.look.CdCommand;
import io.github.junitpry.internal.prompt.command.look.FindMethodCommand;
import io.github.junitpry.internal.prompt.command.look.LsCommand;
import io.github.junitpry.internal.prompt.command.look.NestingCommand;
import io.github.junitpry.internal.prompt.command.look.ShowDocCommand;
import io.github.junitpry.internal.prompt.command.look.ShowSourceCommand;
import io.github.junitpry.internal.prompt.command.look.StatCommand;
import io.github.junitpry.internal.prompt.command.look.WhereamiCommand;
import io.github.junitpry.internal.prompt.command.look.WtfCommand;
import io.github.junitpry.internal.prompt.command.past.BackCommand;
import io.github.junitpry.internal.prompt.command.past.ChangesCommand;
import io.github.junitpry.internal.prompt.command.past.GotoCommand;
import io.github.junitpry.internal.prompt.command.past.PresentCommand;
import io.github.junitpry.internal.prompt.command.past.StoryCommand;
import io.github.junitpry.internal.prompt.command.past.WhyCommand;
import io.github.junitpry.internal.prompt.command.remote.ErrorClassesCommand;
import io.github.junitpry.internal.prompt.command.remote.ErrorHistoryCommand;
import io.github.junitpry.internal.prompt.command.remote.LastErrorCommand;
import io.github.junitpry.internal.prompt.command.remote.MessageCommand;
import io.github.junitpry.internal.prompt.command.remote.ShowMetricsCommand;
import io.github.junitpry.internal.prompt.command.remote.WhoCommand;
import io.github.junitpry.internal.prompt.command.run.ContinueCommand;
import io.github.junitpry.internal.prompt.command.run.DebugCommand;
import io.github.junitpry.internal.prompt.command.run.FinishCommand;
import io.github.junitpry.internal.prompt.command.run.NextCommand;
import io.github.junitpry.internal.prompt.command.run.StepCommand;
import io.github.junitpry.internal.prompt.command.run.UntilCommand;
import io.github.junitpry.internal.prompt.command.stack.DownCommand;
import io.github.junitpry.internal.prompt.command.stack.FrameCommand;
import io.github.junitpry.internal.prompt.command.stack.ShowStackCommand;
import io.github.junitpry.internal.prompt.command.stack.ThreadCommand;
import io.github.junitpry.internal.prompt.command.stack.ThreadsCommand;
import io.github.junitpry.internal.prompt.command.stack.UpCommand;
import io.github.junitpry.internal.prompt.page.FailurePage;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Every built-in command, in the order that {@code help} lists them, and what each is handed. */
public final class BuiltIns {
    private record BuiltIn(CommandSpec manual, BiFunction<Stop, PromptParts, Command> create) {}

    private static final List<BuiltIn> ALL = List.of(
            new BuiltIn(NextCommand.MANUAL, (stop, prompt) -> new NextCommand(stop.mover())),
            new BuiltIn(StepCommand.MANUAL, (stop, prompt) -> new StepCommand(stop.mover())),
            new BuiltIn(FinishCommand.MANUAL, (stop, prompt) -> new FinishCommand(stop.mover())),
            new BuiltIn(UntilCommand.MANUAL, (stop, prompt) -> new UntilCommand(stop.mover(), stop.position())),
            new BuiltIn(ContinueCommand.MANUAL, (stop, prompt) -> new ContinueCommand(stop.mover())),
            new BuiltIn(DebugCommand.MANUAL, (stop, prompt) -> new DebugCommand(prompt.debugger())),
            new BuiltIn(WhyCommand.MANUAL, (stop, prompt) -> new WhyCommand(stop.questions(), prompt.screen())),
            new BuiltIn(ChangesCommand.MANUAL, (stop, prompt) -> new ChangesCommand(stop.questions(), prompt.screen())),
            new BuiltIn(
                    StoryCommand.MANUAL,
                    (stop, prompt) -> new StoryCommand(
                            stop.questions(),
                            () -> FailurePage.ofStop(stop),
                            prompt.user().folder(),
                            prompt.screen())),
            new BuiltIn(BackCommand.MANUAL, (stop, prompt) -> new BackCommand(stop.travel())),
            new BuiltIn(GotoCommand.MANUAL, (stop, prompt) -> new GotoCommand(stop.travel(), stop.questions())),
            new BuiltIn(PresentCommand.MANUAL, (stop, prompt) -> new PresentCommand(stop.travel())),
            new BuiltIn(
                    ExitCommand.MANUAL,
                    (stop, prompt) -> new ExitCommand(stop.control(), stop.position(), prompt.view())),
            new BuiltIn(DisablePryCommand.MANUAL, (stop, prompt) -> new DisablePryCommand(stop.control())),
            new BuiltIn(ExitProgramCommand.MANUAL, (stop, prompt) -> new ExitProgramCommand(stop.control())),
            new BuiltIn(RaiseUpCommand.MANUAL, (stop, prompt) -> new RaiseUpCommand(stop.control(), stop.evaluation())),
            new BuiltIn(
                    BreakCommand.MANUAL,
                    (stop, prompt) -> new BreakCommand(stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    CatchCommand.MANUAL,
                    (stop, prompt) -> new CatchCommand(
                            stop.evaluation(), stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    WatchCommand.MANUAL,
                    (stop, prompt) -> new WatchCommand(
                            stop.evaluation(),
                            stop.values(),
                            prompt.watches(),
                            stop.breakpoints(),
                            stop.breakpointSetter(),
                            prompt.screen())),
            new BuiltIn(
                    TraceCommand.MANUAL,
                    (stop, prompt) -> new TraceCommand(
                            stop.values(), stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    ShowStackCommand.MANUAL,
                    (stop, prompt) -> new ShowStackCommand(stop.position(), stop.values(), prompt.screen())),
            new BuiltIn(UpCommand.MANUAL, (stop, prompt) -> new UpCommand(stop.position(), prompt.view())),
            new BuiltIn(DownCommand.MANUAL, (stop, prompt) -> new DownCommand(stop.position(), prompt.view())),
            new BuiltIn(
                    FrameCommand.MANUAL,
                    (stop, prompt) ->
                            new FrameCommand(stop.position(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(ThreadsCommand.MANUAL, (stop, prompt) -> new ThreadsCommand(stop.threads(), prompt.screen())),
            new BuiltIn(
                    ThreadCommand.MANUAL,
                    (stop, prompt) -> new ThreadCommand(
                            stop.threads(), stop.travel(), stop.position(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    WhereamiCommand.MANUAL,
                    (stop, prompt) -> new WhereamiCommand(
                            stop.position(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    LsCommand.MANUAL,
                    (stop, prompt) ->
                            new LsCommand(stop.position(), stop.evaluation(), stop.values(), prompt.screen())),
            new BuiltIn(
                    CdCommand.MANUAL,
                    (stop, prompt) -> new CdCommand(
                            stop.position(),
                            stop.evaluation(),
                            prompt.additions().errors(),
                            prompt.view())),
            new BuiltIn(NestingCommand.MANUAL, (stop, prompt) -> new NestingCommand(stop.position(), prompt.screen())),
            new BuiltIn(
                    ShowSourceCommand.MANUAL,
                    (stop, prompt) -> new ShowSourceCommand(
                            stop.code(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    ShowDocCommand.MANUAL,
                    (stop, prompt) -> new ShowDocCommand(stop.code(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    StatCommand.MANUAL,
                    (stop, prompt) -> new StatCommand(stop.sources(), stop.code(), prompt.screen())),
            new BuiltIn(
                    FindMethodCommand.MANUAL,
                    (stop, prompt) -> new FindMethodCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CallersCommand.MANUAL,
                    (stop, prompt) -> new CallersCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CalleesCommand.MANUAL,
                    (stop, prompt) -> new CalleesCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CatCommand.MANUAL,
                    (stop, prompt) -> new CatCommand(
                            stop.exceptions(),
                            prompt.user().folder(),
                            prompt.view().listing(),
                            prompt.view(),
                            prompt.screen())),
            new BuiltIn(WtfCommand.MANUAL, (stop, prompt) -> new WtfCommand(stop.exceptions(), prompt.screen())),
            new BuiltIn(
                    HelpCommand.MANUAL,
                    (stop, prompt) -> new HelpCommand(prompt.user().commands(), prompt.screen())),
            new BuiltIn(
                    HistCommand.MANUAL,
                    (stop, prompt) -> new HistCommand(
                            prompt.session(),
                            prompt.user().history(),
                            prompt.user().folder(),
                            prompt.screen())),
            new BuiltIn(
                    PlayCommand.MANUAL,
                    (stop, prompt) -> new PlayCommand(
                            stop.position(),
                            stop.code(),
                            prompt.session(),
                            prompt.user().folder(),
                            prompt.expressions(),
                            prompt.screen())),
            new BuiltIn(
                    RepeatCommand.MANUAL,
                    (stop, prompt) ->
                            new RepeatCommand(prompt.session(), prompt.user().lastInput())),
            new BuiltIn(DropInputCommand.MANUAL, (stop, prompt) -> new DropInputCommand(prompt.screen())),
            new BuiltIn(
                    AliasCommand.MANUAL,
                    (stop, prompt) -> new AliasCommand(prompt.user().commands(), prompt.screen())),
            new BuiltIn(
                    ShellCommand.MANUAL,
                    (stop, prompt) -> new ShellCommand(
                            stop.reloads(), prompt.user().folder(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    ShellModeCommand.MANUAL,
                    (stop, prompt) ->
                            new ShellModeCommand(prompt.session(), prompt.user().prompt())),
            new BuiltIn(
                    ChangePromptCommand.MANUAL,
                    (stop, prompt) -> new ChangePromptCommand(prompt.session(), prompt.screen())),
            new BuiltIn(ThemeCommand.MANUAL, (stop, prompt) -> new ThemeCommand(prompt.screen())),
            new BuiltIn(
                    CdCauseCommand.MANUAL,
                    (stop, prompt) ->
                            new CdCauseCommand(stop.position(), stop.exceptions(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    EditCommand.MANUAL,
                    (stop, prompt) -> new EditCommand(
                            stop.position(),
                            stop.code(),
                            stop.exceptions(),
                            stop.reloads(),
                            prompt.user().folder(),
                            prompt.view(),
                            prompt.screen())),
            new BuiltIn(ReloadCommand.MANUAL, (stop, prompt) -> new ReloadCommand(stop.reloads(), prompt.screen())),
            new BuiltIn(
                    TryAgainCommand.MANUAL,
                    (stop, prompt) -> new TryAgainCommand(stop.reloads(), stop.travel(), prompt.screen())),
            new BuiltIn(PinCommand.MANUAL, (stop, prompt) -> new PinCommand(stop.pins(), prompt.view())),
            new BuiltIn(NewTestCommand.MANUAL, (stop, prompt) -> new NewTestCommand(stop.newTests(), prompt.screen())),
            new BuiltIn(TryTestCommand.MANUAL, (stop, prompt) -> new TryTestCommand(stop.newTests(), prompt.screen())),
            new BuiltIn(SaveTestCommand.MANUAL, (stop, prompt) -> new SaveTestCommand(stop.newTests(), prompt.view())),
            new BuiltIn(
                    GitCommitCommand.MANUAL,
                    (stop, prompt) -> new GitCommitCommand(stop.reloads(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    WhoCommand.MANUAL,
                    (stop, prompt) -> new WhoCommand(prompt.additions().clients(), prompt.screen())),
            new BuiltIn(
                    MessageCommand.TO_THIS_OBJECT,
                    (stop, prompt) ->
                            new MessageCommand(prompt.additions().clients(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    MessageCommand.TO_EVERYONE,
                    (stop, prompt) ->
                            new MessageCommand(prompt.additions().clients(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    ErrorHistoryCommand.MANUAL,
                    (stop, prompt) -> new ErrorHistoryCommand(prompt.additions().errors(), prompt.screen())),
            new BuiltIn(
                    ErrorClassesCommand.MANUAL,
                    (stop, prompt) -> new ErrorClassesCommand(prompt.additions().errors(), prompt.screen())),
            new BuiltIn(
                    LastErrorCommand.MANUAL,
                    (stop, prompt) -> new LastErrorCommand(
                            stop.evaluation(), prompt.additions().errors(), prompt.screen())),
            new BuiltIn(
                    ShowMetricsCommand.MANUAL,
                    (stop, prompt) -> new ShowMetricsCommand(prompt.additions().metrics(), prompt.screen())));

    private BuiltIns() {}

    public static List<CommandSpec> manuals() {
        return ALL.stream().map(BuiltIn::manual).toList();
    }

    /** Those that work on a served object. */
    static List<CommandSpec> manualsWithoutAStop() {
        Set<CommandSpec.Group> groups =
                EnumSet.of(CommandSpec.Group.LOOK, CommandSpec.Group.INPUT, CommandSpec.Group.REMOTE);
        return manuals().stream()
                .filter(manual -> groups.contains(manual.group())
                        || manual == ExitCommand.MANUAL
                        || manual == ThreadsCommand.MANUAL)
                .toList();
    }

    static Command create(CommandSpec manual, Stop stop, PromptParts prompt) {
        for (BuiltIn each : ALL) {
            if (each.manual() == manual) {
                return each.create().apply(stop, prompt);
            }
        }
        throw new IllegalArgumentException(manual.name());
    }
}
