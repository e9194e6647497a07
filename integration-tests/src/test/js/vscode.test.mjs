import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { browserFlags, cwd, descendantsOf } from "./sample.mjs";

const checkout = resolve(import.meta.dirname, "../../../..");

async function startVsCode(t) {
  const data = join(cwd, "../vscode");
  const flags = [
    "--user-data-dir",
    data,
    "--extensions-dir",
    join(data, "extensions"),
    "--config",
    join(data, "config.yaml"),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: data };
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(
    join(data, "User/settings.json"),
    JSON.stringify({
      "workbench.startupEditor": "none",
      "workbench.secondarySideBar.defaultVisibility": "hidden",
      "chat.disableAIFeatures": true,
      "extensions.ignoreRecommendations": true,
      "extensions.autoCheckUpdates": false,
      "telemetry.telemetryLevel": "off",
      "editor.minimap.enabled": false,
      "window.title": "junit-pry",
      "window.menuStyle": "custom",
    }),
  );
  execFileSync("node", [join(checkout, "editors/vscode/package.mjs")]);
  execFileSync(
    "code-server",
    [...flags, "--install-extension", join(checkout, "editors/vscode/target/junit-pry.vsix")],
    { env },
  );
  const server = spawn(
    "code-server",
    [
      ...flags,
      "--bind-addr",
      "127.0.0.1:0",
      "--auth",
      "none",
      "--disable-telemetry",
      "--disable-update-check",
      "--disable-workspace-trust",
    ],
    { env, stdio: ["ignore", "pipe", "inherit"] },
  );
  t.after(() => [...descendantsOf(server.pid), server.pid].forEach((pid) => spawn("kill", [String(pid)])));
  for await (const line of createInterface({ input: server.stdout })) {
    const url = line.match(/listening on (http:\/\/127\.0\.0\.1:\d+)/);
    if (url) {
      server.stdout.resume();
      return url[1];
    }
  }
  assert.fail("code-server did not start");
}

test("the link stops at the failure, where a variable opens, answers why, and the test steps back", async (t) => {
  const url = await startVsCode(t);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: browserFlags });
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 680 } });
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 120_000));
  await page.route(
    (address) => address.protocol.startsWith("http") && address.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const shot = (name) => page.screenshot({ path: join(checkout, "integration-tests/target", name) });
  try {
    const file = `vscode-remote://${new URL(url).host}${join(cwd, "src/test/java/shop/PricesTest.java")}`;
    await page.goto(
      `${url}/?${new URLSearchParams({ folder: cwd, payload: JSON.stringify([["openFile", file]]) }).toString().replaceAll("+", "%20")}`,
    );
    await page.locator(".codelens-decoration a", { hasText: "Pry" }).click();
    await page.locator(".exception-widget", { hasText: "but was: 1020" }).waitFor();

    const variable = (text) => page.locator(".debug-variables .monaco-list-row", { hasText: text }).last();
    for (const name of [/^\s*this/, /^\s*prices/, /^\s*byName/]) {
      await variable(name).click({ position: { x: 60, y: 10 } });
    }
    await variable(/^\s*"tea"/).click({ button: "right" });
    // A menu ignores a click that comes as it opens.
    await page.getByRole("menuitem", { name: "Why?" }).click({ delay: 300 });
    await page.locator(".repl", { hasText: "int gross = net + net / 50;" }).waitFor();
    await shot("vscode.png");

    await page.locator(".debug-toolbar").getByLabel("Step Back").click();
    await page.locator(".debug-call-stack", { hasText: /PricesTest#fill @\d+/ }).waitFor();
  } catch (failure) {
    await shot("vscode-failure.png");
    throw failure;
  }
});
