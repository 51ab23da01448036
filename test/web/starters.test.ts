import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import {
  answer,
  designOf,
  designText,
  field,
  onBoth,
  openSection,
  PAGES,
  press,
  seriousViolations,
  settled,
  usingBrowser,
  verdictIs,
} from "./page.js";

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
    await answer(page, {
      "belt.section": "2GT",
      "belt.width": "6",
      ...onBoth("teeth", "20"),
      "pulleys[0].flanges": "both",
    });
    await answer(page, { "layout.centerDistance": "450", "layout.stroke": "300", "layout.carriageLength": "60" });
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
    await answer(page, {
      "belt.section": "T10",
      "belt.width": "32",
      "belt.material": "urethane",
      "belt.cord": "steel",
    });
    await answer(page, { "layout.centerDistance": "80", ...onBoth("teeth", "25"), "pulleys[0].flanges": "both" });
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

  test("a V drive's placeholders give way to a belt and its pulleys, and the last one is asked for", async () => {
    const page = await open();
    await press(page, "V belt");
    await openSection(page, /^Pulleys/);
    const centres = field(page, "layout.centerDistance");
    expect([await centres.inputValue(), await centres.getAttribute("placeholder")]).toEqual(["", "500 mm?"]);
    await settled(page);
    expect([await page.innerText("#readings"), await seriousViolations(page)]).toEqual(["", []]);
    await openSection(page, /^Belt/);
    await field(page, "belt.designation").pressSequentially("B60");
    await answer(page, { "pulleys[0].datumDiameter": "125", "pulleys[1].datumDiameter": "315" });
    await answer(page, { "load.speed": "1450 rpm", "load.torque": "1.1 kW", "environment.preset": "indoor" });
    await verdictIs(page, "incomplete");
    // 2 C + π × 220 + 95² ÷ C is the 1565 mm of a B60 at 426.3 mm.
    expect(await page.innerText("#readings")).toMatch(/B60\s+Centre distance\s+426\.\d+ mm/);
    await answer(page, { "belt.count": "2" });
    await verdictIs(page, "pass");
    expect(await designText(page)).not.toMatch(/\?|SPA|500/);
  });

  test("a pulley's placeholder gives way to another size that is entered for it", async () => {
    const page = await open();
    await press(page, "V belt");
    await openSection(page, /^Pulleys/);
    await field(page, "pulleys[0].diameter").fill("106");
    expect((await designOf(page)).pulleys[0]).toEqual({ id: "motor", role: "driver", diameter: "106 mm" });
  });

  test("an axis is sized from its stroke and its carriage, and a stepper from its holding torque", async () => {
    const page = await open({ viewport: { width: 1280, height: 800 } });
    await press(page, "Size an axis");
    await answer(page, { "load.motor": "stepper", "layout.stroke": "300", "layout.carriageLength": "80" });
    await answer(page, { "load.mass": "1", "load.beltSpeed": "0.2", "load.acceleration": "2", "load.incline": "0" });
    await answer(page, { "load.friction": "0.05", "load.holdingTorque": "0.4", "requirements.driverBore": "5" });
    await answerTheRest(page);
    const last = page.getByRole("button", { name: "Use no. 5" });
    const [button, table] = [await last.boundingBox(), await page.locator("#candidates .scroll").boundingBox()];
    expect(button.x + button.width).toBeLessThanOrEqual(table.x + table.width);
    const offered = (label) => page.locator("#candidates tr", { hasText: label }).locator("td").last().innerText();
    const [centres, tension] = [await offered("Centre distance"), await offered("Tension per span")];
    await last.click();
    await verdictIs(page, "pass");
    expect(Number.parseFloat(centres)).toBeGreaterThan(380);
    expect(await page.innerText("#readings")).toContain(centres);
    expect(await page.innerText("#results")).toContain(`${tension} per span`);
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
