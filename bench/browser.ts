import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page, Worker } from "playwright-core";
import type { FromWorker, ToWorker } from "../src/page/types.js";
import { launch } from "../test/support/browser.js";
import { variedDesigns } from "./designs.js";
import { mediansOf, type Row } from "./timing.js";

const DESIGNS = { warmUp: 8, timed: 24 };
const STEPS = 12;
/** In pixels. It is more than a snapping step, so each step gives another design. */
const STRIDE = 11;

declare global {
  interface Window {
    stepTime: Promise<number>;
  }
}

/** In the page: from the pointer's next move until its verdict and findings stand in the document. */
function timeNextStep(): void {
  const editor = document.getElementById("editor") as HTMLElement;
  let start = Number.NaN;
  addEventListener("pointermove", () => (start = performance.now()), { capture: true, once: true });
  window.stepTime = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (editor.dataset.state === "checking") return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(editor, { attributeFilter: ["data-state"] });
  });
}

/** In the worker: one check, with no message between the threads. */
async function timeCheck(text: string): Promise<number> {
  const { postMessage } = self;
  const data: ToWorker = { id: 0, task: "check", request: { name: "", text, settings: {} } };
  const start = performance.now();
  const reply = await new Promise<FromWorker>((resolve) => {
    self.postMessage = resolve;
    dispatchEvent(new MessageEvent("message", { data }));
  });
  self.postMessage = postMessage;
  if (!("answer" in reply)) throw new Error(JSON.stringify(reply));
  return performance.now() - start;
}

async function dragOnce(page: Page, design: object): Promise<[number, number][]> {
  const buffer = Buffer.from(JSON.stringify(design, null, 2));
  await page.locator("#start #files").setInputFiles({ name: "drive.json", mimeType: "application/json", buffer });
  await page.waitForSelector('#editor[data-state]:not([data-state="checking"])');
  const shaft = await page.locator(".handle.on-shaft").last().boundingBox();
  assert(shaft);
  const [x, y] = [shaft.x + shaft.width / 2, shaft.y + shaft.height / 2];
  const times: [number, number][] = [];
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let step = 1; step <= STEPS; step += 1) {
    await page.evaluate(timeNextStep);
    await page.mouse.move(x + step * STRIDE, y);
    const ours = await page.evaluate(() => window.stepTime);
    const text = await page.inputValue("#design-text");
    times.push([ours, await (page.workers()[0] as Worker).evaluate(timeCheck, text)]);
  }
  await page.mouse.up();
  await page.getByRole("button", { name: "Close drive" }).click();
  return times;
}

export async function dragStep(): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), "beltcheck-bench-"));
  const file = join(folder, "beltcheck.html");
  const browser = await launch();
  try {
    execFileSync(process.execPath, ["dist/cli.cjs", "page", "--output", file]);
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.on("dialog", (dialog) => dialog.accept());
    await page.goto(pathToFileURL(file).href);
    const times: [number, number][] = [];
    for (const design of variedDesigns(DESIGNS.warmUp + DESIGNS.timed, 3))
      times.push(...(await dragOnce(page, design)));
    return {
      measure: "A drag step to its verdict, in Chromium",
      against: "one check in that browser",
      target: 4,
      ...mediansOf(times.slice(DESIGNS.warmUp * STEPS), 1),
    };
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
