// @module-tag sweep

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import {
  addTensioner,
  centreOf,
  designOf,
  designText,
  downloaded,
  drag,
  field,
  handle,
  LAPTOP,
  PAGES,
  PHONE,
  press,
  scrollsSideways,
  seriousViolations,
  settled,
  usingBrowser,
  verdictIs,
} from "./page.js";

const readings = (page) => page.locator("#readings").innerText();

describe.runIf(BROWSER).each(PAGES)("the drawing is the editor, in %s", (kind) => {
  const { open, openWith } = usingBrowser(kind);

  test("from a motor's nameplate to a signed report of a drive with a tensioner, without seeing the text", async () => {
    const page = await open();
    await press(page, "Size a timing belt");
    await page.getByLabel("Power", { exact: true }).fill("0.75");
    await page.getByLabel("Speed", { exact: true }).fill("1420");
    await page.getByLabel("Driven speed").fill("700");
    await page.getByLabel("Min. centre distance").fill("200");
    await page.getByLabel("ordinary room?").selectOption("indoor");
    await page.getByLabel("How is the belt tensioned?").selectOption("idler");
    await page.getByLabel("How far out of parallel").fill("0.1");
    await page.keyboard.press("Enter");
    // Nothing is recommended before these three are answered.
    await page.getByText("3 questions to answer").waitFor();
    await page.getByLabel("What machine does it drive?").selectOption({ label: "centrifugal pump" });
    await page.getByLabel("How many hours per day").fill("8");
    await page.keyboard.press("Enter");
    await page.getByLabel("diameter of the motor's shaft").fill("19");
    await page.keyboard.press("Enter");
    await page.getByLabel("starting torque normal or high").selectOption("normal");
    await page.getByRole("button", { name: "Use no. 1" }).waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await press(page, "Use no. 1");
    await handle(page, "shaft:2").waitFor();
    await verdictIs(page, "pass");

    await press(page, "Review and sign…");
    for (const item of await page.getByRole("dialog").getByRole("checkbox").all()) await item.check();
    await page.getByLabel("Your name").fill("Tester");
    await page.getByRole("button", { name: /^Sign off \d/ }).click();
    await page.getByText("0 review items open").waitFor();
    const [report] = await Promise.all([page.waitForEvent("popup"), press(page, "Open the report")]);
    await report.waitForSelector(".banner.pass");
    expect(await report.locator("main").innerText()).toMatch(/tensioner.*Signed off by Tester/s);
    expect(await page.locator("#design-text").isVisible()).toBe(false);

    const { text } = await downloaded(page, "Design");
    expect((await check(text, { requireSignoff: true })).verdict).toBe("pass");
    expect(JSON.parse(text).load).toEqual({ power: "0.75 kW", speed: "1420 rpm", startingTorque: "normal" });
  });

  test("a pulley is dragged by the mouse, the belt follows, and one undo takes the whole drag back", async () => {
    const text = `// Mine\n${JSON.stringify(design(), null, 2)}`;
    const page = await openWith(text);
    const [before, from] = [await readings(page), await centreOf(handle(page, "shaft:1"))];
    await drag(page, "shaft:1", 40, -60);
    const [dragged, to] = [await designText(page), await centreOf(handle(page, "shaft:1"))];
    expect(Math.hypot(to.x - from.x - 40, to.y - from.y + 60)).toBeLessThan(12);
    expect([await readings(page), dragged]).toEqual([
      expect.not.stringContaining(before),
      expect.stringMatching(/^\/\/ Mine.*"y": "1\d/s),
    ]);
    expect(await field(page, "pulleys[1].teeth").isVisible()).toBe(true);

    await page.keyboard.press("Control+z");
    await settled(page);
    expect([await designText(page), await readings(page)]).toEqual([text, before]);
    expect(await page.locator("#undo").isDisabled()).toBe(true);
    await press(page, "Redo");
    expect(await designText(page)).toBe(dragged);
  });

  test("Escape gives up a drag", async () => {
    const page = await openWith(design());
    await drag(page, "shaft:1", 0, -90, { drop: false });
    expect(await designOf(page)).not.toEqual(design());
    await page.keyboard.press("Escape");
    await page.mouse.up();
    expect(await designOf(page)).toEqual(design());
  });

  test("arrow keys move a pulley by round figures, and Page Up goes to a longer belt", async () => {
    const page = await openWith(design({}, "idler"));
    await handle(page, "shaft:1").focus();
    for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
    await settled(page);
    const { x, y } = (await designOf(page)).pulleys[1];
    const [right, down] = [Number.parseFloat(x) - 55, -30 - Number.parseFloat(y)];
    expect([right > 0, down > right, Number.isInteger(right + down)]).toEqual([true, true, true]);

    await page.keyboard.press("PageUp");
    await settled(page);
    const { teeth } = (await designOf(page)).belt;
    await page.keyboard.press("PageUp");
    await verdictIs(page, "pass");
    expect((await designOf(page)).belt.teeth).toBeGreaterThan(teeth);
  });

  test("a finger drags a pulley, and not the page", async () => {
    const page = await openWith(design(), PHONE);
    const { x, y } = await centreOf(handle(page, "shaft:1"));
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (const up of [20, 40, 60]) await touch("touchMove", { x, y: y - up });
    await touch("touchEnd");
    await page.waitForFunction(() => /"y": "[1-9]/.test(document.querySelector("#design-text").value));
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  test("an impossible layout shows its pulleys and what is wrong, and is dragged right again", async () => {
    const page = await openWith(design({ "pulleys[1].y": "5 mm" }, "idler"));
    await verdictIs(page, "fail");
    expect([await page.locator("#picture .wheel").count(), await page.locator("#problem").innerText()]).toEqual([
      3,
      expect.stringContaining('"idler"'),
    ]);
    await drag(page, "shaft:1", 0, 110);
    await verdictIs(page, "pass");
    expect(await page.locator("#problem").innerText()).toBe("");
  });

  test("pulleys without places are sketched, and one drag places them all", async () => {
    const unplaced = Object.fromEntries(
      [0, 1, 2].flatMap((index) => ["x", "y"].map((axis) => [`pulleys[${index}].${axis}`, null])),
    );
    const page = await openWith(design(unplaced, "idler"));
    expect(await page.locator("#picture .sketched").count()).toBe(3);
    await drag(page, "shaft:1", 0, 100);
    await verdictIs(page, "pass");
  });

  test("a tensioner is added on a span, its slot is dragged, and it is removed again", async () => {
    const page = await openWith(design());
    await addTensioner(page);
    await verdictIs(page, "pass");
    const { slot } = (await designOf(page)).pulleys[1];
    await drag(page, "to:1", 0, 40);
    const longer = (await designOf(page)).pulleys[1].slot;
    expect([longer.from, Number.parseFloat(longer.to.y) < Number.parseFloat(slot.to.y)]).toEqual([slot.from, true]);
    await press(page, "Remove pulley");
    await handle(page, "shaft:2").waitFor({ state: "detached" });
    await page.getByLabel("How is the belt tensioned?").selectOption("slot");
    await verdictIs(page, "pass");
    expect((await designOf(page)).belt.teeth).toBe(100);
  });

  test.each([
    ["a laptop", LAPTOP],
    ["a phone", PHONE],
  ])("on %s no state has a serious axe violation, scrolls sideways or cuts a choice off", async (_, device) => {
    const isSound = async (page) =>
      expect([await seriousViolations(page), await scrollsSideways(page)]).toEqual([[], false]);
    await isSound(await open(device));
    const page = await openWith(readFileSync("examples/serpentine-fails.belt.json", "utf8"), device);
    await isSound(page);
    await press(page, "Review and sign…");
    await isSound(page);
    await page.keyboard.press("Escape");

    await press(page, "+ New");
    await press(page, "Timing belt");
    await addTensioner(page);
    await page.$$eval("#editor details", (folds) => folds.forEach((fold) => void fold.setAttribute("open", "")));
    await press(page, "Add a load case");
    await settled(page);
    await isSound(page);
    const cutOff = await page.$$eval("#guided select", (selects) => {
      const pen = document.createElement("canvas").getContext("2d");
      return selects
        .filter((select) => select.checkVisibility())
        .flatMap((select) => {
          const { font, appearance } = getComputedStyle(select);
          pen.font = font;
          const room = select.clientWidth - (appearance === "none" ? 6 : 26);
          return [...select.options].filter(({ text }) => pen.measureText(text).width > room).map(({ text }) => text);
        });
    });
    expect(cutOff).toEqual([]);

    const paper = await page.context().newPage();
    await paper.setContent((await downloaded(page, "Report on all")).text);
    await isSound(paper);
  });

  test("on a laptop the drawing is the largest thing on the page", async () => {
    const page = await openWith(design());
    const [board, ...others] = await page.$$eval("#board, #form-pane, #outcome", (parts) =>
      parts.map((part) => part.offsetWidth * part.offsetHeight),
    );
    expect(board).toBeGreaterThan(1.5 * Math.max(...others));
  });
});
