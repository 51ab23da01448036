import { readFileSync } from "node:fs";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch } from "../support/browser.js";
import { startServer } from "../support/command.js";

export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export const field = (page, path) => page.locator(`[id="field:${path}"]`);
export const handle = (page, key) => page.locator(`[id="handle:${key}"]`);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const verdictIs = (page, verdict) => page.waitForSelector(`#bench[data-state="${verdict}"]`);
export const settled = (page) => page.waitForSelector('#bench:not([data-state="checking"])');
export const specText = (page) => page.locator("#spec").inputValue();
export const specOf = async (page) => JSON.parse(await specText(page));
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

export const openSection = (page, title) => page.locator(".section:not([open]) > summary", { hasText: title }).click();

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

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

/** Starts a browser and a server for the tests around it. */
export function usingBrowser() {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launch(), startServer()]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  /** Fails the test on any script error, policy violation or request to another host. */
  async function open({ path = "", url = server.url, ...options } = {}) {
    const context = await browser.newContext({ ...LAPTOP, ...options });
    const trouble = [];
    context.setDefaultTimeout(30_000);
    context.on("weberror", (error) => trouble.push(error.error().message));
    context.on("console", (message) => /Content Security Policy/.test(message.text()) && trouble.push(message.text()));
    context.on("request", (request) => request.url().includes(url) || trouble.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(trouble).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url + path);
    return page;
  }

  /** The live page, with this design or text opened as a file. */
  async function openWith(spec, { name = "drive.belt.json", ...options } = {}) {
    const page = await open(options);
    const text = typeof spec === "string" ? spec : JSON.stringify(spec, null, 2);
    await page.locator("#start #files").setInputFiles(file(name, text));
    await page.waitForSelector('#bench[data-state]:not([data-state="checking"])');
    return page;
  }

  return { open, openWith };
}
