import assert from "node:assert/strict";
import { test } from "node:test";
import { testsIn } from "../../../../editors/vscode/tests.js";

test("a link goes above each test, and nothing else", () => {
  const source = `
    // @Test void inAComment() {}
    String text = "@Test void inAString() {}";
    @Test @DisplayName("sums (all)") void total() {}
    @ParameterizedTest(name = "{0}")\r
    @ValueSource(ints = {1, 2})\r
    <T> void größe(int n) {}
    @TestInstance(PER_CLASS) class Inner { void helper() {} }
    @Test fun \`it's tea, then jam\`() = runTest {}
    @Test @interface Fast { int value(); }`;
  assert.deepEqual(
    testsIn(source).map(({ name }) => name),
    ["total", "größe", "it's tea, then jam"],
  );
  assert.equal(testsIn(source)[0].offset, source.indexOf("@Test @Display"));
});
