package io.github.junitpry.internal.debug.prove;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.explain.SourceLines;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * An execution of a condition that a failure depends on.
 *
 * @param directions whether each of the jump's latest recorded executions jumped
 * @param index this one's place among those
 * @param isWhole whether it is all of a condition that holds where it does not jump
 */
record SuspectBranch(Jump jump, String file, long moment, List<Boolean> directions, int index, boolean isWhole) {
    private static final int MOST = 60;
    private static final int EACH_JUMP = 3;
    private static final int MOST_EXECUTIONS = 200;

    /** Nearest to the failure first. Turning one of the test's own would only skip its check. */
    static List<SuspectBranch> in(Slice slice, Searches searches, SourceLines lines, Predicate<Class<?>> isTest) {
        List<SuspectBranch> found = new ArrayList<>();
        Map<AbstractInsnNode, List<Operation>> executions = new HashMap<>();
        Map<AbstractInsnNode, Integer> counts = new HashMap<>();
        for (Operation branch : slice.visits().stream()
                .map(visit -> visit.node().operation())
                .distinct()
                .toList()) {
            Location at = searches.statements().locationOf(branch);
            if (found.size() == MOST
                    || branch.kind() != Operation.Kind.BRANCH
                    || !Jump.isConditional(branch.instruction())
                    || isTest.test(at.type())
                    || counts.merge(branch.instruction(), 1, Integer::sum) > EACH_JUMP) {
                continue;
            }
            List<Operation> all =
                    executions.computeIfAbsent(branch.instruction(), key -> executionsOf(branch, searches));
            if (all.contains(branch)) {
                found.add(new SuspectBranch(
                        Jump.at(branch.code(), branch.number()),
                        String.valueOf(at.sourceFile()),
                        lines.at(branch.call(), branch.start()).moment(),
                        all.stream()
                                .map(each -> each.next() != each.number() + 1)
                                .toList(),
                        all.indexOf(branch),
                        isWhole(branch, lines.sources().of(at).orElse(null), at.line())));
            }
        }
        return found;
    }

    /** Those of initializers are left out, since a trial runs initializers that the recording has not. */
    private static List<Operation> executionsOf(Operation branch, Searches searches) {
        Probe line = searches.statements().probeOf(branch);
        return searches.operations()
                .latest(
                        0,
                        Long.MAX_VALUE,
                        new OperationSearch.Lines(
                                searches.timeline(),
                                probe -> probe.method() == line.method() && probe.line() == line.line()),
                        each -> each.instruction() == branch.instruction()
                                && Stream.iterate(each.call(), Objects::nonNull, Call::parent)
                                        .noneMatch(searches.timeline()::isInitializer),
                        MOST_EXECUTIONS);
    }

    private static boolean isWhole(Operation branch, @Nullable SourceFile file, int line) {
        MethodCode code = branch.code();
        return file != null
                && file.isJava()
                && file.line(line).matches(".*\\b(if|while) *\\(.*")
                && !file.line(line).matches(".*(&&|\\|\\||\\?|}\\s*while).*")
                && !file.line(line + 1).strip().matches("(&&|\\|\\|).*")
                && IntStream.range(0, code.size())
                                .filter(each -> code.lineOf(each) == code.lineOf(branch.number())
                                        && Jump.isConditional(code.at(each)))
                                .count()
                        == 1;
    }

    /** Where the recorded executions begin among those of a trial; -1 unless there is just one such place. */
    int offsetIn(List<Boolean> ofTrial) {
        int first = Collections.indexOfSubList(ofTrial, directions);
        return first == Collections.lastIndexOfSubList(ofTrial, directions) ? first : -1;
    }
}
