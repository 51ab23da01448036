// @module-tag sweep

import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { cartonerIn } from "../support/machines.js";
import {
  designOf,
  downloaded,
  field,
  file,
  PAGES,
  PHONE,
  press,
  seriousViolations,
  settled,
  usingBrowser,
  verdictIs,
} from "./page.js";

const FILES = Object.entries(cartonerIn("")).map(([name, content]) => file(name, JSON.stringify(content, null, 2)));

describe.runIf(BROWSER).each(PAGES)("a machine in %s", (kind) => {
  const { open } = usingBrowser(kind);
  const opened = async (files, options = {}) => {
    const page = await open(options);
    await page.locator("#start #files").setInputFiles(files);
    return page;
  };
  const goTo = (page, name) => page.locator("#tabs button[aria-pressed]", { hasText: name }).click();

  test("is shown first, can be signed, and follows an edit in one of its designs", async () => {
    const page = await opened(FILES.toReversed());
    await verdictIs(page, "pass");
    expect(await page.locator("#stage").innerText()).toContain("Overall ratio 6:1");
    expect(await seriousViolations(page)).toEqual([]);
    await press(page, "Review and sign…");
    await page
      .getByLabel(/Prototype test: stage-2, lift/)
      .first()
      .check();
    await page.locator('#signoffs-dialog [name="who"]').fill("Lead");
    await page.locator("#sign").click();
    await page.getByText("6 review items open, 1 signed off").first().waitFor();
    expect((await designOf(page)).signoffs).toMatchObject([{ rule: "sync/prototype-test" }]);

    await goTo(page, "stage-1");
    await settled(page);
    await field(page, "load.power").fill("2.2 kW");
    await page.locator("#tabs li", { hasText: "cartoner" }).locator(".badge.fail:not(.stale)").waitFor();
    await goTo(page, "cartoner");
    await verdictIs(page, "fail");
    expect(await page.locator("#headline").innerText()).toContain("1 sign-off out of date");
    expect((await downloaded(page, "Report")).text).toMatch(/delivers 29.0 N·m.*Installation cards/s);
    expect((await downloaded(page, "Design")).name).toBe("cartoner.machine.json");
  });

  test("is invalid until its last design is opened, and fits a phone", async () => {
    const page = await opened(
      FILES.filter(({ name }) => !name.startsWith("lift")),
      PHONE,
    );
    await verdictIs(page, "invalid");
    expect(await page.locator("#results").innerText()).toContain('"lift.belt.json" cannot be read');
    await page.locator("#start #files").setInputFiles(FILES.filter(({ name }) => name.startsWith("lift")));
    await page.locator("#tabs li", { hasText: "cartoner" }).locator(".badge.pass").waitFor();
    await goTo(page, "cartoner");
    await page.getByText("Overall ratio 6:1").waitFor();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.viewport.width);
  });
});
