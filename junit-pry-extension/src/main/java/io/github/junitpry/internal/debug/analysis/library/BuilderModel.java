package io.github.junitpry.internal.debug.analysis.library;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Branches;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.io.Closeable;
import java.io.Flushable;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Follows the text of a builder, writer or byte stream back to the calls that wrote it. */
final class BuilderModel {
    private static final int MOST_PIECES = 8;
    private static final int DEEPEST_WRAPPER = 4;

    private final Searches searches;
    private final Texts texts;

    BuilderModel(Searches searches) {
        this.searches = searches;
        this.texts = new Texts(searches);
    }

    /** {@code part} is a range of the text, or else all of it counts. */
    void of(Object builder, Part part, long asOf, Edges edges) {
        Operation made = searches.statements().creationOf(builder);
        List<Operation> calls = new ArrayList<>();
        if (made != null
                && made.isConstructor()
                && made.arguments().size() == 1
                && made.lastInput().value() instanceof CharSequence
                && !(builder instanceof StringJoiner)) {
            calls.add(made);
        }
        collectChanges(builder, asOf, calls, 0);
        calls.sort(Comparator.comparingLong(Operation::end));
        long from = made == null ? 0 : made.start();
        String whole = part instanceof Part.Text ? textOf(builder, asOf) : null;
        if (part instanceof Part.Text range
                && whole != null
                && ofRange(builder, whole, calls, range, from, asOf, edges)) {
            return;
        }
        for (Operation call : GeneralModel.someOf(calls)) {
            call.arguments().stream()
                    .filter(each -> each.value() != builder)
                    .forEach(each -> edges.via(call).computedFrom(each, Part.Whole.CONTENT, call.start()));
            edges.ran(call);
        }
        addSkippedWriters(builder, from, asOf, edges.weakIf(!calls.isEmpty()));
    }

    private void collectChanges(Object target, long asOf, List<Operation> calls, int depth) {
        for (Operation call : searches.history().of(target, asOf)) {
            Object wrapper = call.isConstructor() ? call.object() : null;
            if (wrapper != null
                    && depth < DEEPEST_WRAPPER
                    && (wrapper instanceof Flushable || wrapper instanceof Closeable)) {
                collectChanges(wrapper, asOf, calls, depth + 1);
            } else if (call.receiverObject() == target
                    ? !JdkFamilies.onlyObserves(call.methodName())
                    : !JdkFamilies.isJdk(call) && !JdkFamilies.onlyObserves(call.methodName())) {
                calls.add(call);
            }
        }
    }

    /** What a writer or stream held is not recorded, but is known where the project took it out just then. */
    private @Nullable String textOf(Object builder, long asOf) {
        String own = texts.of(builder, asOf);
        LogEntry next =
                own != null ? null : searches.log().first(asOf, Long.MAX_VALUE, EntryKind.RESULT.mask(), null, null);
        Operation taker = next == null ? null : searches.statements().operationOf(next);
        return taker != null && taker.operands().stream().anyMatch(each -> each.value() == builder)
                ? texts.of(taker.value(), taker.end() + 1)
                : own;
    }

    private boolean ofRange(
            Object builder, String whole, List<Operation> calls, Part.Text range, long from, long asOf, Edges edges) {
        List<TextPiece> pieces = new ArrayList<>();
        List<Operation> edits = new ArrayList<>();
        calls.forEach(call -> apply(call, pieces, edits));
        TextLayout layout = new TextLayout(whole, pieces);
        List<Operation> writers = new ArrayList<>();
        Set<AbstractInsnNode> seen = new HashSet<>();
        int covered = layout.forEachIn(range, (piece, within) -> {
            if (seen.add(piece.writer().instruction()) || writers.size() < MOST_PIECES) {
                writers.add(piece.writer());
                Edges through = edges.via(piece.writer())
                        .assumedIf(!layout.isExact() && !(builder instanceof StringJoiner), piece.writer());
                TextModel.add(piece, within, through);
                piece.writer().arguments().stream()
                        .filter(each -> each != piece.source() && each.value() != builder)
                        .forEach(each -> through.computedFrom(
                                each, Part.Whole.CONTENT, piece.writer().start()));
            }
        });
        if (covered < range.to() - range.from()) {
            return false;
        }
        writers.forEach(edges::ran);
        GeneralModel.someOf(edits).forEach(edit -> {
            edit.arguments().forEach(edges.via(edit).weakIf(range.from() != range.to())::computedFrom);
            edges.weak().ran(edit);
        });
        long earlier =
                layout.before(range.from()).map(piece -> piece.writer().start()).orElse(from);
        long later = layout.after(range.to()).map(piece -> piece.writer().end()).orElse(asOf);
        addSkippedWriters(
                builder,
                Math.min(earlier, later),
                Math.max(earlier, later),
                edges.weakIf(range.from() != range.to() && range.to() - range.from() < whole.length()));
        return true;
    }

