import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor } from "./Editor.mjs";
import { lineOf, pathOf } from "./sample.mjs";

test("variables", async (t) => {
  const editor = await Editor.open(t);
  const source = { path: pathOf("ShelfTest.java") };
  const line = lineOf("ShelfTest.java", "setProperty");
  await editor.stopAfter(() =>
    editor.begin("launch", { test: "ShelfTest#holds" }, () =>
      editor.ask("setBreakpoints", { source, breakpoints: [{ line }] }),
    ),
  );
  const locals = await editor.locals();
  const { scopes } = await editor.ask("scopes", { frameId: editor.frames[0].id });
  const statics = await editor.open(scopes[1]);
  const valueOf = async (java) => (await editor.evaluate(java, "watch")).result;
  const assign = async ({ variablesReference }, name, value) =>
    (await editor.ask("setVariable", { variablesReference, name, value })).value;

  await t.test("a hover initializes no class and declares nothing", async () => {
    for (const java of ["Config.LIMIT", "Size.SMALL", "LIMIT", "SHARED", "none.LIMIT", "slots[Config.LIMIT]"]) {
      await assert.rejects(editor.evaluate(java, "hover"), /is not initialized yet/, java);
    }
    for (const java of ["int extra", "new int[1]", "throw null"]) {
      await assert.rejects(editor.evaluate(java, "hover"), /runs no code/, java);
    }
    assert.equal((await editor.evaluate("Config.CONSTANT", "hover")).result, "4");
    assert.equal((await editor.evaluate("ShelfTest.opened", "hover")).result, "2");
  });

  await t.test("rows have names that differ, and expressions that give their values", async () => {
    let leaves = 0;
    const check = async (parent) => {
      const { all } = await editor.open(parent);
      assert.equal(new Set(all.map((row) => row.name)).size, all.length);
      for (const row of all) {
        if (row.variablesReference > 0) {
          await check(row);
        } else if (parent.name !== "anonymous" || row.evaluateName) {
          assert.ok(row.evaluateName, `${row.name} in ${parent.evaluateName} has an expression`);
          assert.equal(await valueOf(row.evaluateName), row.value, row.evaluateName);
          leaves++;
        }
      }
    };
    await check(locals);
    await check(statics);
    await check(await editor.evaluate("slots == null ? null : pet", "watch"));
    assert.ok(leaves > 25, `${leaves} rows`);
    assert.equal(await valueOf("recent.keySet().toString()"), '"[a, b]"');
    assert.equal((await editor.open(locals.ids))[0].evaluateName, "ids.get(0)");
  });

  await t.test("an assignment keeps to the declared type, and to its own row", async () => {
    assert.equal(await assign(locals.ids, "0", "5"), "5");
    await assert.rejects(assign(locals.ids, "0", '"five"'), /incompatible types/);
    await assign(locals.hidden, "0", "5");
    await assign(locals.box, "held", "5");
    await assign(locals.users, "7", "5");
    await assign(locals.latest, "value", "5");
    for (const java of ["ids.get(0)", "((List) hidden).get(0)", "box.held", "users.get(7L)", "latest.get()"]) {
      assert.equal(await valueOf(`(Object) ${java} instanceof Long each && each == 5`), "true", java);
    }
    assert.equal(await assign(locals.pet, "name (Animal)", '"beast"'), '"beast"');
    assert.equal(await valueOf("pet.name + ((Animal) pet).name"), '"dogbeast"');
    await assign(locals.alike, "1 #2", '"other"');
    assert.equal(await valueOf("alike.get(1) + alike.get(1L)"), '"intother"');
    assert.equal(await assign(statics, "opened", "opened + 1"), "3");
  });

  await t.test("log messages", async () => {
    const log = async (logMessage) =>
      (await editor.ask("setBreakpoints", { source, breakpoints: [{ line: line + 1, logMessage }] })).breakpoints[0];
    for (const mistake of ["{slot}", "{slots.length +}", "{System.gc()}", "{ids.get(0}"]) {
      const { verified, message } = await log(`{slots.length} and ${mistake}`);
      assert.equal(verified, false);
      assert.ok(message.startsWith(`${mistake} in the log message: `) && !message.includes("$$"), message);
    }
    await log('{"n": {new int[] {1, 2}.length + "}"}}');
    // The test passes only if it was the first to use Config.
    assert.equal(await editor.endAfter("continue"), 0, editor.output);
    assert.ok(editor.output.includes('{"n": 2}}\n'), editor.output);
  });
});
