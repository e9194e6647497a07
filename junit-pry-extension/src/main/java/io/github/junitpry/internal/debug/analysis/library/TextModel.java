package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.Varargs;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.project.source.Diffs;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Follows a range of characters back through concatenation, formats and the methods of {@code String}. */
final class TextModel {
    /** These keep each character in its place, at least where the length stays the same. */
    private static final Pattern IN_PLACE = Pattern.compile(
            "to(String|CharArray|ByteArray|UpperCase|LowerCase)|intern|getBytes|valueOf|copyValueOf|<init>|clone|replace|array|getBuffer");

    private static final int MOST_PIECES = 6;

    private final Searches searches;
    private final Texts texts;

    TextModel(Searches searches) {
        this.searches = searches;
        this.texts = new Texts(searches);
    }

    /** Returns false if it does not know the operation. */
    boolean of(Operation operation, Part.Text range, Edges edges) {
        String result = texts.of(operation.value(), operation.end() + 1);
        if (result == null) {
            return false;
        }
        if (operation.kind() == Operation.Kind.CONCAT) {
            return ofPieces(operation, result, piecesOfConcat(operation), range, edges, null);
        }
        List<Operation> operands = operation.operands();
        if (!JdkFamilies.isJdk(operation) || operands.isEmpty()) {
            return false;
        }
        String name = operation.methodName();
        if (Patterns.matches(name, "format(ted)?|join")) {
            Operation pattern = operands.stream()
                    .filter(each -> each.value() instanceof CharSequence)
                    .findFirst()
                    .orElse(null);
            return ofPieces(
                    operation,
                    result,
                    piecesOfArguments(operation),
                    range,
                    edges.assumedIf(!name.equals("join"), operation),
                    pattern);
        }
        if (name.equals("concat")) {
            return ofPieces(
                    operation,
                    result,
                    operands.stream()
                            .map(each -> texts.pieceOf(operation, each, ""))
                            .toList(),
                    range,
                    edges,
                    null);
        }
        return ofOneSource(operation, result, range, edges);
    }

    private boolean ofOneSource(Operation call, String result, Part.Text range, Edges edges) {
        Operation source = call.operands().get(0);
        List<Operation> others = call.operands().subList(1, call.operands().size());
        String name = call.methodName();
        if (JdkFamilies.isBuilder(source.value())
                && Patterns.matches(name, "to(String|ByteArray|CharArray)|array|getBuffer|valueOf|<init>")) {
            edges.copy(source, range, call.start());
            return true;
        }
        TextPiece piece = texts.pieceOf(call, source, "");
        String text = piece.text();
        if (text == null || ValueIdentity.isBox(source.value())) {
            return false;
        }
        int offset = -1;
        boolean hasStart = Patterns.matches(name, "substring|subSequence|copyOfRange")
                || (others.size() >= 2 && Patterns.matches(name, "<init>|valueOf|copyValueOf"));
        if (hasStart && others.get(0).value() instanceof Integer start) {
            offset = start;
        } else if (Patterns.matches(name, "trim|strip\\w*|copyOf")) {
            offset = text.indexOf(result);
        } else if (text.length() == result.length() && IN_PLACE.matcher(name).matches()) {
            offset = 0;
        }
        Operation from = requireNonNull(piece.source());
        if (offset >= 0) {
            Part.Text moved = range.moved(offset);
            boolean isKept = text.regionMatches(moved.from(), result, range.from(), range.to() - range.from());
            boolean isAtACut = offset + result.length() < text.length()
                    ? range.to() == result.length() || (offset > 0 && range.from() == 0)
                    : offset > 0 && range.from() == 0;
            // What is wrong at the end of a cut is more likely the cut than what was cut.
            edges.add(isKept && !isAtACut ? Edge.Kind.COPY : Edge.Kind.COMPUTATION, Node.of(from, moved, call.start()));
            others.forEach(edges.weakIf(isKept && !isAtACut && !hasStart)::computedFrom);
            return true;
        }
        if (!Patterns.matches(
                name, "replace\\w*|getBytes|<init>|to(Upper|Lower)Case|indent|stripIndent|translateEscapes")) {
            return false;
        }
        Optional<Integer> kept = Diffs.originOf(text, result, range.from(), range.to());
        if (kept.isPresent()) {
            edges.assumedAt(call).copy(from, range.moved(kept.get() - range.from()), call.start());
            others.forEach(edges.weak()::computedFrom);
        }
        return kept.isPresent();
    }

