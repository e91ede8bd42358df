// What browser.mjs and browser-real.mjs share.
import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

// Chromium has no sandbox as root. No name resolves, so that it reaches nothing.
const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM, pipe: true, timeout: 180_000,
  args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"],
});
after(() => browser.close());

const views = [["light", 1200], ["dark", 1200], ["light", 360], ["dark", 360]];
const texts = (page, selector) => page.$$eval(selector, (all) => all.map((element) => element.textContent));
const count = (page, selector) => page.$$eval(selector, (all) => all.length);
const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
const inkOf = (page) => page.$eval(".drawing path[stroke=currentColor]", (path) => getComputedStyle(path).stroke);
const inks = { light: "rgb(24, 27, 32)", dark: "rgb(232, 234, 237)" };
const press = (page, text) => page.$$eval("button", (all, text) =>
  all.find((b) => b.textContent === text).click(), text);

// withPage fails if the page logs an error, or asks for anything but its own file.
async function withPage(scheme, width, use) {
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => /^(file:.*\.html|data:|about:)/.test(request.url()) || faults.push(request.url()));
  await page.setViewport({ width, height: 900 });
  await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
  await use(page);
  await page.close();
  assert.deepEqual(faults, []);
}

const withReport = (name, theme, width, use) => withPage(theme, width, async (page) => {
  await page.goto(pathToFileURL(`pages/${name}.html`).href);
  await use(page);
});

// withHost mounts an App for a call. It gives the system the other theme, so that only the host's can pass.
const withHost = ({ html, toolArguments, result, callTool }, theme, width, use) =>
  withPage(theme === "dark" ? "light" : "dark", width, async (page) => {
    await page.exposeFunction("callTool", callTool);
    await page.addScriptTag({ path: "host.js" });
    await page.evaluate((...all) => mount(...all), html, theme, toolArguments, result);
    const app = await (await page.$("iframe")).contentFrame();
    await app.waitForSelector("article, .error");
    await use(app, page);
  });

// fits waits for the host to take the App's height, and checks that nothing is cut off.
async function fits(app) {
  assert.ok(await app.evaluate(() => document.body.offsetHeight <= 500));
  await app.waitForFunction(() => innerHeight === document.body.offsetHeight);
  assert.ok(!(await overflows(app)));
}

export { count, fits, inkOf, inks, overflows, press, texts, views, withHost, withReport };
