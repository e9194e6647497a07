package io.github.junitpry.internal.project.source;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The lines that a method takes up. */
public final class MethodLines {
    private MethodLines() {}

    /** From its first annotation to its closing brace; with no source, just the lines that have code. */
    public static Optional<SourceFile.Lines> of(Method method) {
        Class<?> type = method.getDeclaringClass();
        ClassNode outline = Bytecode.of(type, ClassReader.SKIP_FRAMES);
        MethodNode code =
                outline == null ? null : Bytecode.method(outline, method.getName(), Type.getMethodDescriptor(method));
        SortedSet<Integer> lines = code == null ? new TreeSet<>() : Bytecode.lines(code);
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        return new Sources(List.of())
                .of(type)
                .flatMap(file -> MethodBounds.around(file, lines.first(), method.getName())
                        .map(body -> withAnnotations(body, file)))
                .or(() -> Optional.of(new SourceFile.Lines(lines.first(), lines.last())));
    }

    private static SourceFile.Lines withAnnotations(SourceFile.Lines body, SourceFile file) {
        List<String> text = file.content().lines();
        int first = body.first();
        while (first > 1 && text.get(first - 2).strip().matches("@.*|.*[,)\"]")) {
            first--;
        }
        return new SourceFile.Lines(first, body.last());
    }
}
