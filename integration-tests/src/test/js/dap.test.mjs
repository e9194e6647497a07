import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Editor } from "./Editor.mjs";
import { allEnded, cwd, descendantsOf, edit, lineOf, pathOf, pry } from "./sample.mjs";

const at = (name, text) => `${name}:${lineOf(name, text)}`;

test("a failure, its past, and its fix", async (t) => {
  const editor = await Editor.open(t);
  assert.equal(editor.capabilities.supportsStepBack, true);
  const failure = await editor.stopAfter(() => editor.begin("launch", { test: "PricesTest#addsTax" }));
  assert.equal(failure.reason, "exception");
  assert.equal(failure.place, at("PricesTest.java", "assertThat(prices"));
  assert.equal(editor.frames[0].source.path, pathOf("PricesTest.java"));
  assert.doesNotMatch(editor.output, /From: /);
  assert.match((await editor.ask("exceptionInfo", { threadId: editor.threadId })).description, /but was: 1020/);
  assert.ok((await editor.ask("threads")).threads.some(({ id, name }) => id === editor.threadId && name === "main"));

  const byName = await editor.open(
    (await editor.open((await editor.open((await editor.locals()).this)).prices)).byName,
  );
  assert.equal(byName['"tea"'].value, "1020");
  assert.match((await editor.evaluate(`why ${byName['"tea"'].evaluateName}`)).result, /net \+ net \/ 50/);
  await assert.rejects(editor.send("next", { threadId: editor.threadId }), /already failed/);

  assert.equal((await editor.move("stepBack")).place, `PricesTest.java:${lineOf("PricesTest.java", '"jam"') + 1}`);
  const source = { path: pathOf("Prices.java") };
  await editor.ask("setBreakpoints", {
    source,
    breakpoints: [{ line: lineOf("Prices.java", "byName.put"), condition: "net == 1000" }],
  });
  const back = await editor.move("reverseContinue");
  assert.deepEqual([back.place, back.reason], [at("Prices.java", "byName.put"), "breakpoint"]);
  const past = await editor.locals();
  assert.equal(past.gross.value, "1020");
  await assert.rejects(
    editor.send("setVariable", { variablesReference: past.variablesReference, name: "gross", value: "1" }),
    /past cannot be changed/,
  );

  await editor.ask("setBreakpoints", { source, breakpoints: [] });
  edit(t, "Prices.java", "/ 50", "/ five");
  await assert.rejects(editor.send("restart"), /cannot find symbol/);
  edit(t, "Prices.java", "/ five", "/ 5");
  assert.equal(await editor.endAfter("restart"), 0);
  assert.match(editor.output, /passed on attempt 2/);
});

test("breakpoints of each kind, steps, variables and the console", async (t) => {
  const link = join(cwd, "../link");
  symlinkSync(cwd, link);
  const source = { path: pathOf("TillTest.java").replace(cwd, link) };
  const line = (text) => lineOf("TillTest.java", text);
  const editor = await Editor.open(t);
  const entry = await editor.stopAfter(() =>
    editor.begin("launch", { test: "TillTest#counts", cwd: link, stopOnEntry: true }, async () => {
      const { breakpoints } = await editor.ask("setBreakpoints", {
        source,
        breakpoints: [
          { line: line("cents += coin"), hitCondition: "3" },
          { line: line("take(coin)"), condition: "coin > 2", logMessage: 'took "{coin * 10}"' },
          { line: 1 },
          { line: line("int[] coins"), condition: "nothing" },
        ],
      });
      assert.deepEqual(
        breakpoints.map((each) => each.verified),
        [true, true, false, false],
      );
      assert.match(breakpoints[2].message, /no code runs on that line/);
      assert.equal(
        (await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "Cart#total" }] })).breakpoints[0].verified,
        true,
      );
      await editor.ask("setExceptionBreakpoints", {
        filters: [],
        filterOptions: [{ filterId: "thrown", condition: "NumberFormatException" }],
      });
    }),
  );
  assert.equal(entry.reason, "entry");
  assert.equal(editor.frames[0].source.path, source.path);
  assert.equal((await editor.move("next")).reason, "step");

  const hit = await editor.move("continue");
  assert.deepEqual(
    [hit.reason, hit.place, hit.hitBreakpointIds],
    ["breakpoint", `TillTest.java:${line("cents += coin")}`, [1]],
  );
  assert.equal((await editor.evaluate("coin", "hover")).result, "3");
  await assert.rejects(editor.evaluate("take(1)", "hover"), /runs no code/);
  assert.equal((await editor.evaluate("many.size() + 1", "watch", 1)).result, "5001");
  const caller = await editor.locals(1);
  assert.equal(caller.many.indexedVariables, 5000);
  assert.deepEqual(
    (await editor.open(caller.many, { filter: "indexed", start: 4998, count: 2 })).all.map((each) => each.value),
    ["4998", "4999"],
  );
  assert.equal((await editor.open(caller.many)).all.at(-1).value, "4000 more");
  const assign = async (parent, name, value) =>
    (await editor.ask("setVariable", { variablesReference: parent.variablesReference, name, value })).value;
  const callee = await editor.locals();
  assert.equal(await assign(callee, "coin", "coin * 10"), "30");
  assert.equal(await assign(caller.coins, "3", "400"), "400");
  assert.equal(await assign(caller.many, "0", "7"), "7");
  assert.equal(await assign(callee.this, "cents", "1000"), "1000");
  assert.equal(await assign((await editor.open(callee.this)).notes, '"a"', "2"), "2");
  await assert.rejects(assign(callee, "coin", '"text"'), /incompatible types/);

  const list = await editor.evaluate('List.of("a",\n"b")');
  assert.equal(list.result, '["a", "b"]');
  assert.equal((await editor.open(list))[1].value, '"b"');
  assert.match((await editor.evaluate("bt")).result, /#1 TillTest#counts/);
  await assert.rejects(editor.evaluate("nothing"), /cannot find symbol/);
  const { targets } = await editor.ask("completions", {
    text: "1 + this.cen",
    column: 13,
    frameId: editor.frames[0].id,
  });
  assert.deepEqual(targets, [{ label: "cents", start: 10, length: 3 }]);

  const info = await editor.ask("dataBreakpointInfo", {
    variablesReference: callee.this.variablesReference,
    name: "cents",
  });
  assert.equal(
    (await editor.ask("dataBreakpointInfo", { variablesReference: callee.variablesReference, name: "coin" })).dataId,
    null,
  );
  await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: info.dataId }] });
  const write = await editor.move("continue");
  assert.equal(write.reason, "data breakpoint");
  assert.match(write.text, /1000 -> 1030/);
  await editor.ask("setDataBreakpoints", { breakpoints: [] });

  assert.equal((await editor.move("continue")).place, at("Cart.java", "int total = 0"));
  assert.match(editor.output, /took "30"\n[^]*took "4000"\n/);
  assert.equal((await editor.move("stepOut")).place, `TillTest.java:${line("parse()")}`);
  assert.equal((await editor.move("stepIn")).place, `TillTest.java:${line("parseInt")}`);
  assert.equal((await editor.move("continue")).reason, "exception");
  assert.equal(await editor.endAfter("continue"), 0);
});

