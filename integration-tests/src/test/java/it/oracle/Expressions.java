package it.oracle;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes random, well-typed Java expressions. */
final class Expressions {
    /** In a form, a capital in angle quotes is a hole of that type, and each § is a fresh name. */
    private static final Map<String, List<String>> FORMS = Map.of(
            "I",
                    List.of(
                            "(«I» + «I»)",
                            "(«I» * «I» % 97)",
                            "(«I» >>> 1 ^ «I»)",
                            "«S».length()",
                            "(«B» ? «I» : «I»)",
                            "«L».size()",
                            "«L».stream().mapToInt(§ -> § + «I»).sum()",
                            "Math.max(«I», «I»)",
                            "((int) («I» * 1.5))",
                            "(switch («I» & 3) { case 0 -> «I»; case 1 -> { int § = «I»; yield § + 1; } default -> -1; })",
                            "new Object() { int § = «I»; int of() { return § * 2; } }.of()",
                            "((IntSupplier) () -> «I»).getAsInt()",
                            "«L».stream().reduce(0, Integer::sum).intValue()",
                            "new int[] {«I», «I»}[1]"),
            "S",
                    List.of(
                            "(«S» + «I»)",
                            "(«S» + «B» + 'c' + 1.0f)",
                            "«S».toUpperCase(Locale.ROOT)",
                            "String.valueOf(«L»)",
                            "String.format(\"%s:%d\", «S», «I»)",
                            "Optional.of(«S»).map(String::strip).orElseGet(() -> «S»)",
                            "new StringBuilder(«S»).append(«I»).reverse().toString()"),
            "B",
                    List.of(
                            "(«I» < «I»)",
                            "(«B» && !«B»)",
                            "«S».contains(«S»)",
                            "«L».contains(«I»)",
                            "(«I» == 3L)",
                            "((Object) «S» instanceof String § && §.isEmpty())",
                            "«L».stream().anyMatch(§ -> § > «I»)"),
            "L",
                    List.of(
                            "List.of(«I», «I»)",
                            "«L».stream().map(§ -> § * «I»).toList()",
                            "«S».chars().limit(3).boxed().toList()",
                            "«L».stream().sorted(Comparator.<Integer>reverseOrder()).toList()",
                            "new ArrayList<>(«L»)"));

    private static final Map<String, List<String>> LITERALS = Map.of(
            "I",
            List.of("0", "7", "0x1F"),
            "S",
            List.of("\"\"", "\"a_ \\\"b\""),
            "B",
            List.of("true"),
            "L",
            List.of("List.<Integer>of()"));

    private final Random random;
    private final Map<String, List<String>> inScope;
    private int names;

    Expressions(Random random, Map<String, List<String>> inScope) {
        this.random = random;
        this.inScope = inScope;
    }

    String next() {
        return of(pick(List.of("I", "S", "B", "L")), 1 + random.nextInt(3));
    }

    private String of(String type, int depth) {
        if (depth == 0) {
            return pick(inScope.containsKey(type) && random.nextInt(6) > 0 ? inScope.get(type) : LITERALS.get(type));
        }
        return Pattern.compile("«(.)»")
                .matcher(pick(FORMS.get(type)).replace("§", "v" + names++))
                .replaceAll(hole -> Matcher.quoteReplacement(of(hole.group(1), random.nextInt(depth))));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
