package io.github.junitpry.internal.cli.dap;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.Json;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.ExceptionFilterOptions;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/**
 * Turns an editor's breakpoints into the session's. One that cannot be set is reported with the reason, and does not
 * fail the request.
 */
record BreakpointRequests(EditorSession session, EditorPositions places) {
    static final String THROWN = "thrown";

    CompletableFuture<SetBreakpointsResponse> lines(SetBreakpointsArguments request) {
        String path = request.getSource().getPath();
        String file = path == null
                ? request.getSource().getName()
                : places.fromClient(path).toString();
        SourceBreakpoint[] wanted = requireNonNullElse(request.getBreakpoints(), new SourceBreakpoint[0]);
        return set(
                        file,
                        Stream.of(wanted)
                                .map(each -> Json.object(
                                        "place",
                                        file + ":" + places.lineFromClient(each.getLine()),
                                        "condition",
                                        each.getCondition(),
                                        "hits",
                                        each.getHitCondition(),
                                        "log",
                                        each.getLogMessage())),
                        SetBreakpointsResponse.class)
                .thenApply(response -> {
                    for (int index = 0; index < wanted.length; index++) {
                        response.getBreakpoints()[index].setLine(wanted[index].getLine());
                        response.getBreakpoints()[index].setSource(request.getSource());
                    }
                    return response;
                });
    }

    CompletableFuture<SetFunctionBreakpointsResponse> functions(SetFunctionBreakpointsArguments request) {
        return set(
                "functions",
                Stream.of(request.getBreakpoints())
                        .map(each -> Json.object(
                                "place",
                                each.getName(),
                                "condition",
                                each.getCondition(),
                                "hits",
                                each.getHitCondition())),
                SetFunctionBreakpointsResponse.class);
    }

    CompletableFuture<SetDataBreakpointsResponse> fields(SetDataBreakpointsArguments request) {
        return set(
                "fields",
                Stream.of(request.getBreakpoints())
                        .map(each -> Json.object(
                                "watch",
                                each.getDataId(),
                                "condition",
                                each.getCondition(),
                                "hits",
                                each.getHitCondition())),
                SetDataBreakpointsResponse.class);
    }

    /** A filter's condition names classes, each of which is a breakpoint of its own. */
    CompletableFuture<SetExceptionBreakpointsResponse> exceptions(SetExceptionBreakpointsArguments request) {
        List<List<String>> byFilter = Stream.concat(
                        Stream.of(requireNonNullElse(request.getFilters(), new String[0]))
                                .map(filter -> classesOf(filter, null)),
                        Stream.of(requireNonNullElse(request.getFilterOptions(), new ExceptionFilterOptions[0]))
                                .map(each -> classesOf(each.getFilterId(), each.getCondition())))
                .toList();
        return set(
                        "exceptions",
                        byFilter.stream().flatMap(List::stream).map(name -> Json.object("catch", name)),
                        SetExceptionBreakpointsResponse.class)
                .thenApply(response -> {
                    Iterator<org.eclipse.lsp4j.debug.Breakpoint> answers =
                            List.of(response.getBreakpoints()).iterator();
                    response.setBreakpoints(byFilter.stream()
                            .map(names -> worstOf(names.size(), answers))
                            .toArray(org.eclipse.lsp4j.debug.Breakpoint[]::new));
                    return response;
                });
    }

    private static List<String> classesOf(String filter, @Nullable String condition) {
        return !filter.equals(THROWN)
                ? List.of()
                : condition == null || condition.isBlank()
                        ? List.of("Throwable")
                        : List.of(condition.strip().split("[,\\s]+"));
    }

    private static org.eclipse.lsp4j.debug.Breakpoint worstOf(
            int count, Iterator<org.eclipse.lsp4j.debug.Breakpoint> answers) {
        var worst = new org.eclipse.lsp4j.debug.Breakpoint();
        worst.setMessage("there is no such filter. The one filter is " + THROWN + ".");
        for (int index = 0; index < count; index++) {
            var next = answers.next();
            worst = index == 0 || !next.isVerified() ? next : worst;
        }
        return worst;
    }

    private <T> CompletableFuture<T> set(String group, Stream<Map<String, Object>> wanted, Class<T> response) {
        List<Map<String, Object>> all = wanted.toList();
        return session.setBreakpoints(group, all)
                .handle((answer, refusal) -> answer != null
                        ? DapEvents.GSON.fromJson(answer, response)
                        : DapEvents.GSON.fromJson(
                                Json.of(Json.object(
                                        "breakpoints",
                                        Collections.nCopies(
                                                all.size(),
                                                Json.object("verified", false, "message", refusal.getMessage())))),
                                response));
    }
}
