package io.github.junitpry.internal.debug.query;

import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Finds the texts that a slice's lines read, write or pass under certain names, such as those of secrets. */
final class NamedTexts {
    private final Predicate<String> isWanted;
    private final Map<AbstractInsnNode, Boolean> byInstruction = new HashMap<>();
    private final Set<String> found = new HashSet<>();

    NamedTexts(Predicate<String> isWanted) {
        this.isWanted = isWanted;
    }

    Set<String> in(Slice slice) {
        slice.visits().stream()
                .map(visit -> visit.node().operation().statement())
                .distinct()
                .forEach(statement -> statement.operations().forEach(this::look));
        return found;
    }

    private void look(Operation operation) {
        // As in header("Authorization", value) or getenv("API_TOKEN").
        boolean hasWantedKey = operation.kind() == Operation.Kind.CALL
                && !operation.arguments().isEmpty()
                && operation.arguments().get(0).kind() == Operation.Kind.LITERAL
                && operation.arguments().get(0).value() instanceof String key
                && !key.contains(" ")
                && isWanted.test(key);
        if (hasWantedKey) {
            operation.arguments().stream().skip(1).forEach(each -> add(each.value()));
        }
        if (hasWantedKey || byInstruction.computeIfAbsent(operation.instruction(), key -> isNamed(operation))) {
            add(operation.value());
            operation.arguments().stream()
                    .filter(each -> !hasWantedKey && operation.methodName().matches("(set|with)\\w+"))
                    .forEach(each -> add(each.value()));
        }
    }

    private boolean isNamed(Operation operation) {
        return switch (operation.kind()) {
            case READ, WRITE -> isWanted.test(ExpressionText.of(operation).replaceFirst(".*\\.", ""));
            case CALL -> isWanted.test(operation.methodName());
            default -> false;
        };
    }

    private void add(@Nullable Object value) {
        if (value instanceof String text) {
            found.add(text);
        } else if (value instanceof char[] letters) {
            found.add(new String(letters));
        }
    }
}
