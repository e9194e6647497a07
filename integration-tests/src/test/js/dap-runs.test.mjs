import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { Editor } from "./Editor.mjs";
import { edit, lineOf, pathOf, pry } from "./sample.mjs";

test("a hit count holds in reverse and after a restart, also one that needs a new JVM", async (t) => {
  const editor = await Editor.open(t);
  const source = { path: pathOf("LapsTest.java") };
  const line = lineOf("LapsTest.java", "metres += ");
  const set = async (...breakpoints) => (await editor.ask("setBreakpoints", { source, breakpoints })).breakpoints;
  let id = 0;
  const atSecondLap = async (stop) => {
    assert.deepEqual([stop.reason, stop.hitBreakpointIds], ["breakpoint", [id]]);
    assert.equal((await editor.evaluate("lap", "hover")).result, "2");
  };
  await atSecondLap(
    await editor.stopAfter(() =>
      editor.begin("launch", { test: "LapsTest#runs" }, async () => {
        await set({ line });
        [{ id }] = await set({ line, hitCondition: "2" });
      }),
    ),
  );
  assert.equal((await editor.move("continue")).reason, "exception");
  await atSecondLap(await editor.move("reverseContinue"));
  assert.notEqual((await editor.move("reverseContinue")).reason, "breakpoint");
  await atSecondLap(await editor.move("continue"));
  await atSecondLap(await editor.move("restart"));

  edit(t, "pom.xml", "<properties>", "<properties><argLine>-Dmetres=1600</argLine>");
  editor.output = "";
  await atSecondLap(await editor.move("restart"));
  assert.match(editor.output, /starts afresh[^]*torn down/);
  assert.equal(await editor.endAfter("continue"), 0);
});

for (const state of ["stopped", "spins", "waits"]) {
  test(`terminate runs the teardown of a launched test that ${state === "stopped" ? "is stopped" : state}`, async (t) => {
    const editor = await Editor.open(t);
    if (state === "stopped") {
      await editor.stopAfter(() => editor.begin("launch", { test: "LapsTest#runs" }));
    } else {
      await editor.begin("launch", { test: `LapsTest#${state}` });
      await editor.printed("under way");
    }
    await editor.endAfter("terminate");
    assert.match(editor.output, /torn down[^]*all done/);
  });
}

test("terminate ends a test that was attached to", async (t) => {
  const run = spawn(pry, ["run", "LapsTest#spins", "-Djunit.pry.console=attach"]);
  t.after(() => run.kill());
  let output = "";
  run.stdout.on("data", (text) => (output += text));
  execFileSync(pry, ["attach", "--wait", "-c", "frame"], { stdio: "ignore" });
  const editor = await Editor.open(t);
  await editor.stopAfter(() => editor.begin("attach", {}));
  await Promise.all([once(run, "close"), editor.waitForEvent("terminated"), editor.send("terminate")]);
  assert.match(output, /torn down/);
  assert.doesNotMatch(output, /under way/);
});
