import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import { designOf, field, handle, openSection, PAGES, press, settled, usingBrowser, verdictIs } from "./page.js";

async function type(page, question, answer) {
  await page.getByLabel(question).fill(answer);
  await page.keyboard.press("Enter");
}

async function answerTheRest(page) {
  await page.getByLabel("How is the belt tensioned?").selectOption("slot");
  await type(page, "How far out of parallel", "0.1");
  await page.getByLabel("ordinary room?").selectOption("indoor");
}

describe.runIf(BROWSER).each(PAGES)("a new design in %s", (kind) => {
  const { open, openWith } = usingBrowser(kind);

  test("an axis asks for its motion, and has no belt length left over", async () => {
    const page = await open();
    await press(page, "Linear axis");
    await type(page, "What mass does the belt move?", "0.5");
    await type(page, "How fast does the belt move?", "0.2");
    await type(page, "How fast does the load accelerate?", "2");
    await settled(page);
    await type(page, "On what slope", "0");
    await type(page, "What is the friction coefficient", "0.05");
    await answerTheRest(page);
    await verdictIs(page, "pass");
    const { belt, load } = await designOf(page);
    expect([belt.teeth, belt.length, load]).toEqual([
      undefined,
      undefined,
      {
        mass: "0.5 kg",
        beltSpeed: "0.2 m/s",
        acceleration: "2 m/s^2",
        incline: "0 deg",
        friction: 0.05,
        reversing: true,
      },
    ]);
  });

  test("a conveyor offers the published friction figures, and follows the choice of units", async () => {
    const page = await open();
    await page.getByLabel("Units for a new design").selectOption("imperial");
    await press(page, "Conveyor");
    await type(page, "What mass does the belt move?", "20");
    await type(page, "How fast does the belt move?", "60");
    await page.locator("#questions").getByLabel("published figures").selectOption({ label: "urethane on steel: 0.7" });
    await answerTheRest(page);
    await verdictIs(page, "pass");
    expect((await designOf(page)).load).toEqual({ mass: "20 lb", beltSpeed: "60 ft/min", friction: 0.7 });
    expect(await page.locator("#grid-size").innerText()).toMatch(/ in$/);
  });

  test("chosen units govern the boxes, but a metric belt keeps its size and the text is not changed", async () => {
    const given = design({ "belt.teeth": null, "layout.centerDistance": "30 mm" });
    const page = await openWith(given);
    await page.selectOption("#units", "imperial");
    const shown = ["layout.centerDistance", "belt.width"].map((path) => field(page, path).inputValue());
    expect([await Promise.all(shown), await designOf(page)]).toEqual([["1.181 in", "9 mm"], given]);
    await openSection(page, /^Pulleys/);
    await field(page, "layout.centerDistance").fill("4");
    expect((await designOf(page)).layout.centerDistance).toBe("4 in");
  });

  test("a V-belt drive asks for datum diameters, and its shaft goes to a listed belt", async () => {
    const page = await open();
    await press(page, "V belt");
    await handle(page, "shaft:1").press("PageUp");
    await settled(page);
    expect(await page.getByLabel("Datum diameter", { exact: true }).inputValue()).toBe("200 mm");
    // 2 × 500 + π × 150 + 50² / 500 is 1476 mm, and the next listed SPA belt is 1482 mm.
    expect(await page.locator("#readings").innerText()).toContain("SPA 1482");
  });

  test("two new designs of one kind get different names", async () => {
    const page = await open();
    await press(page, "Timing belt");
    await field(page, "load.speed").fill("900");
    await press(page, "+ New");
    await press(page, "Timing belt");
    expect(await page.locator("#tabs span:not(.badge)").allInnerTexts()).toEqual([
      "Timing belt drive",
      "Timing belt drive 2",
    ]);
  });
});
