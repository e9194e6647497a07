package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Callees;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.SourceFile;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * Finds the source lines of literals that the class file puts on another line: those of constants, which the compiler copies
 * into each use, those of the elements of a table that spans lines, and those of declarations that no recorded line has run.
 */
final class WrittenValues {
    private static final int DEEPEST = 4;
    private static final double DEFINITION = 1.5;
    private static final int MOST_LINES = 200;

    private final Statements statements;
    private final Callees callees;
    private final SourceLines lines;
    private final Map<String, Candidate> found = new LinkedHashMap<>();
    private final Set<Object> asked = new HashSet<>();

    WrittenValues(Searches searches, SourceLines lines) {
        this.statements = searches.statements();
        this.callees = searches.callees();
        this.lines = lines;
    }

    List<Candidate> behind(Slice slice, Function<Operation, Candidate> lineOf) {
        Set<AbstractInsnNode> seen = new HashSet<>();
        for (Slice.Visit visit : slice.visits()) {
            Operation operation = visit.node().operation();
            if (found.size() < MOST_LINES && !visit.isVia()) {
                addDeclaration(operation, visit, lineOf);
            }
            boolean isWritten = operation.kind() == Operation.Kind.LITERAL || operation.kind() == Operation.Kind.CONCAT;
            if (isWritten && found.size() < MOST_LINES && seen.add(operation.instruction())) {
                Candidate user = lineOf.apply(operation);
                lines.sources()
                        .of(user.at)
                        .filter(SourceFile::isJava)
                        .ifPresent(file -> addFor(operation, visit, user, file));
            }
        }
        return List.copyOf(found.values());
    }

    /** For a final field that was set before the recording, and for a method that a framework implements. */
    private void addDeclaration(Operation operation, Slice.Visit visit, Function<Operation, Candidate> lineOf) {
        if (operation.kind() == Operation.Kind.READ
                && operation.slot() instanceof Slot.OnHeap slot
                && !slot.target().getClass().isArray()) {
            FieldLayouts.Part part = statements.heap().layouts().at(slot.target(), slot.key());
            Enum<?> constant = slot.target() instanceof Enum<?> each ? each : null;
            if (part != null
                    && part.isFinal()
                    && !part.field().isEnumConstant()
                    && asked.add(constant == null ? part.field() : constant)
                    && statements.log().lastWrite(slot.target(), slot.key(), Long.MAX_VALUE) == null) {
                addDeclared(
                        lineOf.apply(operation),
                        visit,
                        part.field().getDeclaringClass(),
                        tokens -> constant == null
                                ? Declarations.ofField(part.field().getName(), tokens)
                                : Declarations.ofEnumConstant(constant.name(), tokens));
            }
        }
        Object receiver = operation.receiverObject();
        if (receiver != null
                && Proxy.isProxyClass(receiver.getClass())
                && visit.node().part() != Part.Whole.RAN
                && callees.isLibraryCall(operation)
                && asked.add(operation.instruction())) {
            Stream.ofNullable(statements
                            .classes()
                            .classNamed(
                                    operation.methodOwner(),
                                    statements.timeline().methodOf(operation.call())))
                    .forEach(owner -> addDeclared(
                            lineOf.apply(operation),
                            visit,
                            owner,
                            tokens -> Declarations.ofAbstractMethod(operation.methodName(), tokens)));
        }
    }

    private void addDeclared(Candidate user, Slice.Visit visit, Class<?> holder, ToIntFunction<Tokens> finder) {
        // A library's sources would have to be searched for.
        Path folder = ClassPath.locationOf(holder);
        SourceFile home = folder == null || !Files.isDirectory(folder)
                ? null
                : lines.sources().of(holder).filter(SourceFile::isJava).orElse(null);
        int name = home == null ? -1 : finder.applyAsInt(home.tokens());
        if (home != null && name >= 0) {
            Tokens tokens = home.tokens();
            int end = tokens.get(name + 1).is("(") ? tokens.partnerOf(name + 1) : endOfStatement(tokens, name);
            int start = tokens.get(name + 1).is("=") || holder.isEnum() ? name : Declarations.startOf(tokens, name);
            double score = Ranking.scoreOf(Explanation.Role.COMPUTES, visit.distance());
            add(user, visit, home, lineWithin(home, start, name, end), score);
            addConstants(user, visit, holder, home, start, end, value -> true, score, 1);
        }
    }

