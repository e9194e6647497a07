package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNullElse;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.project.source.Bytecode;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Where a class or method is written in its file, and its Javadoc. */
public record SourceDeclaration(SourceFile.Lines lines, String doc) {
    /** {@code method} is null for the class itself. */
    public static List<SourceDeclaration> find(SourceFile file, Class<?> type, @Nullable String method, Javac javac) {
        return javac.compileFile(file.content().text(), compilation -> {
            CompilationUnitTree unit = compilation.unit(0);
            List<SourceDeclaration> found = new ArrayList<>();
            for (TreePath path : compilation.findAll(0, method == null ? ClassTree.class : MethodTree.class)) {
                boolean named = !(path.getLeaf() instanceof MethodTree tree)
                        || tree.getName().contentEquals(method);
                SourceFile.Lines lines = new SourceFile.Lines(
                        file.lineAt(compilation.start(unit, path.getLeaf())),
                        file.lineAt(compilation.end(unit, path.getLeaf()) - 1));
                if (named && isClass(method == null ? path : path.getParentPath(), type, lines)) {
                    found.add(new SourceDeclaration(
                            lines, requireNonNullElse(compilation.trees().getDocComment(path), "")));
                }
            }
            return found;
        });
    }

    /** Whether a class tree, on these lines, is that of a loaded class. */
    public static boolean isClass(TreePath path, Class<?> type, SourceFile.Lines lines) {
        List<String> written = new ArrayList<>();
        path.forEach(tree -> written.addAll(
                tree instanceof ClassTree each ? List.of(each.getSimpleName().toString()) : List.of()));
        List<String> wanted = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .map(Class::getSimpleName)
                .toList();
        ClassNode code = type.isAnonymousClass() ? Bytecode.of(type, ClassReader.SKIP_FRAMES) : null;
        return written.equals(wanted)
                && (code == null
                        || code.methods.stream()
                                .flatMap(each -> Bytecode.lines(each).stream())
                                .anyMatch(lines::contains));
    }
}
