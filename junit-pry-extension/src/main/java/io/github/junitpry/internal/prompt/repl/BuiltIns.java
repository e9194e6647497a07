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
import io.github.junitpry.internal.prompt.command.past.ProveRequest;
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
    private record BuiltIn(CommandSpec spec, BiFunction<Stop, PromptParts, Command> create) {}

    private static final List<BuiltIn> ALL = List.of(
            new BuiltIn(NextCommand.SPEC, (stop, prompt) -> new NextCommand(stop.forwardMoves())),
            new BuiltIn(StepCommand.SPEC, (stop, prompt) -> new StepCommand(stop.forwardMoves())),
            new BuiltIn(FinishCommand.SPEC, (stop, prompt) -> new FinishCommand(stop.forwardMoves())),
            new BuiltIn(UntilCommand.SPEC, (stop, prompt) -> new UntilCommand(stop.forwardMoves(), stop.position())),
            new BuiltIn(ContinueCommand.SPEC, (stop, prompt) -> new ContinueCommand(stop.forwardMoves())),
            new BuiltIn(DebugCommand.SPEC, (stop, prompt) -> new DebugCommand(prompt.debugger())),
            new BuiltIn(
                    WhyCommand.SPEC,
                    (stop, prompt) -> new WhyCommand(
                            stop.questions(),
                            stop.memory(),
                            prompt.session()::run,
                            new ProveRequest(stop::prove, prompt.screen()),
                            prompt.screen())),
            new BuiltIn(ChangesCommand.SPEC, (stop, prompt) -> new ChangesCommand(stop.questions(), prompt.screen())),
            new BuiltIn(
                    StoryCommand.SPEC,
                    (stop, prompt) -> new StoryCommand(
                            stop.questions(),
                            () -> FailurePage.ofStop(stop),
                            prompt.user().folder(),
                            prompt.screen())),
            new BuiltIn(BackCommand.SPEC, (stop, prompt) -> new BackCommand(stop.travel())),
            new BuiltIn(GotoCommand.SPEC, (stop, prompt) -> new GotoCommand(stop.travel(), stop.questions())),
            new BuiltIn(PresentCommand.SPEC, (stop, prompt) -> new PresentCommand(stop.travel())),
            new BuiltIn(
                    ExitCommand.SPEC,
                    (stop, prompt) -> new ExitCommand(stop.control(), stop.position(), prompt.view())),
            new BuiltIn(DisablePryCommand.SPEC, (stop, prompt) -> new DisablePryCommand(stop.control())),
            new BuiltIn(ExitProgramCommand.SPEC, (stop, prompt) -> new ExitProgramCommand(stop.control())),
            new BuiltIn(RaiseUpCommand.SPEC, (stop, prompt) -> new RaiseUpCommand(stop.control(), stop.evaluation())),
            new BuiltIn(
                    BreakCommand.SPEC,
                    (stop, prompt) -> new BreakCommand(stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    CatchCommand.SPEC,
                    (stop, prompt) -> new CatchCommand(
                            stop.evaluation(), stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    WatchCommand.SPEC,
                    (stop, prompt) -> new WatchCommand(
                            stop.evaluation(),
                            stop.values(),
                            prompt.watches(),
                            stop.breakpoints(),
                            stop.breakpointSetter(),
                            prompt.screen())),
            new BuiltIn(
                    TraceCommand.SPEC,
                    (stop, prompt) -> new TraceCommand(
                            stop.values(), stop.breakpoints(), stop.breakpointSetter(), prompt.screen())),
            new BuiltIn(
                    ShowStackCommand.SPEC,
                    (stop, prompt) -> new ShowStackCommand(stop.position(), stop.values(), prompt.screen())),
            new BuiltIn(UpCommand.SPEC, (stop, prompt) -> new UpCommand(stop.position(), prompt.view())),
            new BuiltIn(DownCommand.SPEC, (stop, prompt) -> new DownCommand(stop.position(), prompt.view())),
            new BuiltIn(
                    FrameCommand.SPEC,
                    (stop, prompt) ->
                            new FrameCommand(stop.position(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(ThreadsCommand.SPEC, (stop, prompt) -> new ThreadsCommand(stop.threads(), prompt.screen())),
            new BuiltIn(
                    ThreadCommand.SPEC,
                    (stop, prompt) -> new ThreadCommand(
                            stop.threads(), stop.travel(), stop.position(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    WhereamiCommand.SPEC,
                    (stop, prompt) -> new WhereamiCommand(
                            stop.position(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    LsCommand.SPEC,
                    (stop, prompt) ->
                            new LsCommand(stop.position(), stop.evaluation(), stop.values(), prompt.screen())),
            new BuiltIn(
                    CdCommand.SPEC,
                    (stop, prompt) -> new CdCommand(
                            stop.position(),
                            stop.evaluation(),
                            prompt.extensions().errors(),
                            prompt.view())),
            new BuiltIn(NestingCommand.SPEC, (stop, prompt) -> new NestingCommand(stop.position(), prompt.screen())),
            new BuiltIn(
                    ShowSourceCommand.SPEC,
                    (stop, prompt) -> new ShowSourceCommand(
                            stop.code(), prompt.view().listing(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    ShowDocCommand.SPEC,
                    (stop, prompt) -> new ShowDocCommand(stop.code(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    StatCommand.SPEC, (stop, prompt) -> new StatCommand(stop.sources(), stop.code(), prompt.screen())),
            new BuiltIn(
                    FindMethodCommand.SPEC,
                    (stop, prompt) -> new FindMethodCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CallersCommand.SPEC,
                    (stop, prompt) -> new CallersCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CalleesCommand.SPEC,
                    (stop, prompt) -> new CalleesCommand(stop.code(), stop.search(), prompt.screen())),
            new BuiltIn(
                    CatCommand.SPEC,
                    (stop, prompt) -> new CatCommand(
                            stop.exceptions(),
                            prompt.user().folder(),
                            prompt.view().listing(),
                            prompt.view(),
                            prompt.screen())),
            new BuiltIn(WtfCommand.SPEC, (stop, prompt) -> new WtfCommand(stop.exceptions(), prompt.screen())),
            new BuiltIn(
                    HelpCommand.SPEC,
                    (stop, prompt) -> new HelpCommand(prompt.user().commands(), prompt.screen())),
            new BuiltIn(
                    HistCommand.SPEC,
                    (stop, prompt) -> new HistCommand(
                            prompt.session(),
                            prompt.user().history(),
                            prompt.user().folder(),
                            prompt.screen())),
            new BuiltIn(
                    PlayCommand.SPEC,
                    (stop, prompt) -> new PlayCommand(
                            stop.position(),
                            stop.code(),
                            prompt.session(),
                            prompt.user().folder(),
                            prompt.expressions(),
                            prompt.screen())),
            new BuiltIn(
                    RepeatCommand.SPEC,
                    (stop, prompt) ->
                            new RepeatCommand(prompt.session(), prompt.user().lastInput())),
            new BuiltIn(DropInputCommand.SPEC, (stop, prompt) -> new DropInputCommand(prompt.screen())),
            new BuiltIn(
                    AliasCommand.SPEC,
                    (stop, prompt) -> new AliasCommand(prompt.user().commands(), prompt.screen())),
            new BuiltIn(
                    ShellCommand.SPEC,
                    (stop, prompt) -> new ShellCommand(
                            stop.reloads(), prompt.user().folder(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    ShellModeCommand.SPEC,
                    (stop, prompt) ->
                            new ShellModeCommand(prompt.session(), prompt.user().prompt())),
            new BuiltIn(
                    ChangePromptCommand.SPEC,
                    (stop, prompt) -> new ChangePromptCommand(prompt.session(), prompt.screen())),
            new BuiltIn(ThemeCommand.SPEC, (stop, prompt) -> new ThemeCommand(prompt.screen())),
            new BuiltIn(
                    CdCauseCommand.SPEC,
                    (stop, prompt) ->
                            new CdCauseCommand(stop.position(), stop.exceptions(), prompt.view(), prompt.screen())),
            new BuiltIn(
                    EditCommand.SPEC,
                    (stop, prompt) -> new EditCommand(
                            stop.position(),
                            stop.code(),
                            stop.exceptions(),
                            stop.reloads(),
                            prompt.user().folder(),
                            prompt.view(),
                            prompt.screen())),
            new BuiltIn(ReloadCommand.SPEC, (stop, prompt) -> new ReloadCommand(stop.reloads(), prompt.screen())),
            new BuiltIn(
                    TryAgainCommand.SPEC,
                    (stop, prompt) -> new TryAgainCommand(stop.reloads(), stop.travel(), prompt.screen())),
            new BuiltIn(PinCommand.SPEC, (stop, prompt) -> new PinCommand(stop.pins(), prompt.view())),
            new BuiltIn(NewTestCommand.SPEC, (stop, prompt) -> new NewTestCommand(stop.newTests(), prompt.screen())),
            new BuiltIn(TryTestCommand.SPEC, (stop, prompt) -> new TryTestCommand(stop.newTests(), prompt.screen())),
            new BuiltIn(SaveTestCommand.SPEC, (stop, prompt) -> new SaveTestCommand(stop.newTests(), prompt.view())),
            new BuiltIn(
                    GitCommitCommand.SPEC,
                    (stop, prompt) -> new GitCommitCommand(stop.reloads(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    WhoCommand.SPEC,
                    (stop, prompt) -> new WhoCommand(prompt.extensions().clients(), prompt.screen())),
            new BuiltIn(
                    MessageCommand.TO_THIS_OBJECT,
                    (stop, prompt) ->
                            new MessageCommand(prompt.extensions().clients(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    MessageCommand.TO_EVERYONE,
                    (stop, prompt) ->
                            new MessageCommand(prompt.extensions().clients(), prompt.expressions(), prompt.screen())),
            new BuiltIn(
                    ErrorHistoryCommand.SPEC,
                    (stop, prompt) ->
                            new ErrorHistoryCommand(prompt.extensions().errors(), prompt.screen())),
            new BuiltIn(
                    ErrorClassesCommand.SPEC,
                    (stop, prompt) ->
                            new ErrorClassesCommand(prompt.extensions().errors(), prompt.screen())),
            new BuiltIn(
                    LastErrorCommand.SPEC,
                    (stop, prompt) -> new LastErrorCommand(
                            stop.evaluation(), prompt.extensions().errors(), prompt.screen())),
            new BuiltIn(
                    ShowMetricsCommand.SPEC,
                    (stop, prompt) -> new ShowMetricsCommand(prompt.extensions().metrics(), prompt.screen())));

    private BuiltIns() {}

    public static List<CommandSpec> specs() {
        return ALL.stream().map(BuiltIn::spec).toList();
    }

    /** Those that work on a served object. */
    static List<CommandSpec> specsWithoutAStop() {
        Set<CommandSpec.Group> groups =
                EnumSet.of(CommandSpec.Group.LOOK, CommandSpec.Group.INPUT, CommandSpec.Group.REMOTE);
        return specs().stream()
                .filter(spec ->
                        groups.contains(spec.group()) || spec == ExitCommand.SPEC || spec == ThreadsCommand.SPEC)
                .toList();
    }

    static Command create(CommandSpec spec, Stop stop, PromptParts prompt) {
        for (BuiltIn each : ALL) {
            if (each.spec() == spec) {
                return each.create().apply(stop, prompt);
            }
        }
        throw new IllegalArgumentException(spec.name());
    }
}