test("a test that never ends is paused, refuses what needs a stop, and dies with its client", async (t) => {
  const editor = await Editor.open(t);
  const spinning = new Promise((resolve) => editor.on("output", () => editor.output.includes("spinning") && resolve()));
  await editor.begin("launch", { test: "TillTest#spins", record: false });
  await spinning;
  const { id } = (await editor.ask("threads")).threads.find(({ name }) => name === "main");
  await assert.rejects(editor.send("stackTrace", { threadId: id }), /the test is running/);
  assert.equal((await editor.stopAfter(() => editor.send("pause", { threadId: id }))).reason, "pause");

  const looping = editor.evaluate(
    '{ new java.io.PrintStream(new java.io.FileOutputStream(java.io.FileDescriptor.out)).println("looping"); while (true) {} }',
  );
  await new Promise((resolve) => editor.on("output", () => editor.output.includes("looping") && resolve()));
  await Promise.all([assert.rejects(looping, /Interrupted/), editor.send("pause", { threadId: id })]);

  const source = { path: pathOf("TillTest.java") };
  await editor.send("continue", { threadId: id });
  const hit = await editor.stopAfter(() =>
    editor.ask("setBreakpoints", { source, breakpoints: [{ line: lineOf("TillTest.java", "turns++") }] }),
  );
  assert.equal(hit.reason, "breakpoint");

  const launched = descendantsOf(editor.adapter.pid);
  assert.equal(launched.length, 2);
  editor.adapter.kill("SIGKILL");
  await allEnded(launched);
});

test("a test that was attached to stays as it was", async (t) => {
  const run = spawn(pry, ["run", "CartTest#total", "-Djunit.pry.console=attach"], { stdio: "ignore" });
  t.after(() => run.kill());
  execFileSync(pry, ["attach", "--wait", "-c", "next"], { stdio: "ignore" });
  const editor = await Editor.open(t);
  const stop = await editor.stopAfter(() =>
    editor.begin("attach", {}, () => editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "Cart#add" }] })),
  );
  assert.equal(stop.place, at("CartTest.java", "cart.add"));
  await Promise.all([once(editor.adapter, "exit"), editor.send("disconnect")]);
  const said = execFileSync(pry, ["attach", "-c", "frame", "-c", "continue"], { encoding: "utf8" });
  assert.ok(said.includes(stop.place), said);
  assert.deepEqual(await once(run, "exit"), [0, null]);
});

test("bad input gets an error, and the adapter goes on", async (t) => {
  const editor = await Editor.open(t);
  await assert.rejects(editor.send("noSuchRequest", {}), /noSuchRequest/);
  await assert.rejects(
    editor.send("disassemble", { memoryReference: "0", instructionCount: 1 }),
    /does not have this request/,
  );
  await assert.rejects(
    editor.send("variables", { variablesReference: "many" }),
    /not a request of the Debug Adapter Protocol/,
  );
  await assert.rejects(editor.send("evaluate", { expression: "x".repeat(5 << 20) }), /the limit is/);
  await assert.rejects(editor.send("stackTrace", { threadId: 1 }), /no test yet/);
  await assert.rejects(editor.send("launch", {}), /needs a test/);
  editor.adapter.stdin.write("Content-Length: 3\r\n\r\n{[}");
  assert.match((await editor.waitForEvent("output")).body.output, /not a request/);

  edit(t, "Cart.java", "int total = 0", "int total = none");
  await Promise.all([
    editor.waitForEvent("terminated"),
    assert.rejects(editor.begin("launch", { test: "CartTest" }), /the build failed/),
  ]);
  assert.match(editor.output, /cannot find symbol/);
  await assert.rejects((await Editor.open(t)).begin("attach", {}), /no test is waiting/);
});
