import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { browserFlags, cwd, lineOf } from "./sample.mjs";

const folder = join(cwd, "pages");
let browser;
before(async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: browserFlags })));
after(() => browser.close());

/** Any error, refusal by the policy, dialog or request fails the test. */
async function open(t, prefix, colorScheme = "light") {
  const page = await browser.newPage({ viewport: { width: 1200, height: 720 }, colorScheme });
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("dialog", (dialog) => troubles.push(dialog.message()));
  page.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
  t.after(() => assert.deepEqual(troubles, []));
  const file = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith(prefix)),
  );
  await page.goto(pathToFileURL(file).href);
  const text = (selector) => page.locator(selector).innerText();
  const line = async () => Number(await page.locator("#source [aria-current]").getAttribute("data-line"));
  const shot = (name) => page.screenshot({ path: resolve(import.meta.dirname, "../../../target", name) });
  return { page, text, line, shot, size: statSync(file).size };
}

test("it opens on the failure, and why, calls, source and values lead to each other", async (t) => {
  const { page, text, line, shot } = await open(t, "test-PricesTest");
  assert.match(await text("#failure"), /but was: 1020/);
  assert.equal(await text("#where"), "The failure in PricesTest#addsTax");
  assert.equal(await line(), lineOf("PricesTest.java", "assertThat(prices"));

  await page.locator("#why").getByText("int gross").click();
  assert.equal(await line(), lineOf("Prices.java", "int gross"));
  assert.match(await text("#calls [aria-current]"), /Prices#list\("tea", 1000\)/);
  await page.keyboard.press("ArrowRight");
  assert.match(await text("#values"), /byName=\{}[^]*1020/);
  assert.match(await text("#values .changed"), /gross/);
  await shot("page-light.png");

  await page.locator("#values").getByRole("button", { name: "net" }).click();
  assert.equal(await line(), lineOf("PricesTest.java", '"tea", 1000'));
  await page.locator("#source").getByText('"jam"').click();
  assert.match(await text("#values"), /"tea"=1020}/);
  await page.locator("#calls").getByText("Prices#of").click();
  assert.equal(await line(), lineOf("Prices.java", "getOrDefault"));
  await page.locator("#stack").getByRole("button").click();
  assert.match(await text("#where"), /^@\d+ in PricesTest#addsTax/);
  await page.locator("#slider").fill("0");
  assert.match(await text("#where"), /^@1 /);
});

test("the keyboard alone will do, in the dark too", async (t) => {
  const { page, text, line, shot } = await open(t, "test-PricesTest", "dark");
  await shot("page-dark.png");
  assert.equal(
    await page
      .locator("body")
      .evaluate((body) => body.ownerDocument.defaultView.getComputedStyle(body).backgroundColor),
    "rgb(20, 23, 28)",
  );
  await page.keyboard.press("Shift+ArrowLeft");
  assert.match(await text("#where"), /^@\d+ in PricesTest#addsTax/);
  for (let presses = 0; (await page.locator("#calls :focus").count()) === 0; presses++) {
    assert.ok(presses < 15);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  assert.match(await text("#values"), /"jam"/);
  assert.equal(await line(), lineOf("Prices.java", "int gross"));
  await page.keyboard.press("Home");
  assert.match(await text("#where"), /^@1 /);
  await page.keyboard.press("End");
  assert.match(await text("#where"), /^The failure/);
});

test("names, values and sources stay text, on the page and in the index", async (t) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const index = await open(t, "index");
  await index.shot("page-index.png");
  await index.page.getByRole("link", { name: markup }).click();
  for (const part of ["#title", "#failure", "#why", "#source", "#values"]) {
    assert.ok((await index.text(part)).includes(markup), part);
  }
  assert.equal(await index.page.locator("img").count(), 0);
  assert.match(await index.page.locator("meta[http-equiv]").getAttribute("content"), /^default-src 'none'/);
});

test("a long test keeps its end and its trail, and says what is left out", async (t) => {
  const { page, text, line, size } = await open(t, "test-OddTest-runsLong");
  assert.ok(size < 5_000_000);
  assert.match(await text("#notes"), /The moments before @\d+ are left out/);
  await page.locator("#why").getByText("int early").click();
  assert.equal(await line(), lineOf("OddTest.java", "int early"));
});

test("a failure before any recording shows its frames", async (t) => {
  const { page, text } = await open(t, "test-FixtureTest");
  assert.match(await text("#notes"), /Only the frames of the failure/);
  assert.match(await text("#values"), /price[^]*-1/);
  await page.locator("#stack").getByRole("button").click();
  assert.match(await text("#where"), /A caller in FixtureTest#open/);
});
