package it.oracle;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.eval.EvaluationEngine;
import io.github.junitpry.internal.java.eval.Evaluator;
import io.github.junitpry.internal.java.input.InputContinuation;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.scope.FrameScope;
import io.github.junitpry.internal.java.scope.ScopeServices;
import io.github.junitpry.internal.project.source.Sources;
import it.oracle.SourceInputs.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs in a project's folder, and gives each of its {@link SourceInputs} to the frame of its line. Nothing of it runs. */
final class RealCode {
    private static final Path SOURCES = Path.of("src/main/java");
    private static final Path CLASSES = Path.of("target/classes");

    /** What javac says of a jump that has no method or loop to leave, or of a result that has no return type to fit. */
    private static final Pattern JUMP = Pattern.compile(
            "(break|continue|yield) outside|undefined label|incompatible types|(?s)cannot find symbol.* of type Object$");

    private final Agent agent;
    private final EvaluationEngine engine;
    private final ScopeServices tools;
    private final Map<String, Integer> counts = new TreeMap<>();

    private RealCode(Agent agent) {
        Compilers compilers = new Compilers(agent.access(), new Sources(List.of(SOURCES)));
        this.agent = agent;
        this.engine = new EvaluationEngine(compilers, agent.access(), agent.recorder());
        this.tools = new ScopeServices(agent.access(), compilers, List::of);
    }

    public static void main(String[] args) throws Exception {
        RealCode oracle = new RealCode(Agent.install());
        int stride = Integer.parseInt(args[0]);
        try (Stream<Path> walk = Files.walk(SOURCES)) {
            List<Path> files = walk.filter(file -> file.toString().matches(".*/\\w+\\.java"))
                    .sorted()
                    .toList();
            for (int i = Integer.parseInt(args[1]) % stride; i < files.size(); i += stride) {
                oracle.check(files.get(i));
            }
        }
        oracle.counts.forEach((verdict, count) -> System.out.println(count + " " + verdict));
    }

    private void check(Path file) throws IOException, ClassNotFoundException {
        List<ProbedMethod> methods = methodsIn(file);
        for (Input input : SourceInputs.of(file)) {
            Frame frame = frameOf(input, methods);
            String verdict = "have no code, and so no frame";
            try {
                verdict = frame == null ? verdict : verdictOn(input, frame);
            } catch (RuntimeException | LinkageError refused) {
                verdict = "FAILED";
                System.out.println("FAILED " + file.getFileName() + ":" + input.firstLine() + " "
                        + (refused instanceof UserException ? refused.getMessage() : refused));
            }
            counts.merge(verdict, 1, Integer::sum);
        }
    }

    private String verdictOn(Input input, Frame frame) {
        Evaluator evaluator = engine.evaluator(
                new FrameScope(List.of(frame), tools),
                frame.location().type(),
                new Declarations(),
                new SpecialLocals(1));
        InputContinuation continuation = evaluator.continuation();
        List<String> lines = input.text().lines().toList();
        for (int count = 1; count < lines.size(); count++) {
            String typed = String.join("\n", lines.subList(0, count));
            if (!continuation.isIncomplete(typed) && !continuation.isContinuedBy(typed, lines.get(count), false)) {
                throw new UserException("ends before: " + lines.get(count));
            }
        }
        if (continuation.isIncomplete(input.text())) {
            throw new UserException("is taken for incomplete");
        }
        try {
            evaluator.check(input.text());
            return "accepted";
        } catch (UserException refused) {
            if (input.jumpsOut() && JUMP.matcher(refused.getMessage()).lookingAt()) {
                return "set aside: they jump out of the input";
            }
            if (frame.location().methodName().equals("<clinit>")
                    && refused.getMessage().matches("(?s)cannot assign a value to (static )?final.*")) {
                return "set aside: they assign a static final field, which the JVM allows only its class's initializer";
            }
            throw refused;
        }
    }

    private List<ProbedMethod> methodsIn(Path file) throws IOException, ClassNotFoundException {
        String top = SOURCES.relativize(file).toString().replace(".java", "");
        List<ProbedMethod> methods = new ArrayList<>();
        try (Stream<Path> siblings = Files.list(CLASSES.resolve(top).getParent())) {
            for (Path each : siblings.sorted().toList()) {
                String name = CLASSES.relativize(each).toString().replace(".class", "");
                if (name.equals(top) || name.startsWith(top + "$")) {
                    methods.addAll(agent.probes()
                            .methodsOf(Class.forName(name.replace('/', '.'), false, RealCode.class.getClassLoader())
                                    .getName()));
                }
            }
        }
        return methods;
    }

    /** The first probe on the input's lines, in the outermost code there: the rest are its own lambdas and classes. */
    private static Frame frameOf(Input input, List<ProbedMethod> methods) throws ClassNotFoundException {
        Probe best = null;
        for (ProbedMethod method : methods) {
            Probe first = method.probes().stream()
                    .filter(probe -> probe.has(Probe.Role.STEP)
                            && input.firstLine() <= probe.line()
                            && probe.line() <= input.lastLine())
                    .findFirst()
                    .orElse(null);
            boolean fits = first != null
                    && method.info().name().startsWith("lambda$") == input.inLambda()
                    && Stream.<Class<?>>iterate(method.type(), Objects::nonNull, Class::getEnclosingClass)
                                    .count()
                            == input.depth();
            if (fits && (best == null || spanOf(method) > spanOf(best.method()))) {
                best = first;
            }
        }
        return best == null ? null : Frame.expectedAt(best.method().type(), best);
    }

    private static int spanOf(ProbedMethod method) {
        IntSummaryStatistics lines = method.probes().stream()
                .mapToInt(Probe::line)
                .filter(line -> line > 0)
                .summaryStatistics();
        return lines.getMax() - lines.getMin();
    }
}
