// What the scripts know of the project that they are run in, which is a copy of the sample.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

export const pry = resolve(import.meta.dirname, "../../../../bin/pry");
export const cwd = process.cwd();
export const pathOf = (name) =>
  join(cwd, name === "pom.xml" ? "" : name.includes("Test") ? "src/test/java/shop" : "src/main/java/shop", name);

export function lineOf(name, text) {
  const line =
    readFileSync(pathOf(name), "utf8")
      .split("\n")
      .findIndex((each) => each.includes(text)) + 1;
  assert.ok(line > 0, `${name} has ${text}`);
  return line;
}

/** The file is put back when the test ends. */
export function edit(t, name, from, to) {
  const before = readFileSync(pathOf(name), "utf8");
  assert.ok(before.includes(from), `${name} has ${from}`);
  writeFileSync(pathOf(name), before.replace(from, to));
  if (!t.edited?.has(name)) {
    t.edited = (t.edited ?? new Set()).add(name);
    t.after(() => writeFileSync(pathOf(name), before));
  }
}

export function descendantsOf(pid) {
  const rows = execFileSync("ps", ["-eo", "pid=,ppid="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/).map(Number));
  const below = (parent) => rows.filter((row) => row[1] === parent).flatMap(([child]) => [child, ...below(child)]);
  return below(pid);
}

/** No event tells of the end of another's child, so this asks until each is gone or only waits to be reaped. */
export async function allEnded(pids) {
  const isAlive = (pid) => {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  };
  for (let tries = 0; pids.some(isAlive); tries++) {
    assert.ok(tries < 300, `${pids.filter(isAlive)} are still running`);
    await pause(100);
  }
}

export const browserFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
