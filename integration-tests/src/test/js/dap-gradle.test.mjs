import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor } from "./Editor.mjs";
import { allEnded, descendantsOf } from "./sample.mjs";

test("a launch builds with Gradle, and a disconnect leaves no process", async (t) => {
  const editor = await Editor.open(t);
  const failure = await editor.stopAfter(() => editor.begin("launch", { test: "PricesTest" }));
  assert.equal(failure.reason, "exception");
  assert.match(editor.output, /with Gradle/);
  assert.match((await editor.evaluate("why")).result, /net \/ 50/);
  const launched = descendantsOf(editor.adapter.pid);
  assert.notEqual(launched.length, 0);
  await editor.send("disconnect");
  await allEnded(launched);
});
