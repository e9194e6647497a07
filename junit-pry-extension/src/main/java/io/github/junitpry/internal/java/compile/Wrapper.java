package io.github.junitpry.internal.java.compile;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.context.Declarations.DeclaredMethod;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.java.input.Snippet;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.Nesting.Level;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * The source that javac is given for a snippet: one class for each class around the scope, nested as those are.
 *
 * <pre>{@code
 * abstract class $$In7<T> extends $$Scope7_0<T> {       // which extends the outer class
 *     abstract class $$L1 extends $$Scope7_1<T> {       // which extends the inner one, with a field per variable
 *         Object $$run() throws Throwable { SNIPPET }
 *     }
 * }
 * }</pre>
 *
 * So javac itself looks up every name, by the rules of the language. None of these classes exists at run time.
 */
public final class Wrapper {
    public static final String RUN = "$$run";
    public static final String DONE = "$$done";
    static final String VALUE = "$$value";

    private static final AtomicInteger IDS = new AtomicInteger();

    private final int id = IDS.incrementAndGet();
    private final Snippet snippet;
    private final InputContext context;
    private final SnippetRewriter renaming;
    private final Map<String, Binding> variables = new HashMap<>();
    private final Set<String> locals = new HashSet<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final String source;
    private final int textStart;

    public Wrapper(Snippet snippet, InputContext context, AccessLevel view) {
        this.snippet = snippet;
        this.context = context;
        this.renaming = new SnippetRewriter(snippet, context.nesting(), context.declarations(), view, this::simpleName);
        String text = renaming.text();
        Tokens tokens = Tokens.of(text);
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).isName()
                    && !tokens.get(i - 1).is(".", "::")
                    && names.add(tokens.get(i).text())
                    && !isBinding(tokens.get(i).text())) {
                bind(tokens.get(i).text(), tokens);
            }
        }
        for (Supertype supertype : supertypes()) {
            String type = "L" + shimName(supertype);
            Set<String> parameters = context.nesting().typeParameters().keySet();
            String arguments = parameters.isEmpty()
                    ? ""
                    : parameters.stream().map(name -> "T" + name + ";").collect(joining("", "<", ">"));
            variables.put(
                    supertype.variable(),
                    Binding.of(
                            JavaType.of(type + ";", type + arguments + ";"),
                            levels().get(supertype.level()).type()));
        }
        String packageName = context.host().getPackageName();
        String head = packageName.isEmpty() ? "" : "package " + packageName + ";\n";
        if (snippet.form() == Snippet.Form.IMPORT) {
            textStart = head.length();
            source = head + text + "\n;" + classHeads() + "}".repeat(levels().size());
        } else {
            head += context.imports().needed(names).stream()
                    .map(line -> "import " + line + ";\n")
                    .collect(joining());
            head += classHeads() + opening();
            textStart = head.length();
            source = head + text + "\n" + closing() + "}".repeat(levels().size());
        }
    }

    private void bind(String name, Tokens tokens) {
        Binding binding = context.declarations().variable(name, context.scope());
        if (binding == null
                && (binding = context.scope()
                                .asWritten(name, context.declarations().earlyValues(), () -> assigns(tokens, name)))
                        != null) {
            locals.add(name);
        }
        binding = binding != null ? binding : context.specials().get(name);
        if (name.matches("\\$\\$this\\d+")) {
            Level level = levels().get(Integer.parseInt(name.substring("$$this".length())));
            binding = Binding.of(JavaType.of(level.type().descriptorString(), level.signature()), level.type());
        }
        if (binding != null) {
            variables.put(name, binding);
        }
    }

    /** No other variable may have its name, or that would pass for a binding that is not in scope. */
    private boolean isBinding(String name) {
        return snippet.form() == Snippet.Form.BINDINGS
                && snippet.variables().stream()
                        .anyMatch(variable -> variable.name().equals(name));
    }

    private static boolean assigns(Tokens tokens, String name) {
        return IntStream.range(0, tokens.size())
                .anyMatch(i -> tokens.get(i).is(name)
                        && tokens.get(i + 1).is("=")
                        && !tokens.get(i + 2).is("="));
    }

    private String simpleName(int level) {
        return level == 0 ? "$$In" + id : "$$L" + level;
    }

    private String classHeads() {
        Map<String, String> parameters = context.nesting().typeParameters();
        String declared = parameters.isEmpty() ? "" : "<" + String.join(", ", parameters.values()) + ">";
        String passed = parameters.isEmpty() ? "" : "<" + String.join(", ", parameters.keySet()) + ">";
        int generic = context.nesting().genericLevel();
        return IntStream.range(0, levels().size())
                .mapToObj(i -> "abstract class " + simpleName(i) + (i == generic ? declared : "") + " extends $$Scope"
                        + id + "_" + i + (i >= generic ? passed : "") + " {\n")
                .collect(joining());
    }

    private String opening() {
        String run = "java.lang.Object " + RUN + "() throws java.lang.Throwable { ";
        return switch (snippet.form()) {
            case CALL, VARIABLES, BINDINGS -> run;
            case EXPRESSION -> run + "var " + VALUE + " = ";
            case OBJECT -> run + "java.lang.Object " + VALUE + " = ";
            // The "if" keeps the return after an endless loop or a throw from being unreachable.
            case STATEMENT, SWITCH -> run + "if (true) ";
            case MEMBERS, STATIC_MEMBERS, IMPORT -> "";
        };
    }

    private String closing() {
        return switch (snippet.form()) {
            case CALL -> "; " + DONE + "(); return null; }";
            case EXPRESSION, OBJECT -> "; return " + VALUE + "; }";
            case VARIABLES ->
                snippet.variables().stream()
                        .map(variable -> variable.initialized() ? nameInSource(variable.name()) : "null")
                        .collect(joining(", ", "; return new java.lang.Object[] {", "}; }"));
            case BINDINGS ->
                snippet.variables().stream()
                                .map(variable -> "; var " + SnippetRewriter.REDECLARED + variable.name() + " = "
                                        + variable.name())
                                .collect(joining())
                        + snippet.variables().stream()
                                .map(variable -> SnippetRewriter.REDECLARED + variable.name())
                                .collect(joining(", ", "; return new java.lang.Object[] {", "}; }"));
            case STATEMENT, SWITCH -> "; return null; }";
            case MEMBERS, STATIC_MEMBERS, IMPORT -> ";";
        };
    }

    String nameInSource(String variable) {
        return names.contains(SnippetRewriter.REDECLARED + variable) ? SnippetRewriter.REDECLARED + variable : variable;
    }

    /** The methods of earlier inputs that this one may call. One that it declares again is left out. */
    public List<MethodNode> methods() {
        return context.declarations().methods().stream()
                .map(DeclaredMethod::outline)
                .filter(method -> names.contains(method.name))
                .filter(method -> !snippet.declaresMethod(method.name, Type.getArgumentCount(method.desc)))
                .toList();
    }

    /** The internal name of the wrapper class for a level. */
    public String className(int level) {
        return level == 0 ? inPackage("$$In" + id) : className(level - 1) + "$$$L" + level;
    }

    /** The one wrapper class whose name is used at run time, to hold the code of all. */
    public String runtimeName() {
        return className(levels().size() - 1);
    }

    String shimName(int level) {
        return inPackage("$$Scope" + id + "_" + level);
    }

    String shimName(Supertype supertype) {
        return shimName(supertype.level()) + "_" + supertype.index();
    }

    Set<Supertype> supertypes() {
        return renaming.supertypes();
    }

    /** The supertype that a shim stands for; null for any other class. */
    public @Nullable Supertype supertypeOf(String internalName) {
        for (Supertype supertype : supertypes()) {
            if (shimName(supertype).equals(internalName)) {
                return supertype;
            }
        }
        return null;
    }

    /** The simple names in the snippet. */
    Set<String> names() {
        return names;
    }

    private String inPackage(String name) {
        String packageName = context.host().getPackageName();
        return packageName.isEmpty() ? name : packageName.replace('.', '/') + "/" + name;
    }

    /** The level that a wrapper class or shim stands for; -1 for any other class. */
    public int levelOf(@Nullable String internalName) {
        for (int i = 0; internalName != null && internalName.contains("$$") && i < levels().size(); i++) {
            if (internalName.equals(className(i))
                    || internalName.equals(shimName(i))
                    || internalName.startsWith(shimName(i) + "_")) {
                return i;
            }
        }
        return -1;
    }

    /** Maps an offset in the source back to the snippet. */
    int original(int offset) {
        return Math.min(snippet.text().length(), renaming.original(offset - textStart));
    }

    public List<Level> levels() {
        return context.nesting().levels();
    }

    /** The variables that the snippet names. The cell of a {@code $$this} or {@code $$super} holds its level's class. */
    public Map<String, Binding> variables() {
        return variables;
    }

    public boolean isLocal(String name) {
        return locals.contains(name);
    }

    public Map<String, String> superInterfaces() {
        return renaming.superInterfaces();
    }

    public String source() {
        return source;
    }

    public Snippet snippet() {
        return snippet;
    }

    public InputContext context() {
        return context;
    }
}
