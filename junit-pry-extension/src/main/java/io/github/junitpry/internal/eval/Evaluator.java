package io.github.junitpry.internal.eval;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.scope.Binding;
import io.github.junitpry.internal.scope.Cell;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Nearest;
import io.github.junitpry.internal.text.Token;
import io.github.junitpry.internal.text.Tokens;
import java.lang.invoke.MethodType;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Java in one scope. Text that does not compile is thrown as a {@link Mistake}. */
public final class Evaluator {
    /** Longer inputs are refused. */
    public static final int MAX_LENGTH = 200_000;

    private final Setting setting;
    private final InputParser parser;
    private final Hosts hosts;
    private final Cancellation cancellation;

    Evaluator(Setting setting, InputParser parser, Hosts hosts, Cancellation cancellation) {
        this.setting = setting;
        this.parser = parser;
        this.hosts = hosts;
        this.cancellation = cancellation;
    }

    public static void checkLength(String input) {
        if (input.length() > MAX_LENGTH) {
            throw new Mistake("this input has " + input.length() + " characters, and the limit is " + MAX_LENGTH
                    + ". Put large data in a file and read it with Files.readString.");
        }
    }

    /** Runs each statement in turn, up to one that throws, and gives the outcome of the last. */
    public Outcome evaluate(String input) {
        checkLength(input);
        Compilers.require();
        Outcome outcome = new Outcome.Nothing();
        for (Snippet snippet : SnippetOrder.of(parse(input).required(input))) {
            Compiled compiled = compile(input, snippet);
            Program program = load(compiled);
            cancellation.begin(program);
            try {
                outcome = run(program, compiled);
            } catch (Mistake | Cancellation.Cancelled ours) {
                throw ours;
            } catch (Throwable thrown) {
                return new Outcome.Threw(thrown);
            }
        }
        return outcome;
    }

    /** Compiles and loads an input's one statement or declaration, and so has the JVM verify it. Nothing runs. */
    public void check(String input) {
        load(compileOne(input));
    }

    /** The statements and declarations of an input as they were typed, without their semicolons. */
    public List<String> statementsIn(String input) {
        return parse(input).required(input).stream()
                .map(snippet -> input.substring(snippet.start(), Math.min(snippet.end(), input.length())))
                .toList();
    }

    public Continuation continuation() {
        return new Continuation(this::parse);
    }

    /** Evaluates an expression that a command needs the value of. */
    public Outcome.Value valueOf(String expression) {
        Outcome outcome = evaluate(expression);
        if (outcome instanceof Outcome.Value value) {
            return value;
        }
        if (outcome instanceof Outcome.Threw threw) {
            setting.specials().setException(threw.exception());
            throw new Mistake(expression + " threw " + threw.exception());
        }
        throw new Mistake("'" + expression + "' has no value. Give an expression.");
    }

    /** The class of an expression, found without running it. */
    public Class<?> typeOf(String expression) {
        List<JavaType> types = compileOne(expression).types();
        String descriptor = types.isEmpty() ? "V" : types.get(0).descriptor();
        return MethodType.fromMethodDescriptorString(
                        "()" + descriptor, setting.classes().loader())
                .returnType();
    }

    public Condition condition(String expression) {
        checkLength(expression);
        Compiled compiled = compileOne(expression);
        boolean isExpression = EnumSet.of(Snippet.Form.CALL, Snippet.Form.EXPRESSION)
                .contains(compiled.wrapper().snippet().form());
        if (!isExpression
                || !List.of(List.of(JavaType.of(boolean.class)), List.of(JavaType.of(Boolean.class)))
                        .contains(compiled.types())) {
            throw Mistake.at(expression, 0, "a condition has to be a boolean expression");
        }
        return new Condition(load(compiled));
    }

    public Names names() {
        return new Names(setting);
    }

    public Completions completions() {
        Compilers.require();
        return new Completions(setting, this::parse);
    }

    private ParsedInput parse(String input) {
        return parser.parse(input, setting.javac(), setting.view());
    }

    private Compiled compileOne(String input) {
        Compilers.require();
        List<Snippet> snippets = parse(input).required(input);
        if (snippets.size() != 1) {
            throw Mistake.at(input, snippets.isEmpty() ? 0 : snippets.get(1).start(), "give one expression here");
        }
        return compile(input, snippets.get(0));
    }

    private Compiled compile(String input, Snippet snippet) {
        try {
            return Compiled.of(snippet, setting);
        } catch (Refusal refusal) {
            throw refusal.in(
                    input,
                    snippet.start(),
                    refusal.code().contains("cant.resolve")
                            ? adviceOnName(input, snippet.start() + refusal.offset())
                            : "");
        }
    }

    private String adviceOnName(String input, int offset) {
        Token word = Tokens.of(input.substring(Math.max(0, Math.min(offset, input.length()))))
                .get(0);
        if (!word.isName()) {
            return "";
        }
        return setting.scope().namesLocals()
                ? Nearest.hint(word.text(), names().inScope()).strip()
                : "This class was compiled without the names of its locals. Compile it with -g.";
    }

    private Program load(Compiled compiled) {
        try {
            return new Program(compiled, hosts, cancellation);
        } catch (Mistake mistake) {
            throw mistake;
        } catch (Throwable refused) {
            String reason =
                    GeneratedNames.hide(refused.toString()).lines().findFirst().orElse("");
            throw new Mistake("the JVM does not accept this input here (" + reason + "). Try it in smaller parts.");
        }
    }

    private Outcome run(Program program, Compiled compiled) throws Throwable {
        Snippet snippet = compiled.wrapper().snippet();
        Declarations declarations = setting.declarations();
        switch (snippet.form()) {
            case IMPORT -> declarations.imports().addAll(0, SourceFile.importsIn(Tokens.of(snippet.text())));
            case MEMBERS, STATIC_MEMBERS -> {
                program.declaredMethods().forEach(declarations::addMethod);
                String holder = compiled.wrapper().runtimeName().replace('/', '.');
                snippet.members().stream()
                        .filter(Snippet.Declaration::isClass)
                        .forEach(type -> declarations.classes().put(type.name(), holder + "$" + type.name()));
            }
            case VARIABLES -> {
                return declare(compiled, (Object[]) requireNonNull(program.run(setting.scope())));
            }
            case BINDINGS -> {
                // A return in the statement leaves the variables out.
                if (program.run(setting.scope()) instanceof Object[] values
                        && values.length == compiled.types().size()) {
                    declare(compiled, values);
                }
            }
            case CALL, EXPRESSION, OBJECT, SWITCH, STATEMENT -> {
                Object value = program.run(setting.scope());
                if (compiled.asserts()) {
                    return new Outcome.Passed();
                }
                if (!compiled.types().isEmpty() || value != null) {
                    return new Outcome.Value(
                            value,
                            compiled.types().isEmpty()
                                    ? JavaType.OBJECT
                                    : compiled.types().get(0));
                }
            }
        }
        return new Outcome.Nothing();
    }

    private Outcome declare(Compiled compiled, @Nullable Object[] values) {
        List<JavaType> types = compiled.types();
        Outcome last = new Outcome.Nothing();
        for (int i = 0; i < values.length; i++) {
            Snippet.Variable variable = compiled.wrapper().snippet().variables().get(i);
            Object value = variable.initialized() ? values[i] : types.get(i).defaultValue();
            Binding binding = new Binding(
                    types.get(i), Cell.holding(value), compiled.constants().contains(i) ? value : null);
            setting.declarations().addVariable(variable.name(), binding, setting.scope());
            last = new Outcome.Value(value, types.get(i));
        }
        return last;
    }
}
