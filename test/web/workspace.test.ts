// @module-tag sweep

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import {
  designOf,
  designText,
  downloaded,
  field,
  handle,
  holdAnswers,
  openSection,
  PAGES,
  press,
  settled,
  upload,
  usingBrowser,
  verdictIs,
} from "./page.js";

const tabNames = (page) => page.locator("#tabs span:not(.badge)").allInnerTexts();

describe.runIf(BROWSER).each(PAGES)("%s loses no work, and shows no stale figure", (kind) => {
  const { open, openWith } = usingBrowser(kind);

  test("two browser tabs on one design keep in step", async () => {
    const first = await openWith(design());
    const second = await first.context().newPage();
    await second.goto(first.url());
    await verdictIs(second, "pass");
    await field(first, "load.torque").fill("1.2 N*m");
    await verdictIs(second, "fail");
    await field(second, "load.speed").fill("900 rpm");
    await expect.poll(() => field(first, "load.speed").inputValue(), { timeout: 30_000 }).toBe("900 rpm");
    await upload(second, design(), "other.belt.json");
    await first.waitForSelector("#tab-1");
    await first.reload();
    expect([await tabNames(first), await designOf(first)]).toEqual([
      ["drive", "other"],
      design({ "load.torque": "1.2 N*m", "load.speed": "900 rpm" }),
    ]);
  });

  test("each design has its own settings, and a download says when it passes only under a profile", async () => {
    const crooked = design({ "layout.misalignment": "0.3 deg" });
    const page = await openWith(crooked, { name: "printer.json" });
    await page.getByLabel("Judge as").selectOption("light-duty");
    await page.selectOption("#units", "imperial");
    await verdictIs(page, "pass");
    expect((await downloaded(page, "Report")).text).toContain("passes only under the light-duty profile");
    expect((await downloaded(page, "Checklist")).text).toContain("passes only under the light-duty profile");
    await press(page, "Download");
    expect(await page.locator("#download-menu").innerText()).toContain("passes only under the light-duty profile");
    await page.keyboard.press("Escape");

    await upload(page, crooked, "fan.json");
    await verdictIs(page, "fail");
    expect([await page.inputValue("#profile"), await page.inputValue("#units")]).toEqual(["standard", ""]);
    await page.reload();
    await page.click("#tab-0");
    await verdictIs(page, "pass");
    expect([await page.inputValue("#profile"), await page.inputValue("#units")]).toEqual(["light-duty", "imperial"]);
  });

  test("while an answer is awaited the figures and the badge are struck out, and a late one undoes no edit", async () => {
    const page = await openWith(design());
    const struckOut = () =>
      page.$$eval("#readings dd, #tabs .badge", (parts) => [
        ...new Set(parts.map((part) => getComputedStyle(part).textDecorationLine === "line-through")),
      ]);
    const release = await holdAnswers(page);
    await handle(page, "shaft:1").press("ArrowRight");
    await expect.poll(struckOut, { timeout: 30_000 }).toEqual([true]);
    await openSection(page, "Motor and load");
    await field(page, "load.torque").fill("1.2 N*m");
    await page.waitForFunction(() => window.held.length === 2);
    await release();
    await verdictIs(page, "fail");
    // The worker has answered both by the time that it answers this.
    await downloaded(page, "SVG");
    expect([await struckOut(), await designOf(page)]).toEqual([[false], design({ "load.torque": "1.2 N*m" })]);
  });

  test("during a new search, the number of drives that the last one found is struck out", async () => {
    const requirements = { ratio: 2, driverBore: "5 mm" };
    const application = { machineClass: 1, hoursPerDay: 8 };
    const page = await openWith(
      design({ pulleys: null, belt: { type: "synchronous", section: "3GT" }, requirements, application }),
    );
    const decoration = () => page.$eval("#headline", (part) => getComputedStyle(part).textDecorationLine);
    expect([await page.innerText("#headline"), await decoration()]).toEqual([
      expect.stringMatching(/found\. Choose/),
      "none",
    ]);
    await holdAnswers(page);
    await page.selectOption("#units", "imperial");
    await expect.poll(decoration, { timeout: 30_000 }).toBe("line-through");
  });

  test("another type of belt keeps the motor, the load, the layout and the environment", async () => {
    const given = design({ "belt.teeth": null, "layout.centerDistance": "104.56 mm", "environment.dust": true });
    const page = await openWith(given);
    await openSection(page, /^Belt/);
    await field(page, "belt.type").selectOption("v");
    await page.waitForSelector("#tab-1");
    await settled(page);
    const { load, layout, environment } = given;
    expect(await designOf(page)).toMatchObject({ belt: { type: "v" }, load, layout, environment });
    await page.click("#tab-0");
    expect(await designOf(page)).toEqual(given);
  });

  test("an invalid design changes only its type of belt, says so, and can be put back", async () => {
    const given = design({ "load.speed": "1450 rmp" });
    const page = await openWith(given);
    await openSection(page, /^Belt/);
    await field(page, "belt.type").selectOption("v");
    await page.getByText("only its type of belt was changed").waitFor();
    await settled(page);
    expect(await page.locator("#note").innerText()).toContain("choose Undo");
    expect(await designOf(page)).toEqual({ ...given, belt: { ...given.belt, type: "v" } });
    await page.click("#undo");
    expect(await designOf(page)).toEqual(given);
  });

  test("designs that the released page stored still open, with their settings", async () => {
    const stored = JSON.parse(readFileSync("test/fixtures/released/browser-storage.json", "utf8"));
    const { specs } = JSON.parse(stored["beltcheck.specs"]);
    const page = await open();
    await page.evaluate((items) => void Object.assign(localStorage, items), stored);
    // The second time, they are read from where the first has put them.
    await page.reload();
    await page.reload();
    expect(await page.locator("#tabs li").count()).toBe(3);
    for (const [index, verdict] of ["pass", "sized", "incomplete"].entries()) {
      await page.click(`#tab-${index}`);
      await verdictIs(page, verdict);
      expect([await designText(page), await page.inputValue("#profile"), await page.inputValue("#failOn")]).toEqual([
        specs[index].text,
        "light-duty",
        "warning",
      ]);
    }
  });
});