    private void addFor(Operation literal, Slice.Visit visit, Candidate user, SourceFile file) {
        // A text that a field's initializer is given, such as a pattern, says more than that initializer.
        boolean definesAField =
                literal.value() instanceof String && statements.timeline().isInitializer(literal.call());
        double score = Ranking.scoreOf(Explanation.Role.SETS, visit.distance()) + (definesAField ? DEFINITION : 0);
        int line = lineInTable(literal, file, user.at.line());
        if (line != user.at.line()) {
            add(user, visit, file, line, Ranking.scoreOf(Explanation.Role.SETS, visit.distance()) + 0.5);
        }
        Tokens tokens = file.tokens();
        int first = firstTokenOf(file, line);
        int end = line != user.at.line()
                ? firstTokenOf(file, line + 1)
                : endOfStatement(tokens, Math.max(first, firstTokenOf(file, line + 1) - 1));
        // A literal that is no constant's own value may have been folded from several.
        if (!addConstants(
                        user,
                        visit,
                        user.at.type(),
                        file,
                        first,
                        end,
                        value -> ValueIdentity.equal(value, literal.value())
                                || ValueIdentity.same(value, literal.value()),
                        score,
                        0)
                && (literal.kind() == Operation.Kind.CONCAT || !isSpelledOut(literal, tokens, first, end))) {
            addConstants(
                    user,
                    visit,
                    user.at.type(),
                    file,
                    first,
                    end,
                    value -> value instanceof String == (literal.value() instanceof String),
                    score - 1,
                    0);
        }
    }

    private static boolean isSpelledOut(Operation literal, Tokens tokens, int first, int end) {
        String text = ExpressionText.of(literal);
        return literal.value() == null
                || literal.is(0)
                || literal.is(1)
                || IntStream.range(first, end)
                        .anyMatch(index -> Patterns.of("[_L]")
                                        .matcher(tokens.get(index).text())
                                        .replaceAll("")
                                        .equals(text)
                                || tokens.get(index).text().equals(text));
    }

    private boolean addConstants(
            Candidate user,
            Slice.Visit visit,
            Class<?> type,
            SourceFile file,
            int first,
            int end,
            Predicate<Object> wanted,
            double score,
            int depth) {
        Tokens tokens = file.tokens();
        boolean isFound = false;
        for (int index = first; index < end && depth < DEEPEST; index++) {
            String name = tokens.get(index).text();
            boolean isUsed = tokens.get(index).isName()
                    && !tokens.get(index + 1).is("(")
                    && !tokens.get(index + 1).is("=")
                    && !tokens.get(index + 1).is(".");
            String qualifier = index > 1 && tokens.get(index - 1).is(".")
                    ? tokens.get(index - 2).text()
                    : "";
            Field field = isUsed ? constantNamed(name, qualifier, type, file, user.probe.method()) : null;
            SourceFile home = field == null || !wanted.test(valueOf(field))
                    ? null
                    : lines.sources().of(field.getDeclaringClass()).orElse(null);
            int declared = home == null ? -1 : declarationOf(name, home.tokens());
            if (field != null && home != null && declared >= 0) {
                isFound = true;
                add(
                        user,
                        visit,
                        home,
                        lineWithin(home, declared, declared, endOfStatement(home.tokens(), declared)),
                        score);
                addConstants(
                        user,
                        visit,
                        field.getDeclaringClass(),
                        home,
                        declared + 1,
                        endOfStatement(home.tokens(), declared),
                        value -> true,
                        score - 0.4,
                        depth + 1);
            }
        }
        return isFound;
    }

    /** Of a declaration that spans lines, a line that has changed says the most, and then its first text. The numbers are tokens'. */
    private int lineWithin(SourceFile file, int start, int name, int end) {
        Tokens tokens = file.tokens();
        int changed = lines.changes()
                .in(file)
                .changed()
                .nextSetBit(file.lineAt(tokens.get(start).start()));
        if (changed >= 0 && changed <= file.lineAt(tokens.get(end).start())) {
            return changed;
        }
        int text = IntStream.range(start, end)
                .filter(index -> tokens.get(index).text().startsWith("\""))
                .findFirst()
                .orElse(name);
        return file.lineAt(tokens.get(text).start());
    }

    private void add(Candidate user, Slice.Visit visit, SourceFile file, int number, double score) {
        Candidate line = found.computeIfAbsent(file.name() + ":" + number, key -> {
            Candidate made = user.declaredAt(
                    file, number, lines.changes().in(file).changed().get(number));
            made.score = score;
            return made;
        });
        line.score = Math.max(line.score, score);
        line.isLinkedStrongly |= !visit.isWeak();
        line.isLinkedDirectly |= !visit.isAside();
    }

