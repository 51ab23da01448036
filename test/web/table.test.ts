// @module-tag sweep

import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import { SHARED, tableOf } from "../support/tables.js";
import {
  designOf,
  downloaded,
  field,
  file,
  PAGES,
  PHONE,
  press,
  scrollsSideways,
  seriousViolations,
  usingBrowser,
  verdictIs,
} from "./page.js";

const CELLS = tableOf({ belts: "3", hours: "16" }, { name: "Pump", machine: "pump", power: "5.4 kW" })
  .replaceAll('"', "")
  .replaceAll(",", "\t");

describe.runIf(BROWSER).each(PAGES)("in %s", (kind) => {
  const { open, openWith } = usingBrowser(kind);
  const question = (page, path) => page.locator(`[id="question:${path}"]`);
  const verdicts = (page) =>
    page
      .locator("#machine .badge")
      .allInnerTexts()
      .then((all) =>
        all
          .join()
          .toLowerCase()
          .match(/[a-z]+/g),
      );

  test("pasted cells give a row for each drive, each question is asked once, and a row opens as a design", async () => {
    const page = await open();
    await page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }, CELLS);
    await verdictIs(page, "incomplete");
    await question(page, "environment.preset").selectOption("indoor");
    await question(page, "load.startingTorque").selectOption("normal");
    const hours = question(page, "application.hoursPerDay");
    await hours.fill("8").then(() => hours.press("Enter"));
    await verdictIs(page, "pass");
    expect(await seriousViolations(page)).toEqual([]);

    // The pump's factor of 1.11 is enough for 8 hours, and not for 24.
    await page.reload();
    await hours.fill("24").then(() => hours.press("Enter"));
    await verdictIs(page, "fail");
    expect(await verdicts(page)).toEqual(["pass", "fail"]);
    expect((await downloaded(page, "Summary")).text).toMatch(/,3,Pump,fail,.*running hours per day = 24/);
    expect(JSON.parse((await downloaded(page, "Defaults")).text).application).toEqual({ hoursPerDay: 24 });

    await press(page, "Pump");
    await field(page, "load.power").waitFor();
    await verdictIs(page, "fail");
    expect(await designOf(page)).toMatchObject({
      description: expect.stringMatching(/row 3.*running hours per day = 24/),
      application: { machine: "pump", hoursPerDay: 24 },
    });
  });

  test("a table opens with its defaults, and fits a phone", async () => {
    const page = await open(PHONE);
    await page
      .locator("#start #files")
      .setInputFiles([file("defaults.json", JSON.stringify(SHARED)), file("plant.belt.csv", CELLS)]);
    await verdictIs(page, "pass");
    expect([await page.locator("#tabs li").count(), await scrollsSideways(page)]).toEqual([1, false]);
  });

  test("a design without a type gets its belt's form, and keeps the machine that is chosen", async () => {
    const page = await openWith(design({ "belt.type": null }, "v-section"));
    await field(page, "application.machine").selectOption("piston pump");
    await page.waitForFunction(() => document.getElementById("field:belt.type").value === "v");
    expect(await designOf(page)).toMatchObject({ belt: { section: "SPA" }, application: { machine: "piston pump" } });
    expect((await designOf(page)).application.machineClass).toBeUndefined();
  });
});
