package io.github.junitpry.internal.java.eval;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.compile.CompiledSnippet;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.java.context.Names;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.input.CompileError;
import io.github.junitpry.internal.java.input.InputContinuation;
import io.github.junitpry.internal.java.input.InputParser;
import io.github.junitpry.internal.java.input.ParsedInput;
import io.github.junitpry.internal.java.input.Snippet;
import io.github.junitpry.internal.java.input.SnippetOrder;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.link.Cancellation;
import io.github.junitpry.internal.java.link.InputPackages;
import io.github.junitpry.internal.java.link.Program;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.project.source.SourceFile;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles and runs Java in one scope. A compile error is thrown as a {@link UserException}. */
public final class Evaluator {
    /** Longer inputs are refused. */
    public static final int MAX_LENGTH = 200_000;

    private final InputContext context;
    private final InputParser parser;
    private final InputPackages packages;
    private final Cancellation cancellation;

    Evaluator(InputContext context, InputParser parser, InputPackages packages, Cancellation cancellation) {
        this.context = context;
        this.parser = parser;
        this.packages = packages;
        this.cancellation = cancellation;
    }

    public static void checkLength(String input) {
        if (input.length() > MAX_LENGTH) {
            throw new UserException("this input has " + input.length() + " characters, and the limit is " + MAX_LENGTH
                    + ". Put large data in a file and read it with Files.readString.");
        }
    }

    /** Runs each statement in turn, up to one that throws, and gives the outcome of the last. */
    public Outcome evaluate(String input) {
        checkLength(input);
        Compilers.require();
        Outcome outcome = new Outcome.Nothing();
        for (Snippet snippet : SnippetOrder.of(parse(input).required(input))) {
            CompiledSnippet compiled = compile(input, snippet);
            Program program = load(compiled);
            cancellation.begin(program);
            try {
                outcome = run(program, compiled);
            } catch (UserException | Cancellation.Cancelled ours) {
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

    public InputContinuation continuation() {
        return new InputContinuation(this::parse);
    }

    /** Evaluates an expression that a command needs the value of. */
    public Outcome.Value valueOf(String expression) {
        Outcome outcome = evaluate(expression);
        if (outcome instanceof Outcome.Value value) {
            return value;
        }
        if (outcome instanceof Outcome.Threw threw) {
            context.specials().setException(threw.exception());
            throw new UserException(expression + " threw " + threw.exception());
        }
        throw new UserException("'" + expression + "' has no value. Give an expression.");
    }

    /** The class of an expression, found without running it. */
    public Class<?> typeOf(String expression) {
        List<JavaType> types = compileOne(expression).types();
        String descriptor = types.isEmpty() ? "V" : types.get(0).descriptor();
        return MethodType.fromMethodDescriptorString(
                        "()" + descriptor, context.classes().loader())
                .returnType();
    }

    /** The static fields that an expression reads, found without running it. Constants are not among them. */
    public List<Field> staticFieldsIn(String expression) {
        return new StaticReads(compileOne(expression)).fields();
    }

    public CompiledCondition condition(String expression) {
        checkLength(expression);
        CompiledSnippet compiled = compileOne(expression);
        boolean isExpression = EnumSet.of(Snippet.Form.CALL, Snippet.Form.EXPRESSION)
                .contains(compiled.wrapper().snippet().form());
        if (!isExpression
                || !List.of(List.of(JavaType.of(boolean.class)), List.of(JavaType.of(Boolean.class)))
                        .contains(compiled.types())) {
            throw UserException.at(expression, 0, "a condition has to be a boolean expression");
        }
        return new CompiledCondition(load(compiled));
    }

    public Names names() {
        return new Names(context);
    }

    public Completions completions() {
        Compilers.require();
        return new Completions(context, this::parse);
    }

    private ParsedInput parse(String input) {
        return parser.parse(input, context.javac(), context.view());
    }

    private CompiledSnippet compileOne(String input) {
        Compilers.require();
        List<Snippet> snippets = parse(input).required(input);
        if (snippets.size() != 1) {
            throw UserException.at(
                    input, snippets.isEmpty() ? 0 : snippets.get(1).start(), "give one expression here");
        }
        return compile(input, snippets.get(0));
    }

    private CompiledSnippet compile(String input, Snippet snippet) {
        try {
            return CompiledSnippet.of(snippet, context);
        } catch (CompileError refusal) {
            String missing = nameMissingIn(input, snippet.start() + refusal.offset(), refusal);
            if (missing != null && new MissingNames(context).supply(missing)) {
                return compile(input, snippet);
            }
            throw refusal.in(
                    input,
                    snippet.start(),
                    refusal.code().contains("cant.resolve")
                            ? adviceOnName(input, snippet.start() + refusal.offset())
                            : "");
        }
    }

    /** javac takes an unknown class before a dot for a package, and then points past it. */
    private static @Nullable String nameMissingIn(String input, int offset, CompileError refusal) {
        if (refusal.code().contains("doesnt.exist")) {
            Matcher owner = Pattern.compile("package ([\\p{L}\\w$]+)").matcher(refusal.reason());
            return owner.find() ? owner.group(1) : null;
        }
        Token word = tokenAt(input, offset);
        return refusal.code().contains("cant.resolve") && word.isName() ? word.text() : null;
    }

    private String adviceOnName(String input, int offset) {
        Token word = tokenAt(input, offset);
        if (!word.isName()) {
            return "";
        }
        return context.scope().namesLocals()
                ? SpellingHints.hint(word.text(), names().inScope()).strip()
                : "This class was compiled without the names of its locals. Compile it with -g.";
    }

    private static Token tokenAt(String input, int offset) {
        return Tokens.of(input.substring(Math.max(0, Math.min(offset, input.length()))))
                .get(0);
    }

    private Program load(CompiledSnippet compiled) {
        try {
            return new Program(compiled, packages, cancellation);
        } catch (UserException userError) {
            throw userError;
        } catch (Throwable refused) {
            String reason =
                    GeneratedNames.hide(refused.toString()).lines().findFirst().orElse("");
            throw new UserException(
                    "the JVM does not accept this input here (" + reason + "). Try it in smaller parts.");
        }
    }

    private Outcome run(Program program, CompiledSnippet compiled) throws Throwable {
        Snippet snippet = compiled.wrapper().snippet();
        Declarations declarations = context.declarations();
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
                return declare(compiled, (Object[]) requireNonNull(program.run(context.scope())));
            }
            case BINDINGS -> {
                // A return in the statement leaves the variables out.
                if (program.run(context.scope()) instanceof Object[] values
                        && values.length == compiled.types().size()) {
                    declare(compiled, values);
                }
            }
            case CALL, EXPRESSION, OBJECT, SWITCH, STATEMENT -> {
                Object value = program.run(context.scope());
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

    private Outcome declare(CompiledSnippet compiled, @Nullable Object[] values) {
        List<JavaType> types = compiled.types();
        Outcome last = new Outcome.Nothing();
        for (int i = 0; i < values.length; i++) {
            Snippet.Variable variable = compiled.wrapper().snippet().variables().get(i);
            Object value = variable.initialized() ? values[i] : types.get(i).defaultValue();
            Binding binding = new Binding(
                    types.get(i), Cell.holding(value), compiled.constants().contains(i) ? value : null);
            context.declarations().addVariable(variable.name(), binding, context.scope());
            last = new Outcome.Value(value, types.get(i));
        }
        return last;
    }
}
