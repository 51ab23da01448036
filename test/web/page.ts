import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch } from "../support/browser.js";
import { beltcheck, startServer } from "../support/command.js";

export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export const field = (page, path) => page.locator(`[id="field:${path}"]`);
export const handle = (page, key) => page.locator(`[id="handle:${key}"]`);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const verdictIs = (page, verdict) => page.waitForSelector(`#editor[data-state="${verdict}"]`);
export const settled = (page) => page.waitForSelector('#editor:not([data-state="checking"])');
export const designText = (page) => page.locator("#design-text").inputValue();
export const designOf = async (page) => JSON.parse(await designText(page));
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

export const openSection = (page, title) => page.locator(".section:not([open]) > summary", { hasText: title }).click();

export async function upload(page, given, name = "drive.belt.json") {
  const text = typeof given === "string" ? given : JSON.stringify(given, null, 2);
  await page.locator("#start #files").setInputFiles(file(name, text));
  await page.locator('#tabs [aria-pressed="true"]', { hasText: name.split(".")[0] }).waitFor();
  await settled(page);
}

/** Runs before the page's script. While `window.held` is a list, what the page sends to its worker waits in it. */
function watchWorker() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    window.worker = this;
    if (window.held) window.held.push(() => postMessage.call(this, message));
    else postMessage.call(this, message);
  };
}

/** Keeps the worker from answering. It gives a function that lets the answers come, the last one first. */
export async function holdAnswers(page) {
  await page.evaluate(() => {
    window.held = [];
  });
  return () =>
    page.evaluate(() => {
      for (const send of window.held.toReversed()) send();
      window.held = undefined;
    });
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(page, key, right, down, { drop = true } = {}) {
  const { x, y } = await centreOf(handle(page, key));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 4 });
  await settled(page);
  if (drop) await page.mouse.up();
}

export async function addTensioner(page) {
  await page.getByRole("button", { name: /^Add a pulley on the slack span/ }).click();
  await page.getByRole("button", { name: /^Inside idler/ }).click();
  await handle(page, "shaft:2").waitFor();
  await settled(page);
}

/** Answers the questions about these fields, in this order. */
export async function answer(page, answers) {
  for (const [path, value] of Object.entries(answers)) {
    const control = page.locator(`[id="question:${path}"]`);
    if (await control.evaluate((node) => node.matches("select"))) await control.selectOption(value);
    else await control.fill(value).then(() => control.press("Enter"));
    await control.waitFor({ state: "detached" });
  }
}

export const onBoth = (name, value) => ({ [`pulleys[0].${name}`]: value, [`pulleys[1].${name}`]: value });

export async function saved(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export async function downloaded(page, name) {
  await press(page, "Download");
  return saved(page, () => page.locator("#download-menu").getByText(name, { exact: true }).click());
}

export async function seriousViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** The two ways in which the page reaches its user. Each gives its address, under these flags of the command. */
const PUBLISHERS = {
  "the served page": startServer,
  "the single file": async (flags = []) => {
    const folder = mkdtempSync(join(tmpdir(), "beltcheck-page-"));
    const output = join(folder, "beltcheck.html");
    expect(beltcheck(["page", "--output", output, ...flags])).toMatchObject({ status: 0, stderr: "" });
    return { url: pathToFileURL(output).href, stop: () => rmSync(folder, { recursive: true }) };
  },
};
type PageKind = keyof typeof PUBLISHERS;
export const PAGES = Object.keys(PUBLISHERS) as PageKind[];

/** Starts a browser, and publishes the page, for the tests around it. */
export function usingBrowser(kind: PageKind) {
  let browser: Browser;
  let published: { url: string; stop(): unknown };
  beforeAll(async () => {
    [browser, published] = await Promise.all([launch(), PUBLISHERS[kind]()]);
  });
  afterAll(() => Promise.all([browser.close(), published.stop()]));

  /** Another page of the same kind, for one test. */
  async function publish(flags = []) {
    const own = await PUBLISHERS[kind](flags);
    onTestFinished(async () => void (await own.stop()));
    return own.url;
  }

  /** Fails the test on any script error, policy violation or request to another place. */
  async function open({ path = "", url = published.url, ...options } = {}) {
    const context = await browser.newContext({ ...LAPTOP, ...options });
    const trouble = [];
    context.setDefaultTimeout(30_000);
    context.on("weberror", (error) => trouble.push(error.error().message));
    context.on("console", (message) => /Content Security Policy/.test(message.text()) && trouble.push(message.text()));
    context.on("request", (request) => {
      if (!request.url().startsWith(url) && !request.url().startsWith("blob:")) trouble.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(trouble).toEqual([]);
    });
    await context.addInitScript(watchWorker);
    const page = await context.newPage();
    await page.goto(url + path);
    return page;
  }

  /** The live page, with this design or text opened as a file. */
  async function openWith(given, { name = "drive.belt.json", ...options } = {}) {
    const page = await open(options);
    await upload(page, given, name);
    return page;
  }

  return { open, openWith, publish };
}