    private List<TextPiece> piecesOfConcat(Operation concat) {
        InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) concat.instruction();
        Type[] types = Type.getArgumentTypes(site.desc);
        String recipe = site.bsmArgs.length > 0 ? (String) site.bsmArgs[0] : "\1".repeat(types.length);
        List<TextPiece> pieces = new ArrayList<>();
        int operand = 0;
        int constant = 1;
        for (String token : recipe.split("(?<=[\1\2])|(?=[\1\2])", -1)) {
            if (token.equals("\1")) {
                pieces.add(texts.pieceOf(concat, concat.input(operand), types[operand].getClassName()));
                operand++;
            } else if (!token.isEmpty()) {
                pieces.add(new TextPiece(
                        token.equals("\2") ? String.valueOf(site.bsmArgs[constant++]) : token, concat, null, 0));
            }
        }
        return pieces;
    }

    /** The elements of the array that the compiler made for variable arguments, as that statement stored them. */
    private List<TextPiece> piecesOfArguments(Operation call) {
        return Varargs.of(call.lastInput()).stream()
                .map(each -> texts.pieceOf(call, each, ""))
                .toList();
    }

    private boolean ofPieces(
            Operation call,
            String whole,
            List<TextPiece> pieces,
            Part.Text range,
            Edges edges,
            @Nullable Operation pattern) {
        if (pieces.isEmpty()) {
            return ofJoinedElements(call, whole, range, edges, pattern);
        }
        TextLayout layout = new TextLayout(whole, pieces);
        Edges marked = edges.assumedIf(!layout.isExact() && pattern == null, call);
        int covered = layout.forEachIn(range, (piece, within) -> add(piece, within, marked));
        if (covered < range.to() - range.from() || range.from() == range.to()) {
            Stream.ofNullable(pattern).forEach(marked::computedFrom);
            layout.unplaced().stream()
                    .limit(MOST_PIECES)
                    .map(TextPiece::source)
                    .filter(Objects::nonNull)
                    .forEach(each -> marked.computedFrom(each, Part.Whole.CONTENT, call.start()));
        } else if (pattern != null) {
            edges.weak().computedFrom(pattern);
        }
        return true;
    }

    /** For {@code String.join} of a collection or of an array that was filled elsewhere. */
    private boolean ofJoinedElements(
            Operation call, String whole, Part.Text range, Edges edges, @Nullable Operation separator) {
        Operation source = call.lastInput();
        Object container = source.object();
        if (container == null
                || !call.methodName().equals("join")
                || separator == null
                || !(separator.value() instanceof String between)
                || between.isEmpty()) {
            return false;
        }
        int start = whole.lastIndexOf(between, range.from() - between.length());
        start = start < 0 ? 0 : start + between.length();
        int end = whole.indexOf(between, start) < 0 ? whole.length() : whole.indexOf(between, start);
        String word = whole.substring(start, end);
        ObjectSlots slots = new ObjectSlots(searches.heap());
        Optional<ObjectSlots.Held> held = slots.within(container, call.start(), 10_000, slots::isData).stream()
                .filter(each -> word.equals(each.value()))
                .findFirst();
        if (held.isEmpty()
                || range.to() > end
                || (range.from() == range.to() && (range.from() == start || range.from() == end))) {
            return false;
        }
        Part inner = range.moved(-start);
        edges.assumedAt(call)
                .copy(
                        source,
                        container.getClass().isArray()
                                ? new Part.Member(held.get().slot().key(), inner)
                                : new Part.Element(new ObjectId(held.get().value()), null, inner),
                        call.start());
        return true;
    }

    /** A number or an object that was turned into text is that text's input, not its copy. */
    static void add(TextPiece piece, Part.Text within, Edges edges) {
        Operation source = piece.source();
        Object value = source == null ? null : source.value();
        if (source == null) {
            return;
        }
        if (value instanceof CharSequence || value instanceof char[] || value instanceof byte[]) {
            boolean isAtAnEnd = within.from() == within.to()
                    && (within.from() == piece.offset() || within.from() == piece.offset() + piece.length());
            edges.add(
                    isAtAnEnd ? Edge.Kind.COMPUTATION : Edge.Kind.COPY,
                    Node.of(source, within, piece.writer().start()));
        } else {
            edges.add(
                    within.to() - within.from() == piece.length() ? Edge.Kind.COPY : Edge.Kind.COMPUTATION,
                    Node.of(source, Part.Whole.CONTENT, piece.writer().start()));
        }
    }
}
