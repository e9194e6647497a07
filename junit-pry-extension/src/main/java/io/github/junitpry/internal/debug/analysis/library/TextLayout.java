package io.github.junitpry.internal.debug.analysis.library;

import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Where pieces lie in the text that was made of them. */
final class TextLayout {
    private record Placed(TextPiece piece, int from, int to) {}

    private final List<Placed> placed = new ArrayList<>();
    private final List<TextPiece> unplaced = new ArrayList<>();
    private final boolean isExact;

    /** Pieces that follow each other with nothing in between are placed exactly; others where their text is next found. */
    TextLayout(String whole, List<TextPiece> pieces) {
        int start = 0;
        int first = 0;
        for (; first < pieces.size() && fits(whole, pieces.get(first), start); first++) {
            placed.add(new Placed(
                    pieces.get(first), start, start + pieces.get(first).length()));
            start += pieces.get(first).length();
        }
        int end = whole.length();
        int last = pieces.size() - 1;
        Deque<Placed> tail = new ArrayDeque<>();
        for (;
                last >= first
                        && end - pieces.get(last).length() >= start
                        && fits(whole, pieces.get(last), end - pieces.get(last).length());
                last--) {
            tail.addFirst(new Placed(pieces.get(last), end - pieces.get(last).length(), end));
            end -= pieces.get(last).length();
        }
        boolean isOneUnknown = first == last && pieces.get(first).text() == null;
        isExact = isOneUnknown || (first > last && start == end);
        if (isOneUnknown) {
            placed.add(new Placed(pieces.get(first), start, end));
        }
        for (TextPiece piece : isOneUnknown ? List.<TextPiece>of() : pieces.subList(first, last + 1)) {
            int at = piece.text() == null ? -1 : whole.indexOf(piece.text(), start);
            if (at < 0 || at + piece.length() > end) {
                unplaced.add(piece);
            } else {
                placed.add(new Placed(piece, at, at + piece.length()));
                start = at + piece.length();
            }
        }
        placed.addAll(tail);
    }

    private static boolean fits(String whole, TextPiece piece, int at) {
        return piece.text() != null && whole.startsWith(piece.text(), at);
    }

    /** Whether the pieces account for every character. */
    boolean isExact() {
        return isExact;
    }

    /** The pieces whose text was not found. */
    List<TextPiece> unplaced() {
        return unplaced;
    }

    /** Hands over each piece in a range, with the range within its source. Where text is missing, both neighbours count. */
    int forEachIn(Part.Text range, BiConsumer<TextPiece, Part.Text> each) {
        boolean isGap = range.from() == range.to();
        List<Placed> found = placed.stream()
                .filter(at -> isGap
                        ? at.from() <= range.from() && range.from() <= at.to()
                        : at.from() < range.to() && range.from() < at.to())
                .sorted(Comparator.comparing(
                        at -> at.piece().source() == null || at.piece().source().kind() == Operation.Kind.LITERAL))
                .toList();
        int covered = 0;
        for (Placed at : found) {
            int from = Math.max(range.from(), at.from());
            int to = Math.min(range.to(), at.to());
            covered += to - from;
            each.accept(
                    at.piece(),
                    new Part.Text(from, to, range.name()).moved(at.piece().offset() - at.from()));
        }
        return found.isEmpty() ? -1 : covered;
    }

    /** The last piece that ends at or before an offset, and the first that begins at or after another. */
    Optional<TextPiece> before(int offset) {
        return placed.stream()
                .filter(at -> at.to() <= offset && at.from() < at.to())
                .map(Placed::piece)
                .reduce((first, second) -> second);
    }

    Optional<TextPiece> after(int offset) {
        return placed.stream()
                .filter(at -> at.from() >= offset && at.from() < at.to())
                .map(Placed::piece)
                .findFirst();
    }
}
