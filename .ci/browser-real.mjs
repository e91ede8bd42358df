// Tests the reports that the program writes, and the App against its server. .ci/browser runs it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { count, fits, overflows, press, texts, views, withHost, withReport } from "./browser-pages.mjs";

const env = { HOME: "pages", MOLSIEVE_DATA_DIR: "pages/data", MOLSIEVE_ALLOW_INSTALL: "false" };
const molsieve = (command) => execFileSync("./molsieve", command.split(" "), { env, stdio: "pipe" });

const absent = "FC1CC1CCCCCCBr";
const screening = "CC(C)(C)c1ccc2occ(CC(=O)Nc3ccccc3F)c2c1";
const otherIsomer = "C[C@@H](NC(=O)c1ccc(F)s1)c1ccc(Cl)cn1";
const molecules = [screening, otherIsomer, "morphine", "169590-42-5", absent, "C1CC"];
mkdirSync("pages/data");
writeFileSync("pages/candidates.csv", `id,molecule\n${molecules.map((m, i) => `M-${i + 1},${m}\n`).join("")}`);
writeFileSync("pages/stock.csv", `id,smiles,shelf
S-1,${screening},B4
S-2,${otherIsomer.replace("@@", "@")},C1
S-3,${screening}.Cl,B5
`);
molsieve("build pages/stock.csv -o pages/data/stockroom.sieve --kind purchasable --similarity --records " +
  "--keep shelf --id-url https://example.org/{id}");
const input = "-i pages/candidates.csv --column molecule";
molsieve(`check ${input} --report pages/real-check.html`);
molsieve(`filter ${input} --require purchasable --exclude patented --report pages/real-filter.html`);
molsieve(`similar ${input} --top 3 --report pages/real-similar.html`);

const client = new Client({ name: "browser", version: "1" });
await client.connect(new StdioClientTransport({ command: "./molsieve", args: ["serve"], env }));
after(() => client.close());

// withCall does what a host does when its model calls a tool.
async function withCall(name, toolArguments, theme, width, use) {
  const { tools } = await client.listTools();
  const { contents } = await client.readResource({ uri: tools.find((t) => t.name === name)._meta.ui.resourceUri });
  const result = await client.callTool({ name, arguments: toolArguments });
  const callTool = (params) => {
    assert.deepEqual(tools.find((t) => t.name === params.name)._meta.ui.visibility, ["app"]);
    return client.callTool({ name: params.name, arguments: params.arguments });
  };
  await withHost({ html: contents[0].text, toolArguments, result, callTool }, theme, width, use);
}

const calls = {
  check: ["check_molecules", { smiles: molecules }],
  filter: ["filter_molecules", { smiles: molecules, require: ["purchasable"], exclude: ["patented"] }],
  similar: ["find_similar", { smiles: molecules, top: 3 }],
};

for (const [name, call] of Object.entries(calls)) {
  for (const [theme, width] of [views[0], views[3]]) {
    test(`a real ${name} report, ${theme}`, () => withReport(`real-${name}`, theme, width, async (page) => {
      assert.equal(await count(page, "article"), name === "similar" ? 6 + 5 * 3 : 6);
      assert.match((await texts(page, ".error"))[0], /never closed/);
      assert.match((await texts(page, "#about"))[0], /stockroom/);
      assert.ok(!(await overflows(page)));
      await page.screenshot({ path: `pages/real-report-${name}-${theme}.png`, fullPage: width > 360 });
    }));
    test(`the real ${name} App, ${theme}`, () => withCall(...call, theme, Math.min(width, 740), async (app, page) => {
      assert.deepEqual([(await texts(app, "h3"))[0], await count(app, "article:first-child svg")], [screening, 1]);
      await fits(app);
      await (await page.$("iframe")).screenshot({ path: `pages/real-app-${name}-${theme}.png` });
    }));
  }
}

test("a real report shows the evidence", () => withReport("real-check", "light", 1200, async (page) => {
  const links = await page.$$eval("article:first-child a", (all) => all.map((a) => a.href));
  assert.equal(links[0], "https://example.org/S-1");
  assert.match((await texts(page, "article"))[0], /shelf: B4/);
  assert.deepEqual(await texts(page, "article:nth-child(2) figcaption"), ["asked for", "listed in stockroom"]);
  assert.match((await texts(page, "article"))[3], /taken for celecoxib/);
}));

test("a real report says what each rule removed", () => withReport("real-filter", "light", 1200, async (page) => {
  await press(page, "exclude patented");
  assert.ok((await texts(page, "h3")).includes("M-4"));
  await press(page, "1 provisional");
  assert.deepEqual(await texts(page, "h3"), ["M-1"]);
}));

test("the real App pages through a long call", () => {
  const smiles = Array.from({ length: 80 }, (_, i) => `${"C".repeat(i + 1)}Oc1ccccc1`);
  return withCall("check_molecules", { smiles }, "light", 740, async (app) => {
    assert.ok(await app.evaluate(() => view.next > 0));
    const seen = [];
    for (;;) {
      await app.waitForFunction(() => !view.isFetching);
      seen.push(...(await texts(app, "h3")));
      if ((await texts(app, "button:disabled")).includes("Next")) break;
      await press(app, "Next");
    }
    assert.deepEqual(seen, smiles);
  });
});
