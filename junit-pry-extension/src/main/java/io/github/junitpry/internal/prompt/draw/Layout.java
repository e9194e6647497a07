package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Text in nested groups. A group that does not fit the window gives each of its items an indented line. */
final class Layout {
    private static final int INDENT = 2;
    private static final int DEEPEST = 50;

    /** Some text, or a group. */
    private static final class Part {
        final Text text = new Text();
        final List<List<Part>> items = new ArrayList<>();
        Text closer = new Text();
        int width;
    }

    private final Deque<Part> open = new ArrayDeque<>();
    private final List<Part> top = new ArrayList<>();
    private Text out = new Text();
    private int column;

    private List<Part> current() {
        return open.isEmpty()
                ? top
                : open.element().items.get(open.element().items.size() - 1);
    }

    void add(Style style, String text) {
        Part part = new Part();
        part.width = part.text.add(style, text).toString().length();
        current().add(part);
    }

    void open(String opener) {
        add(Style.PLAIN, opener);
        Part group = current().get(current().size() - 1);
        group.items.add(new ArrayList<>());
        open.push(group);
    }

    /** Stands for a comma. */
    void nextItem() {
        open.element().items.add(new ArrayList<>());
    }

    void close(String closer) {
        Part group = open.pop();
        group.closer = Text.of(closer);
        group.width += closer.length()
                + 2 * (group.items.size() - 1)
                + group.items.stream().mapToInt(Layout::widthOf).sum();
    }

    /** Text whose brackets pair up, as most {@code toString} methods write it, is grouped by them. */
    void addGrouped(String text) {
        if (!isBalanced(text)) {
            add(Style.PLAIN, text);
            return;
        }
        int depth = 0;
        int start = 0;
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            boolean separates = depth > 0 && text.startsWith(", ", index);
            if (separates || "([{)]}".indexOf(letter) >= 0) {
                add(Style.PLAIN, text.substring(start, index));
                start = index + (separates ? 2 : 1);
                if (separates) {
                    nextItem();
                } else if ("([{".indexOf(letter) >= 0) {
                    depth++;
                    open(String.valueOf(letter));
                } else {
                    depth--;
                    close(String.valueOf(letter));
                }
            }
        }
        add(Style.PLAIN, text.substring(start));
    }

    private static boolean isBalanced(String text) {
        Deque<Character> closers = new ArrayDeque<>();
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            int opens = "([{".indexOf(letter);
            if (opens >= 0) {
                closers.push(")]}".charAt(opens));
            } else if (letter == '\n' || (")]}".indexOf(letter) >= 0 && !Objects.equals(closers.poll(), letter))) {
                return false;
            }
            if (closers.size() > DEEPEST) {
                return false;
            }
        }
        return closers.isEmpty();
    }

    private static int widthOf(List<Part> parts) {
        return parts.stream().mapToInt(part -> part.width).sum();
    }

    Text onOneLine() {
        return within(Integer.MAX_VALUE, 0);
    }

    /** {@code used} columns of the first line are taken. */
    Text within(int columns, int used) {
        out = new Text();
        column = used;
        write(top, 0, columns, 0);
        return out;
    }

    /** {@code trailing} columns have to be left for what follows on the same line. */
    private void write(List<Part> parts, int indent, int columns, int trailing) {
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            boolean fits = (long) column + part.width + (index == parts.size() - 1 ? trailing : 0) <= columns
                    || part.items.stream().allMatch(item -> widthOf(item) == 0);
            emit(part.text);
            // Plain elements fill their lines, or a list of numbers would take a screen.
            boolean fills = part.items.stream()
                    .allMatch(item ->
                            item.stream().filter(each -> each.width > 0).count() == 1
                                    && item.stream()
                                            .allMatch(each -> each.items.isEmpty()
                                                    && !each.text.toString().contains("=")));
            for (int item = 0; item < part.items.size(); item++) {
                emit(Text.of(item == 0 ? "" : ","));
                if (!fits && (item == 0 || !fills || column + widthOf(part.items.get(item)) + 2 > columns)) {
                    newLine(indent + INDENT);
                } else if (item > 0) {
                    emit(Text.of(" "));
                }
                write(part.items.get(item), indent + INDENT, fits ? Integer.MAX_VALUE : columns, 1);
            }
            if (!fits) {
                newLine(indent);
            }
            emit(part.closer);
        }
    }

    private void emit(Text text) {
        out.add(text);
        column += text.toString().length();
    }

    private void newLine(int indent) {
        out.newline().add(" ".repeat(indent));
        column = indent;
    }
}
