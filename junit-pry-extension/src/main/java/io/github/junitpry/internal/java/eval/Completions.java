package io.github.junitpry.internal.java.eval;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.compile.Wrapper;
import io.github.junitpry.internal.java.compile.WrapperSuperclasses;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.java.context.Names;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.input.CompileError;
import io.github.junitpry.internal.java.input.ParsedInput;
import io.github.junitpry.internal.java.input.Snippet;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.Compilation;
import io.github.junitpry.internal.project.source.SimpleNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Suggests completions for a piece of Java, from the types that javac gives it. Nothing is run. */
public final class Completions {
    private static final String HOLE = "$$hole";

    private final InputContext context;

    private final Function<String, ParsedInput> parser;

    Completions(InputContext context, Function<String, ParsedInput> parser) {
        this.context = context;
        this.parser = parser;
    }

    /** The words that can stand at the end of {@code before}. A method has its opening bracket, or both if it takes nothing. */
    public Set<String> after(String before, String prefix) {
        Tokens tokens = Tokens.of(before);
        Set<String> words = new TreeSet<>();
        if (tokens.last().is(".", "::")) {
            String java = before.replaceFirst("^\\s*import\\s+(static\\s+)?", "");
            Token owner = tokens.get(tokens.size() - 2);
            if (owner.isName()
                    && Character.isUpperCase(owner.text().charAt(0))
                    && !tokens.get(tokens.size() - 3).is(".")
                    && !new Names(context).isVariable(owner.text())
                    && new Names(context).classNamed(owner.text()).isEmpty()) {
                new MissingNames(context).supply(owner.text());
            }
            words.addAll(members(context.view(), java));
            words.addAll(words.isEmpty() ? members(AccessLevel.OPEN, java) : Set.of());
        } else {
            words.addAll(new Names(context).inScope());
            words.addAll(SpecialLocals.NAMES);
            tokens.stream().filter(Token::isName).map(Token::text).forEach(words::add);
            if (!prefix.isEmpty()) {
                words.addAll(Token.KEYWORDS);
                context.imports().memberNames().forEach(words::add);
            }
            if (!prefix.isEmpty() && Character.isUpperCase(prefix.charAt(0))) {
                context.imports().packages().forEach(name -> words.addAll(inPackage(name)));
                // A library has thousands, so its classes come in only where nothing in scope fits.
                if (prefix.length() > 1
                        && words.stream().noneMatch(word -> word.startsWith(prefix) && !word.equals(prefix))) {
                    words.addAll(new SimpleNames(context.compiler().classPath()).beginningWith(prefix));
                }
            }
        }
        words.removeIf(word -> !word.startsWith(prefix) || word.contains("$"));
        return words;
    }

    private Set<String> inPackage(String name) {
        return context.javac().namesIn(name);
    }

    private Set<String> members(AccessLevel view, String before) {
        boolean isReference = before.stripTrailing().endsWith("::");
        String java = closed(isReference ? before.replaceFirst("::\\s*$", ".") : before);
        try {
            Wrapper wrapper = new Wrapper(snippetOf(java), context, view);
            Set<String> found = context.javac()
                    .compile(view, List.of(wrapper.source()), WrapperSuperclasses.of(wrapper), compilation -> {
                        compilation.analyze();
                        return compilation.findAll(0, MemberSelectTree.class).stream()
                                .filter(path -> ((MemberSelectTree) path.getLeaf())
                                        .getIdentifier()
                                        .contentEquals(HOLE))
                                .findFirst()
                                .map(path -> new TreePath(path, ((MemberSelectTree) path.getLeaf()).getExpression()))
                                .map(receiver -> membersOf(receiver, isReference, compilation))
                                .orElse(Set.of());
                    });
            Matcher qualifier = Pattern.compile("([a-z][\\w.]*)\\.$").matcher(before);
            return found.isEmpty() && qualifier.find() ? inPackage(qualifier.group(1)) : found;
        } catch (CompileError | UserException notJava) {
            return Set.of();
        }
    }

    /** Several statements go into one block, where the last sees what the others declare. */
    private Snippet snippetOf(String java) {
        List<Snippet> snippets = parser.apply(java).required(java);
        List<Snippet> block = snippets.size() == 1
                ? List.of()
                : parser.apply("{" + java + ";}").snippets();
        Snippet snippet = block.isEmpty() ? snippets.get(snippets.size() - 1) : block.get(0);
        return snippet.form() == Snippet.Form.SWITCH ? snippet.as(Snippet.Form.STATEMENT) : snippet;
    }

    /** Fills the hole with a call, which is both an expression and a statement, and closes what is open. */
    private static String closed(String before) {
        Deque<String> closers = new ArrayDeque<>();
        for (Token token : Tokens.of(before)) {
            if (token.nesting() > 0) {
                closers.push(Map.of("(", ")", "[", "]").getOrDefault(token.text(), ";}"));
            } else if (token.nesting() < 0) {
                closers.poll();
            }
        }
        return before + HOLE + "()" + String.join("", closers);
    }

    private static Set<String> membersOf(TreePath receiver, boolean isReference, Compilation compilation) {
        TypeMirror type = compilation.trees().getTypeMirror(receiver);
        boolean isClass = compilation.trees().getElement(receiver) instanceof TypeElement
                && !(receiver.getLeaf() instanceof NewClassTree);
        Set<String> words = new HashSet<>();
        for (TypeElement owner : classesOf(type)) {
            words.addAll(isClass ? Set.of(isReference ? "new" : "class") : Set.of());
            for (Element member : compilation.elements().getAllMembers(owner)) {
                boolean isStatic = member.getModifiers().contains(Modifier.STATIC) || member instanceof TypeElement;
                boolean isJdkInternal = !member.getModifiers().contains(Modifier.PUBLIC)
                        && !compilation.elements().getModuleOf(member).isUnnamed();
                if (member.getKind() == ElementKind.METHOD
                        && !isJdkInternal
                        && (isStatic == isClass || (isClass && isReference))) {
                    String brackets =
                            ((ExecutableElement) member).getParameters().isEmpty() ? "()" : "(";
                    words.add(member.getSimpleName() + (isReference ? "" : brackets));
                } else if (!(member instanceof ExecutableElement)
                        && !isJdkInternal
                        && !isReference
                        && isStatic == isClass) {
                    words.add(member.getSimpleName().toString());
                }
            }
        }
        words.removeIf(word -> word.endsWith("()") && words.contains(word.replace(")", "")));
        return type != null && type.getKind() == TypeKind.ARRAY ? Set.of("length", "clone()") : words;
    }

    private static List<TypeElement> classesOf(@Nullable TypeMirror type) {
        return switch (type == null ? TypeKind.NONE : type.getKind()) {
            case DECLARED -> List.of((TypeElement) ((DeclaredType) requireNonNull(type)).asElement());
            case TYPEVAR -> classesOf(((TypeVariable) requireNonNull(type)).getUpperBound());
            case INTERSECTION ->
                ((IntersectionType) requireNonNull(type))
                        .getBounds().stream()
                                .flatMap(bound -> classesOf(bound).stream())
                                .toList();
            default -> List.of();
        };
    }
}
