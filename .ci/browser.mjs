// Tests the report and the MCP App on the pages of tools/cards/internal/samples. .ci/browser runs it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { count, fits, inkOf, inks, overflows, press, texts, views, withHost, withReport } from "./browser-pages.mjs";

const markup = `</script><!--<img src=x onerror="document.title='broken'">`;

function withApp(name, theme, width, use, changes = {}) {
  const toolArguments = { smiles: ["CCO"] };
  const callTool = (params) => {
    const { first } = params.arguments;
    assert.deepEqual([params.name, params.arguments], ["get_cards", { tool: name, arguments: toolArguments, first }]);
    return { content: [{ type: "text", text: readFileSync(`pages/${name}-${first}.json`, "utf8") }] };
  };
  const html = readFileSync(`pages/${name}-app.html`, "utf8");
  return withHost({ html, toolArguments, result: { content: [] }, callTool, ...changes }, theme, width, use);
}

for (const [theme, width] of views) {
  for (const name of ["filter", "similar"]) {
    test(`the ${name} report, ${theme}, ${width} wide`, () => withReport(name, theme, width, async (page) => {
      assert.equal(await inkOf(page), inks[theme]);
      assert.ok(!(await overflows(page)));
      await page.screenshot({ path: `pages/report-${name}-${theme}-${width}.png` });
    }));
    const frameWidth = Math.min(width, 740);
    test(`the ${name} App, ${theme}, ${frameWidth} wide`, () => withApp(name, theme, frameWidth, async (app, page) => {
      assert.equal(await inkOf(app), inks[theme]);
      await fits(app);
      await (await page.$("iframe")).screenshot({ path: `pages/app-${name}-${theme}-${frameWidth}.png` });
    }));
  }
}

test("the report counts, filters and searches", () => withReport("filter", "light", 1200, async (page) => {
  assert.deepEqual(await texts(page, ".counts button"), ["20 kept", "20 provisional", "60 rejected", "20 invalid"]);
  assert.deepEqual(await texts(page, ".bars > span"), ["40", "20"]);
  assert.deepEqual(await texts(page, "article:nth-child(2) figcaption"), ["asked for", "listed in stockroom"]);
  assert.equal(await page.$eval("article a", (a) => a.href), "https://example.org/S-104");
  assert.ok((await texts(page, "td")).includes("1 in 10,000"));
  await press(page, "20 kept");
  assert.deepEqual(await texts(page, ".heading .pill"), Array(20).fill("kept"));
  await press(page, "require purchasable");
  assert.equal(await count(page, "article"), 40);
  await page.type("input", "m-000 STEREO");
  assert.deepEqual(await texts(page, "h3"), ["M-0002", "M-0008"]);
}));

test("the report prints every card, in light colours", () => withReport("filter", "dark", 1200, async (page) => {
  assert.equal(await count(page, "article"), 60);
  await page.pdf({ path: "pages/report.pdf", format: "A4", margin: { top: 40, bottom: 40, left: 40, right: 40 } });
  assert.equal(await count(page, "article"), 120);
  await page.emulateMediaType("print");
  assert.equal(await inkOf(page), inks.light);
}));

test("a large report draws what is in view, and says what it left out", () =>
  withReport("large", "light", 1200, async (page) => {
  assert.match((await texts(page, "header .warning"))[0], /first 5,000 of 5,200 molecules.*200 left out/);
  assert.equal(await count(page, "article"), 60);
  await page.evaluate(() => scrollBy(0, document.querySelector(".more").getBoundingClientRect().top - 1500));
  await page.waitForSelector("article:nth-child(120)");
  await page.type("input", "M-5000");
  assert.deepEqual(await texts(page, "h3"), ["M-5000"]);
  await page.$eval("input", (input) => input.select());
  await page.keyboard.press("Backspace");
  await page.click("a[href='#about']");
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  assert.ok(await page.$eval("#about", (about) => about.getBoundingClientRect().top < innerHeight));
}));

async function staysText(page) {
  assert.equal((await texts(page, "h3"))[0], markup);
  assert.equal(await count(page, "img, article a"), 0);
  assert.notEqual(await page.title(), "broken");
  assert.ok(!(await overflows(page)));
}
test("users' text stays text in the report", () => withReport("awkward", "light", 360, staysText));
test("users' text stays text in the App", () => withApp("awkward", "light", 360, staysText));

test("the App's pages show each card once", () => withApp("filter", "light", 740, async (app) => {
  const seen = [];
  for (;;) {
    await app.waitForFunction(() => !view.isFetching);
    assert.ok(await app.evaluate(() => document.body.offsetHeight <= 500));
    seen.push(...(await texts(app, "h3")));
    if ((await texts(app, "button:disabled")).includes("Next")) break;
    await press(app, "Next");
  }
  assert.deepEqual(seen, Array.from({ length: 120 }, (_, i) => `M-${String(i + 1).padStart(4, "0")}`));
}));

test("the App opens links, changes theme and shows caveats", () =>
  withApp("filter", "light", 360, async (app, page) => {
  await app.$eval("article a", (a) => a.click());
  await page.waitForFunction(() => opened[0] === "https://example.org/S-104");
  await page.evaluate(() => bridge.setHostContext({ theme: "dark" }));
  await app.waitForFunction(() => document.documentElement.style.colorScheme === "dark");
  await page.evaluate(() => {
    document.documentElement.style.colorScheme = "dark";
    document.body.style.background = "#262624";
  });
  await press(app, "Caveats");
  assert.match((await texts(app, "main"))[0], /exclude patented.*is a sample.*stockroom/);
  await fits(app);
  await (await page.$("iframe")).screenshot({ path: "pages/app-caveats.png" });
  await page.evaluate(() => bridge.teardownResource({}));
}));

const failure = { isError: true, content: [{ type: "text", text: "too many" }] };
const saysWhy = async (app) => assert.match((await texts(app, ".error"))[0], /too many/);
test("the App shows a failed call", () => withApp("filter", "light", 740, saysWhy, { result: failure }));
test("the App shows a failed fetch", () => withApp("filter", "light", 740, saysWhy, { callTool: () => failure }));
