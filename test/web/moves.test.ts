import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import {
  answer,
  designOf,
  downloaded,
  field,
  press,
  seriousViolations,
  settled,
  usingBrowser,
  verdictIs,
} from "./page.js";

describe.runIf(BROWSER)("the page", { tags: ["sweep"] }, () => {
  const { open, openWith } = usingBrowser("the single file");
  const question = (page, path) => page.locator(`[id="question:${path}"]`);

  test("offers a move where it asks for an acceleration, and then asks for neither that nor a speed", async () => {
    const page = await open();
    await press(page, "Linear axis");
    await page.locator(".question", { hasText: "How fast does the load accelerate?" }).getByRole("button").click();
    await page.keyboard.type("300");
    await question(page, "load.acceleration").waitFor({ state: "detached" });
    await answer(page, { "load.move.time": "0.5" });
    await settled(page);
    expect((await designOf(page)).load.move).toEqual({ distance: "300 mm", time: "0.5 s" });
    expect(await page.locator("#questions").textContent()).not.toContain("How fast");
  });

  test("takes the move of a driven pulley in degrees, and keeps the unit that it has", async () => {
    const page = await openWith(design({ "load.move.distance": null }, "indexer"));
    await answer(page, { "load.move.distance": "90" });
    await verdictIs(page, "pass");
    expect((await designOf(page)).load.move.distance).toBe("90 deg");
    await field(page, "load.move.distance").fill("0.25 rev");
    await field(page, "load.move.time").focus();
    await field(page, "load.move.distance").fill("0.2");
    await settled(page);
    expect((await designOf(page)).load.move.distance).toBe("0.2 rev");
  });

  test("draws the margins, puts them into the report, and drops them at the next edit", async () => {
    const page = await openWith(design());
    await press(page, "Find the margins");
    await page.locator(".margin").nth(3).waitFor();
    expect(await page.locator(".margin").last().textContent()).toContain("Up to 85 °C");
    expect(await seriousViolations(page)).toEqual([]);
    expect((await downloaded(page, "Report")).text).toContain("Up to 85 °C");
    await field(page, "load.speed").fill("900");
    await page.getByRole("button", { name: "Find the margins" }).waitFor();
    expect(await page.locator(".margin").count()).toBe(0);
  });
});
