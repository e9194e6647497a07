package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Formats {@link Unrecorded} state as a one-line note. */
public final class UnrecordedNote {
    private UnrecordedNote() {}

    public static Optional<String> of(Collection<? extends Unrecorded> missing) {
        return of(missing, "now");
    }

    /** {@code when} is the time at which the values are read, as in {@code now}. */
    public static Optional<String> of(Collection<? extends Unrecorded> missing, String when) {
        String asItIs = (when.equals("now") ? "as it is " : "as it was ") + when + ".";
        Set<String> names = new LinkedHashSet<>();
        Set<String> others = new LinkedHashSet<>();
        for (Unrecorded each : missing) {
            if (each instanceof Unrecorded.Instance object) {
                names.add(ClassNames.of(object.type()));
            } else if (each instanceof Unrecorded.InheritedFields part) {
                names.add("the " + ClassNames.of(part.base()) + " part of " + ClassNames.of(part.type()));
            } else if (each instanceof Unrecorded.Mock mock) {
                names.add("the mock of " + ClassNames.of(mock.type()));
            } else if (each instanceof Unrecorded.FileContent) {
                names.add("a file");
            } else if (each instanceof Unrecorded.ExternalState state) {
                names.add("what " + state.reader() + " reads");
            } else if (each instanceof Unrecorded.SharedArray array) {
                others.add("What a library wrote to the " + array.type().getSimpleName()
                        + " is not recorded: its content may be " + asItIs);
            } else if (each instanceof Unrecorded.LargeMethod large) {
                others.add(tooLarge(large.method(), asItIs));
            } else {
                others.add("This leads to too many objects to check that all are recorded.");
            }
        }
        List<String> sentences = new ArrayList<>(others);
        if (!names.isEmpty()) {
            sentences.add(
                    0,
                    String.join(", ", names)
                            + (names.size() == 1
                                    ? " is not recorded: its own state is " + asItIs
                                    : " are not recorded: their own state is " + asItIs));
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of("Note: " + String.join(" ", sentences));
    }

    public static Optional<String> ofMethods(List<ProbedMethod> methods) {
        return of(methods.stream().map(Unrecorded.LargeMethod::new).toList());
    }

    /** As in {@code Table#fill}. */
    public static String nameOf(ProbedMethod method) {
        String className = method.info().className();
        return className.substring(className.lastIndexOf('.') + 1).replace('$', '.') + "#"
                + method.info().name();
    }

    private static String tooLarge(ProbedMethod method, String asItIs) {
        return nameOf(method) + " is too large to record: its lines are left out"
                + (method.unrecorded() == ProbedMethod.Unrecorded.LINES ? "." : ", and what it wrote is " + asItIs);
    }
}
