package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Inputs;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.Varargs;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reads the call of an assertion: JUnit's, TestNG's, AssertJ's, Truth's, Hamcrest's, Kotest's or Spock's. */
record Assertions(Searches searches, Elements elements) {
    private static final Pattern COMPARING = Pattern.compile(
            "assert(Not)?(Equals\\w*|Same|ArrayEquals|IterableEquals|LinesMatch|InstanceOf|ContentEquals)");
    private static final Pattern TESTING = Pattern.compile("assert(True|False|Null|NotNull)");
    private static final Pattern SUBJECTS = Pattern.compile("assertThat\\w*|then|that|expectThat|assumeThat");
    private static final int LONGEST_CHAIN = 30;

    /** The index of the object whose method is a condition. The name and the arguments follow it. */
    private static final int SPOCKS_TARGET = 6;

    /** Null if the call is no assertion that is known. */
    @Nullable
    Check of(Operation call) {
        if (call.kind() != Operation.Kind.CALL || call.operands().isEmpty()) {
            return null;
        }
        String name = call.methodName().replace("$default", "");
        if (call.methodOwner().startsWith("org/spockframework/")) {
            return ofSpock(call);
        }
        if (name.startsWith("should") && call.receiver() == null) {
            return named(
                    name,
                    call.input(0),
                    call.input(0).typedValue(),
                    call.inputs().subList(1, Math.min(2, call.inputs().size())),
                    false);
        }
        if (COMPARING.matcher(name).matches() || TESTING.matcher(name).matches()) {
            return ofPlain(call, name);
        }
        List<Operation> arguments = call.arguments();
        if (name.equals("assertThat") && arguments.size() >= 2) {
            return call.lastInput().descriptor().equals("Z") || call.lastInput().value() instanceof Integer
                    ? ofCondition(call.lastInput(), true, name)
                    : ofMatcher(arguments.get(arguments.size() - 2), call.lastInput());
        }
        return ofChain(call);
    }

    private @Nullable Check ofPlain(Operation call, String name) {
        List<Operation> arguments = call.arguments();
        boolean compares = COMPARING.matcher(name).matches();
        boolean isJUnit4 = Patterns.matches(call.methodOwner(), "org/junit/Assert|junit/.*|org/testng/AssertJUnit");
        int first = isJUnit4
                        && arguments.size() > (compares ? 2 : 1)
                        && call.parameterType(0).equals("java.lang.String")
                ? 1
                : 0;
        if (arguments.size() < first + (compares ? 2 : 1)) {
            return null;
        }
        if (!compares) {
            return name.endsWith("Null")
                    ? Check.of(
                            name.equals("assertNull") ? Check.Relation.EQUAL : Check.Relation.OTHER,
                            arguments.get(first),
                            null,
                            name)
                    : ofCondition(arguments.get(first), name.equals("assertTrue"), name);
        }
        Operation expected = arguments.get(first);
        Operation actual = arguments.get(first + 1);
        // Many write the two the other way round.
        boolean isSwapped = isWrittenOut(actual) != isWrittenOut(expected)
                ? isWrittenOut(actual)
                : call.methodOwner().startsWith("org/testng/") && !isJUnit4;
        Operation found = isSwapped ? expected : actual;
        Object wanted = Frame.fromSlot(
                (isSwapped ? actual : expected).value(),
                Type.getArgumentTypes(((MethodInsnNode) call.instruction()).desc)[first].getDescriptor());
        Check.Relation relation =
                name.contains("Not") || name.endsWith("InstanceOf") ? Check.Relation.OTHER : Check.Relation.EQUAL;
        return Check.of(relation, found, wanted, name);
    }

    private boolean isWrittenOut(Operation operand) {
        Operation source = operand.unconverted();
        return source.kind() == Operation.Kind.LITERAL && branchBefore(source) == null;
    }

    private @Nullable Operation branchBefore(Operation literal) {
        Operation decider = searches.branches().deciderOf(literal);
        return decider != null && decider.statement() == literal.statement() && decider.kind() == Operation.Kind.BRANCH
                ? decider
                : null;
    }