    /** A static final field of the project's that holds a number or a text, as the scope or an import has that name. */
    private @Nullable Field constantNamed(
            String name, String qualifier, Class<?> type, SourceFile file, ProbedMethod from) {
        List<@Nullable Class<?>> holders = new ArrayList<>();
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .filter(each -> qualifier.isEmpty())
                .forEach(holders::add);
        for (String imported : file.imports()) {
            boolean isStatic = imported.startsWith("static ");
            if (isStatic
                    ? qualifier.isEmpty() && (imported.endsWith("." + name) || imported.endsWith(".*"))
                    : imported.endsWith("." + qualifier)) {
                holders.add(statements
                        .classes()
                        .classNamed(
                                isStatic ? imported.substring("static ".length(), imported.lastIndexOf('.')) : imported,
                                from));
            }
        }
        if (!qualifier.isEmpty() && Character.isUpperCase(qualifier.charAt(0))) {
            holders.add(statements
                    .classes()
                    .classNamed((type.getPackageName() + "." + qualifier).replaceFirst("^\\.", ""), from));
            holders.add(statements.classes().classNamed(type.getNestHost().getName() + "$" + qualifier, from));
        }
        for (Class<?> holder : holders) {
            Field field = holder == null || InternalAccess.isJdk(holder) ? null : fieldOf(holder, name);
            if (field != null && Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers())) {
                return (field.getType().isPrimitive() || field.getType() == String.class)
                                && !InternalAccess.isJdk(field.getDeclaringClass())
                        ? field
                        : null;
            }
        }
        return null;
    }

    private static @Nullable Field fieldOf(Class<?> holder, String name) {
        try {
            return FieldSites.find(holder, name);
        } catch (LinkageError missing) {
            return null;
        }
    }

    /** The JVM sets a constant as it loads the class, so this initializes nothing. */
    private Object valueOf(Field field) {
        FieldLayouts layouts = statements.heap().layouts();
        return requireNonNullElse(layouts.read(field.getDeclaringClass(), layouts.partOf(field)), Frame.UNKNOWN);
    }

    private static int declarationOf(String name, Tokens tokens) {
        return IntStream.range(1, tokens.size())
                .filter(index -> tokens.get(index).is(name)
                        && tokens.get(index + 1).is("=")
                        && (tokens.get(index - 1).kind() == Token.Kind.WORD
                                || tokens.get(index - 1).is(",")))
                .findFirst()
                .orElse(-1);
    }

    /** The line of the element of an array initializer that a literal is in; else the line that is given. */
    private static int lineInTable(Operation literal, SourceFile file, int line) {
        Operation user = literal.statement().consumerOf(literal);
        while (user != null && user.kind() != Operation.Kind.WRITE && user.kind() != Operation.Kind.ALLOCATE) {
            user = literal.statement().consumerOf(user);
        }
        Operation store = user != null
                        && user.kind() == Operation.Kind.WRITE
                        && user.inputs().size() == 3
                        && user.input(0).kind() == Operation.Kind.ALLOCATE
                        && user.input(1) != literal
                ? user
                : null;
        Tokens tokens = file.tokens();
        int open = store == null
                ? -1
                : IntStream.range(firstTokenOf(file, line), firstTokenOf(file, line + 2))
                        .filter(index -> tokens.get(index).is("{")
                                && (tokens.get(index - 1).is("=")
                                        || tokens.get(index - 1).is("]")))
                        .findFirst()
                        .orElse(-1);
        if (store == null || open < 0 || !(store.input(1).value() instanceof Integer wanted)) {
            return line;
        }
        int element = 0;
        for (int index = open + 1;
                index < tokens.partnerOf(open);
                index = Math.max(index, tokens.partnerOf(index)) + 1) {
            if (element == wanted) {
                return file.lineAt(tokens.get(index).start());
            }
            element += tokens.get(index).is(",") ? 1 : 0;
        }
        return line;
    }

    private static int firstTokenOf(SourceFile file, int line) {
        Tokens tokens = file.tokens();
        int low = 0;
        for (int high = tokens.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (file.lineAt(tokens.get(middle).start()) < line) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static int endOfStatement(Tokens tokens, int first) {
        int index = first;
        while (index < tokens.size()
                && !tokens.get(index).is(";")
                && !tokens.get(index).is("{")) {
            index++;
        }
        return index;
    }
}
