package io.github.junitpry.internal.java.input;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.Javac;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputParserTest {
    private static final Javac JAVAC = new Javac(new Classes(InputParserTest.class.getClassLoader()), new Access(null));
    private static final InputContinuation CONTINUATION = new InputContinuation(InputParserTest::parse);

    private static ParsedInput parse(String input) {
        return new InputParser().parse(input, JAVAC, AccessLevel.inside(""));
    }

    private static String shown(List<Snippet> snippets) {
        return snippets.stream()
                .map(snippet -> snippet.form() + " " + snippet.text().strip().replaceAll("\\s+", " "))
                .collect(joining(" # "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            List<String> a = b                        § VARIABLES List<String> a = b
            Set<Long> ids;                            § VARIABLES Set<Long> ids
            int a = 1, b[] = {2}, c                   § VARIABLES int a = 1, b[] = {2}, c
            @Mock private static final int A = 1;     § VARIABLES final int A = 1
            a < b                                     § EXPRESSION a < b
            a < b || c > d                            § EXPRESSION a < b || c > d
            x instanceof List<?>                      § EXPRESSION x instanceof List<?>
            (Supplier<int[]>) () -> null              § EXPRESSION (Supplier<int[]>) () -> null
            ArrayList<String>::new                    § EXPRESSION ArrayList<String>::new
            int[].class // why                        § EXPRESSION int[].class
            List.<String>of()                         § CALL List.<String>of()
            a.b(c).d();                               § CALL a.b(c).d()
            1 + 1; f();; x++                          § EXPRESSION 1 + 1 # CALL f() # EXPRESSION x++
            new int[] {1} [0]                         § EXPRESSION new int[] {1} [0]
            if (a) {} (b).c()                         § STATEMENT if (a) {} # CALL (b).c()
            if (a) b(); else c(); d()                 § STATEMENT if (a) b(); else c() # CALL d()
            while (a());                              § STATEMENT while (a())
            do if (a) b(); while (c); d()             § STATEMENT do if (a) b(); while (c) # CALL d()
            out: for (;;) break out                   § STATEMENT out: for (;;) break out
            switch (a) { default -> 1; }              § EXPRESSION switch (a) { default -> 1; }
            switch (a) { default -> b(); }            § SWITCH switch (a) { default -> b(); }
            switch (a) { default -> b(); } + 1        § EXPRESSION switch (a) { default -> b(); } + 1
            switch (a) { default: b(); } c()          § STATEMENT switch (a) { default: b(); } # CALL c()
            class A {} <T> T f(T t) { return t; } f() § MEMBERS class A {} # MEMBERS <T> T f(T t) { return t; } # CALL f()
            @interface A {} non-sealed class B {}     § MEMBERS @interface A {} # MEMBERS non-sealed class B {}
            import a.*; import static a.B.c; c        § IMPORT import a.* # IMPORT import static a.B.c # EXPRESSION c
            """)
    void findsEachPartAndWhatItIs(String input, String parts) {
        assertThat(shown(parse(input).required(input))).isEqualTo(parts);
        assertThat(CONTINUATION.isIncomplete(input)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 +",
                "a.",
                "a ? b",
                "a ? b :",
                "x ->",
                "String::",
                "int a =",
                "int a,",
                "List<String>",
                "new",
                "new Foo",
                "f(1,",
                "if (a)",
                "if (a) b(); else",
                "for (;;)",
                "while (a)",
                "out:",
                "do {}",
                "do a();",
                "try {}",
                "try {} catch (E e)",
                "a(); if (b) try {}",
                "switch (a)",
                "synchronized (a)",
                "class A",
                "class A<T> extends B<T>",
                "record A(int b)",
                "int f()",
                "int f() throws E",
                "@Deprecated",
                "@A(1) final",
                "import a.",
                "\"\"\"\n a",
                "a /* b",
                "a + // b",
                "x instanceof",
                "throw",
                "{ a b c"
            })
    void waitsForMoreWhenTheParserFailsAtTheEnd(String input) {
        assertThat(CONTINUATION.isIncomplete(input)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2",
                "a b c",
                "int a = ;",
                "f(\"a",
                "a())",
                "a(); }",
                "else",
                "try {} a()",
                "f(1,) + 1",
                "a, b",
                "import a b c",
                "# a"
            })
    void refusesWhatNoFurtherLineCouldMend(String input) {
        assertThat(CONTINUATION.isIncomplete(input)).isFalse();
        assertThat(parse(input).error()).isNotNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            if (a) {}     § else {           § true
            if (a) {}     § `// otherwise`   § true
            try {} catch (E e) {} § finally {} § true
            boolean a = b § && c             § true
            a             § `  + b`          § true
            a             § `  ? b`          § true
            new Object()  § {                § true
            int a         § = 1;             § true
            a             § instanceof B     § true
            a = (int)     § `  b()`          § true
            a()           § `  b()`          § false
            a             § -1               § false
            a             § b                § false
            a             § (b).c()          § false
            a;            § `  + b`          § false
            a()           § { b(); }         § false
            if (a) {}     § `  (b).c()`      § false
            """)
    void takesAWaitingLineThatBelongsToTheInput(String input, String line, boolean belongs) {
        assertThat(CONTINUATION.isContinuedBy(input, line, false)).isEqualTo(belongs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            class A { B b; } f(); class B {}     § MEMBERS class A { B b; } class B {} # CALL f()
            sealed class A {} final class B extends A {} § MEMBERS sealed class A {} final class B extends A {}
            int f() { return n; } int n; f()     § VARIABLES int n # MEMBERS int f() { return n; } # CALL f()
            int n = f(); int f() { return 1; }   § MEMBERS int f() { return 1; } # VARIABLES int n = f()
            void f() {} f(); void f() { f(); }   § MEMBERS void f() {} # CALL f() # MEMBERS void f() { f(); }
            """)
    void declarationsSeeEachOther(String input, String parts) {
        assertThat(shown(SnippetOrder.of(parse(input).required(input)))).isEqualTo(parts);
    }
}