    /** In {@code assertTrue(total > 0)} the actual value is the total, and in {@code assertTrue(names.contains(x))} the names. */
    private Check ofCondition(Operation condition, boolean wanted, String name) {
        Operation source = condition.unconverted();
        Operation branch = source.kind() == Operation.Kind.LITERAL ? branchBefore(source) : null;
        List<Operation> tested = branch == null ? List.of() : Inputs.of(branch);
        if (tested.size() == 1) {
            return Check.of(Check.Relation.OTHER, tested.get(0), null, "");
        }
        Operation receiver = source.receiver();
        if (receiver != null
                && searches.callees().isLibraryCall(source)
                && source.arguments().size() == 1) {
            if (source.calls("contains(Key)?")) {
                return Check.of(
                        wanted ? Check.Relation.CONTAINS : Check.Relation.LACKS,
                        receiver,
                        source.lastInput().typedValue(),
                        source.methodName());
            }
            if (wanted && source.methodName().equals("equals") && !isWrittenOut(receiver)) {
                return Check.of(
                        Check.Relation.EQUAL, receiver, source.lastInput().typedValue(), name);
            }
        }
        return new Check(Check.Relation.EQUAL, condition, !wanted, List.of(wanted), name);
    }

    private @Nullable Check ofChain(Operation call) {
        Operation link = call.receiver();
        for (int count = 0; link != null && count < LONGEST_CHAIN; count++) {
            if (link.kind() != Operation.Kind.CALL && link.object() != null) {
                link = searches.statements().creationOf(requireNonNull(link.object()));
            }
            if (link != null
                    && SUBJECTS.matcher(link.methodName()).matches()
                    && link.arguments().size() == 1) {
                Object root = Frame.fromSlot(
                        link.lastInput().value(),
                        Type.getArgumentTypes(((MethodInsnNode) link.instruction()).desc)[0].getDescriptor());
                Object held = heldBy(call.receiverObject(), root);
                return named(
                        call.methodName(),
                        link.lastInput(),
                        held,
                        call.arguments(),
                        call.methodOwner().startsWith("com/google/common/truth/"));
            }
            link = link == null ? null : link.receiver();
        }
        return null;
    }

    /** Each of AssertJ's and Truth's assertions keeps its value in a field of this name. */
    private @Nullable Object heldBy(@Nullable Object assertion, @Nullable Object root) {
        FieldLayouts layouts = searches.heap().layouts();
        for (FieldLayouts.Part part :
                assertion == null ? List.<FieldLayouts.Part>of() : layouts.of(assertion.getClass())) {
            if (part.field().getName().equals("actual")) {
                Object held = layouts.read(requireNonNull(assertion), part);
                return ValueIdentity.same(held, root) ? root : held;
            }
        }
        return root;
    }

    private Check ofMatcher(Operation actual, Operation given) {
        Operation matcher = given;
        while (matcher.methodName().equals("is")
                && matcher.lastInput().methodOwner().startsWith("org/hamcrest/")) {
            matcher = matcher.lastInput();
        }
        boolean isNested =
                matcher.arguments().stream().anyMatch(each -> each.methodOwner().startsWith("org/hamcrest/"));
        String name = switch (isNested ? "" : matcher.methodName()) {
            case "is", "equalTo", "comparesEqualTo", "sameInstance" -> "isEqualTo";
            case "contains", "arrayContaining" -> "containsExactly";
            case "containsInAnyOrder", "arrayContainingInAnyOrder" -> "containsExactlyInAnyOrder";
            case "hasItem", "hasItems", "hasKey", "containsString" -> "contains";
            case "hasEntry" -> "containsEntry";
            case "empty" -> "isEmpty";
            case "nullValue" -> "isNull";
            default -> matcher.methodName();
        };
        return named(
                name,
                actual,
                actual.typedValue(),
                matcher.kind() == Operation.Kind.CALL && !isNested ? matcher.arguments() : List.of(),
                false);
    }

