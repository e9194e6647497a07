import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { Client as StatelessClient } from "@modelcontextprotocol/client";
import { StdioClientTransport as StatelessTransport } from "@modelcontextprotocol/client/stdio";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { allEnded, cwd, descendantsOf, edit, lineOf, pathOf, pry } from "./sample.mjs";

async function agent(t, seconds = 170) {
  const client = new Client({ name: "test", version: "1" });
  const transport = new StdioClientTransport({ command: pry, args: ["mcp", `--wait=${seconds}`], env: process.env });
  await client.connect(transport);
  t.after(() => client.close());
  const call = async (name, args = {}, options = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, undefined, {
      timeout: 180_000,
      ...options,
    });
    assert.ok(content[0].text.length <= 12_000);
    return (isError ? "ERROR " : "") + content[0].text;
  };
  return { client, call, pid: transport.pid };
}

test("one call names the faulty line, and another confirms the fix", async (t) => {
  const { client, call } = await agent(t);
  assert.deepEqual(
    (await client.listTools()).tools.map((each) => each.name),
    ["debug_test", "ask", "try_again", "end", "explain_failures", "find_flake"],
  );
  const first = await call("debug_test", { test: "PricesTest#addsTax", cwd });
  assert.equal(
    readFileSync(join(pry, "../../docs/scripts.md"), "utf8").match(/answers:\n\n```text\n([^]*?)\n```/)[1],
    first,
  );
  for (const part of [
    /but was: 1020/,
    /=> \d+: +assertThat/,
    /this = PricesTest/,
    /Stack:\n +PricesTest#addsTax/,
    /Next: .*try_again/,
  ]) {
    assert.match(first, part);
  }
  assert.match(first, new RegExp(`Prices.java:${lineOf("Prices.java", "/ 50")} +int gross = net \\+ net / 50;`));
  assert.ok(first.length < 3000);

  const asked = await call("ask", { inputs: ["why net", "goto", 'prices.of("tea")', '"x".repeat(9000)'] });
  assert.match(asked, /^> why net\nnet is 1000[^]*\n=> 0\n[^]*characters left out[^]*Stopped at PricesTest#fill/);
  assert.match(await call("ask", { inputs: ["nothing"] }), /^ERROR .*\nerror: cannot find symbol/);
  edit(t, "Prices.java", "/ 50", "/ five");
  assert.match(await call("try_again"), /^ERROR [^]*cannot find symbol[^]*still stopped/);
  edit(t, "Prices.java", "/ five", "/ 4");
  assert.match(await call("try_again"), /but was: 1250[^]*net \/ 4;/);
  edit(t, "Prices.java", "/ 4", "/ 5");
  assert.match(await call("try_again"), /passed on attempt 3[^]*no test failed/);
  assert.match(await call("ask", { inputs: ["1"] }), /^ERROR [^]*not stopped[^]*has ended/);
});

test("failures are explained with no stop, also as data", async (t) => {
  const { client, call } = await agent(t);
  const { content, structuredContent } = await client.callTool(
    { name: "explain_failures", arguments: { tests: ["PricesTest", "BillTest"], cwd } },
    undefined,
    { timeout: 180_000 },
  );
  assert.match(content[0].text, /2 failures[^]*net \/ 50;[^]*Next: /);
  assert.deepEqual(structuredContent.groups.map((group) => group.test).sort(), [
    "BillTest#aHostAlonePaysAll",
    "PricesTest#addsTax",
  ]);
  assert.match(
    await call("explain_failures", { tests: ["NoSuchTest"], cwd }),
    /^ERROR [^]*there is no test NoSuchTest/,
  );
  assert.match(await call("explain_failures", { tests: ["--watch"] }), /^ERROR .*does not begin with -/);
  assert.match(
    await call("find_flake", { test: "PricesTest#addsTax", cwd, timeout: "5s" }),
    /PricesTest#addsTax [^]*Tried|cut short/,
  );
});

test("breakpoints, steps and the end", async (t) => {
  const { call } = await agent(t);
  assert.match(await call("end"), /^ERROR .*Call debug_test first/);
  assert.match(await call("debug_test", { test: "NoSuchTest" }), /^ERROR [^]*there is no test NoSuchTest/);
  const stop = await call("debug_test", { test: "BillTest", break: ["Bill#share", "Nowhere#x"] });
  assert.match(stop, /was not set: there is no class Nowhere[^]*guests = \[[^]*Stopped at Bill#share/);
  assert.match(await call("ask", { inputs: ["next", "payers"] }), /> payers\n=> \d/);
  assert.match(await call("end"), /by zero[^]*a test failed/);
});

test("a test that never ends is said to run, is paused by an input, and ends with its client", async (t) => {
  const { client, call, pid } = await agent(t, 3);
  let answer = await call("debug_test", { test: "TillTest#spins" });
  while (!answer.includes("spinning")) {
    assert.match(answer, /still (being built|running)/);
    answer = await call("ask");
  }
  assert.match(answer, /still running/);
  while (!answer.includes("=> true")) {
    assert.doesNotMatch(answer, /has ended/);
    answer = await call("ask", { inputs: ["turns > 0"] });
  }
  assert.match(
    await call("ask", { inputs: ["while (true) {}"] }),
    /^ERROR [^]*was interrupted[^]*Stopped at TillTest#spins/,
  );
  const launched = descendantsOf(pid);
  assert.equal(launched.length, 2);
  await client.close();
  await allEnded(launched);
});

test("a test that waits in a library is said to, with its line", async (t) => {
  const { call } = await agent(t, 3);
  let answer = await call("debug_test", { test: "TillTest#waits" });
  while (!/Thread main is WAITING at .*TillTest\.waits\(TillTest\.java:\d+\)/.test(answer)) {
    assert.match(answer, /still (being built|running)/);
    answer = await call("ask");
  }
  answer = await call("debug_test", { test: "TillTest#wait" });
  while (/still being built/.test(answer)) {
    answer = await call("ask");
  }
  assert.match(answer, /Did you mean waits\?/);
});

test("a long call sends progress, a cancelled one ends its input, and a changed build starts afresh", async (t) => {
  const { call } = await agent(t);
  assert.match(
    await call("debug_test", { test: "LapsTest#runs", brake: "Cart#add" }),
    /^ERROR .*no argument brake.*Did you mean break\?/,
  );
  assert.match(await call("debug_test", { test: "LapsTest#runs" }), /expected: <0> but was: <1600>/);
  const cancel = new AbortController();
  /** @type {number[]} */
  const progress = [];
  const onprogress = (each) => progress.push(each.progress) === 2 && cancel.abort();
  await assert.rejects(
    call("ask", { inputs: ["while (true) {}", "metres = 0"] }, { signal: cancel.signal, onprogress }),
  );
  assert.ok(progress[0] < progress[1]);
  assert.match(await call("ask", { inputs: ["metres"] }), /=> 1600/);
  edit(t, "pom.xml", "<properties>", "<properties><argLine>-Dmetres=7</argLine>");
  assert.match(await call("try_again"), /expected: <7> but was: <1600>/);
});

test("try_again lets a build outlast its call", async (t) => {
  writeFileSync(pathOf("Spare.java"), "package shop; class Spare {}");
  t.after(() => rmSync(pathOf("Spare.java"), { force: true }));
  const { call } = await agent(t, 1);
  const untilStopped = async (first) => {
    let answers = await first;
    while (!answers.includes("Stopped at")) {
      assert.doesNotMatch(answers, /ERROR|has ended/);
      answers += await call("ask");
    }
    return answers;
  };
  await untilStopped(call("debug_test", { test: "LapsTest#runs" }));
  rmSync(pathOf("Spare.java"));
  edit(t, "LapsTest.java", "400", "100");
  assert.match(await untilStopped(call("try_again")), /Maven is running[^]*but was: <400>/);
});

test("a test that waits on a latch gives its frames and locals", async (t) => {
  const { call } = await agent(t);
  assert.match(await call("debug_test", { test: "LapsTest#waits", break: "LapsTest#waits" }), /Stopped at/);
  const cancel = new AbortController();
  await assert.rejects(
    call("ask", { inputs: ["continue"] }, { signal: cancel.signal, onprogress: () => cancel.abort() }),
  );
  assert.match(
    await call("ask", { inputs: ["bt"] }),
    /is WAITING[^]*LapsTest#await .*\n +runners = 3\n[^]*LapsTest#waits .*\n +track = "oval"/,
  );
});

test("the revision with no handshake", async (t) => {
  const client = new StatelessClient(
    { name: "test", version: "1" },
    { versionNegotiation: { mode: { pin: "2026-07-28" } } },
  );
  await client.connect(new StatelessTransport({ command: pry, args: ["mcp"], env: process.env }));
  t.after(() => client.close());
  assert.equal(client.getNegotiatedProtocolVersion(), "2026-07-28");
  assert.equal((await client.listTools()).tools.length, 6);
  assert.equal((await client.callTool({ name: "end", arguments: {} })).isError, true);
});

test("bad messages get errors, and the server goes on", async () => {
  const server = spawn(pry, ["mcp"], { stdio: ["pipe", "pipe", "inherit"] });
  const request = (id, method, params) => JSON.stringify({ jsonrpc: "2.0", id, method, params });
  server.stdin.end(
    [
      "{]",
      "[]",
      request(1, "nothing"),
      request(2, "tools/call", { name: "nothing" }),
      request(3, "ping", { padding: "x".repeat(5 << 20) }),
      request(4, "ping", { _meta: { "io.modelcontextprotocol/protocolVersion": "1999-01-01" } }),
      JSON.stringify({ jsonrpc: "2.0", id: 5, result: {} }),
      JSON.stringify({ jsonrpc: "2.0", id: 6, error: { code: 1, message: "no" } }),
      `[${request(undefined, "notifications/initialized")}]`,
      `[${request(7, "ping")},${request(undefined, "notifications/initialized")},1]`,
      request("last", "ping"),
      "",
    ].join("\n"),
  );
  const answers = [];
  for await (const line of createInterface({ input: server.stdout })) {
    const brief = ({ id, error }) => [id, error?.code];
    const message = JSON.parse(line);
    answers.push(Array.isArray(message) ? message.map(brief) : brief(message));
  }
  assert.deepEqual(answers, [
    [null, -32700],
    [null, -32600],
    [1, -32601],
    [2, -32602],
    [3, -32600],
    [4, -32022],
    [
      [7, undefined],
      [null, -32600],
    ],
    ["last", undefined],
  ]);
});