    private void addSkippedWriters(Object builder, long from, long to, Edges edges) {
        SkippedCode.add(
                searches.skipped()
                        .branches(
                                from,
                                to,
                                null,
                                BuilderModel.class,
                                (effect, in) -> effect.kind() == Effect.Kind.CALLS
                                        && Patterns.matches(
                                                effect.owner(),
                                                "java/(lang/(String(Builder|Buffer)|Appendable)|util/StringJoiner|io/\\w*(Writer|Stream)|nio/\\w+Buffer)")
                                        && JdkFamilies.writesText(effect.name()),
                                branch -> !Branches.isCheckThatPassed(branch)
                                        && searches.skipped().canReach(branch, builder)),
                edges);
    }

    /** Does to the pieces what a call did to the text. The layout shows whether that was right. */
    private void apply(Operation call, List<TextPiece> pieces, List<Operation> edits) {
        List<Operation> arguments = call.arguments();
        int first = !arguments.isEmpty() && arguments.get(0).value() instanceof Integer number ? number : 0;
        int second = arguments.size() > 1 && arguments.get(1).value() instanceof Integer number ? number : 0;
        boolean isEdit = call.receiverObject() instanceof CharSequence
                || call.methodName().equals("reset");
        switch (isEdit ? call.methodName() : "") {
            case "setLength", "reset" -> replace(pieces, first, Integer.MAX_VALUE, null);
            case "delete" -> replace(pieces, first, second, null);
            case "deleteCharAt" -> replace(pieces, first, first + 1, null);
            case "setCharAt" -> replace(pieces, first, first + 1, texts.pieceOf(call, call.lastInput(), "char"));
            case "replace" -> replace(pieces, first, second, texts.pieceOf(call, call.lastInput(), ""));
            case "insert" ->
                replace(pieces, first, first, texts.pieceOf(call, arguments.get(1), call.parameterType(1)));
            default -> {
                append(call, pieces);
                return;
            }
        }
        edits.add(call);
    }

    private void append(Operation call, List<TextPiece> pieces) {
        List<Operation> arguments = call.arguments();
        String name = call.methodName();
        if (!arguments.isEmpty()) {
            Operation written = arguments.get(0);
            TextPiece piece = texts.pieceOf(call, written, call.parameterType(0));
            if (Patterns.matches(name, "write|put|appendCodePoint") && written.value() instanceof Integer code) {
                boolean isByte =
                        call.receiverObject() instanceof OutputStream || call.receiverObject() instanceof ByteBuffer;
                piece = new TextPiece(
                        Character.isValidCodePoint(code) && !isByte
                                ? Character.toString(code)
                                : String.valueOf((char) (code & 0xFF)),
                        call,
                        written,
                        0);
            } else if (!JdkFamilies.isJdk(call)
                    || Patterns.matches(name, "printf|format|(put|write)(Int|Long|Short|Char|Float|Double|UTF)")) {
                piece = new TextPiece(null, call, null, 0);
            } else if (arguments.size() == 3
                    && piece.text() != null
                    && arguments.get(1).value() instanceof Integer start
                    && arguments.get(2).value() instanceof Integer last) {
                int end = call.parameterType(0).equals("java.lang.CharSequence") ? last : start + last;
                piece = start >= 0 && start <= end && end <= piece.length() ? piece.cut(start, end) : piece;
            }
            pieces.add(piece);
        }
        if (Patterns.matches(name, "println|newLine")) {
            pieces.add(new TextPiece(System.lineSeparator(), call, null, 0));
        }
    }

    private static void replace(List<TextPiece> pieces, int from, int to, @Nullable TextPiece inserted) {
        List<TextPiece> before = new ArrayList<>();
        List<TextPiece> after = new ArrayList<>();
        int start = 0;
        for (TextPiece piece : pieces) {
            int end = start + piece.length();
            if (end <= from && (start < from || piece.text() == null)) {
                before.add(piece);
            } else if (start < from) {
                before.add(piece.cut(0, from - start));
            }
            if (end > to) {
                after.add(piece.text() == null ? piece : piece.cut(Math.max(0, to - start), piece.length()));
            }
            start = end;
        }
        pieces.clear();
        pieces.addAll(before);
        Stream.ofNullable(inserted).forEach(pieces::add);
        pieces.addAll(after);
    }
}