    /** Groovy compares through static methods. For a condition that is one call, Spock makes that call itself. */
    private @Nullable Check ofSpock(Operation call) {
        if (call.methodName().equals("verifyMethodCondition") && call.inputs().size() > SPOCKS_TARGET + 2) {
            Operation target = call.input(SPOCKS_TARGET);
            String method = String.valueOf(call.input(SPOCKS_TARGET + 1).value());
            return searches.returnsOf(searches.statements().callsDuring(call, 20)).stream()
                    .filter(exit -> exit.code().method().name.equals(method))
                    .findFirst()
                    .map(exit -> Check.of(Check.Relation.EQUAL, exit, true, method))
                    .orElseGet(() -> named(
                            method, target, target.typedValue(), Varargs.of(call.input(SPOCKS_TARGET + 2)), false));
        }
        if (!call.methodName().equals("verifyCondition")) {
            return null;
        }
        Operation condition = call.lastInput().unconverted();
        if (condition.methodName().equals("compareEqual")) {
            return Check.of(
                    Check.Relation.EQUAL, condition.input(0), condition.input(1).typedValue(), "==");
        }
        boolean compares = condition.methodName().startsWith("compare") && condition.receiver() == null;
        return Check.of(Check.Relation.OTHER, compares ? condition.input(0) : condition, null, "");
    }

    private Check named(
            String name, Operation actual, @Nullable Object value, List<Operation> arguments, boolean isTruth) {
        List<@Nullable Object> given = new ArrayList<>();
        arguments.forEach(argument -> given.add(
                value instanceof Boolean || value instanceof Character
                        ? Frame.fromSlot(argument.value(), value instanceof Boolean ? "Z" : "C")
                        : argument.typedValue()));
        String plain = name.equals("shouldBe")
                ? "isEqualTo"
                : name.replace("shouldBe", "is")
                        .replace("shouldContain", "contains")
                        .replace("shouldNotContain", "doesNotContain")
                        .replace("shouldHave", "has");
        Check.Relation relation = switch (plain) {
            case "isEqualTo",
                    "isEqualByComparingTo",
                    "isSameAs",
                    "isSameInstanceAs",
                    "isCloseTo",
                    "isEqualToIgnoringCase",
                    "isEqualToIgnoringWhitespace",
                    "isNull",
                    "isTrue",
                    "isFalse",
                    "isZero" -> Check.Relation.EQUAL;
            case "containsExactly", "containsExactlyElementsOf", "containsExactlyElementsIn" ->
                isTruth ? Check.Relation.IN_ANY_ORDER : Check.Relation.IN_ORDER;
            case "inOrder" -> Check.Relation.OTHER;
            case "containsExactlyInAnyOrder",
                    "containsExactlyInAnyOrderElementsOf",
                    "containsOnly",
                    "hasSameElementsAs",
                    "isEmpty" -> Check.Relation.IN_ANY_ORDER;
            case "contains", "containsAll", "containsKey", "containsKeys", "containsAtLeast", "hasValue" ->
                Check.Relation.CONTAINS;
            case "containsEntry" -> Check.Relation.HAS_ENTRY;
            case "doesNotContain", "doesNotContainKey" -> Check.Relation.LACKS;
            case "hasSize", "hasLength" -> Check.Relation.SIZE;
            default -> Check.Relation.OTHER;
        };
        if (relation == Check.Relation.EQUAL && given.isEmpty()) {
            given.add(
                    plain.equals("isNull")
                            ? null
                            : plain.equals("isZero") ? (Object) 0 : (Object) plain.equals("isTrue"));
        }
        if (value instanceof BigDecimal
                && plain.equals("isEqualByComparingTo")
                && given.get(0) instanceof String number) {
            given.set(0, new BigDecimal(number));
        }
        boolean takesElements = relation == Check.Relation.IN_ORDER
                || relation == Check.Relation.IN_ANY_ORDER
                || relation == Check.Relation.CONTAINS
                || relation == Check.Relation.LACKS;
        Object last = given.isEmpty() ? null : given.get(given.size() - 1);
        boolean isPacked = last != null
                && (last.getClass().isArray()
                        || (last instanceof Collection<?>
                                && Patterns.matches(plain, ".*(Of|In|As|All)|containsExactly.*")
                                && given.size() == 1));
        List<@Nullable Object> packed = takesElements && isPacked ? elements.of(requireNonNull(last)) : null;
        if (packed != null) {
            given.remove(given.size() - 1);
            given.addAll(packed);
        }
        return new Check(relation, actual, value, given, name);
    }
}
