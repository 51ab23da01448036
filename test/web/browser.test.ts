import { readFileSync } from "node:fs";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { check } from "../../src/index.js";
import { BROWSER, launch } from "../support/browser.js";
import { startServer } from "../support/command.js";
import { design, findingOf } from "../support/designs.js";

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;

const field = (page, path) => page.locator(`[id="field:${path}"]`);
const verdictIs = (page, verdict) => page.waitForSelector(`#results:not([aria-busy="true"]) .banner.${verdict}`);
const specText = (page) => page.locator("#spec").inputValue();
const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** Fails the test on any script error, policy violation or request to another host. */
async function open({ path = "", url = server.url, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const page = await context.newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && trouble.push(message.text()));
  page.on("request", (request) => request.url().includes(url) || trouble.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url + path);
  return page;
}

async function live(options) {
  const page = await open(options);
  await verdictIs(page, "pass");
  return page;
}

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

async function seriousViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth);

describe.runIf(BROWSER)("in a browser", () => {
  beforeAll(async () => {
    [browser, server] = await Promise.all([launch(), startServer()]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  describe("without JavaScript", () => {
    test("uploads give their reports, and one upload can be downloaded again", async () => {
      const page = await open({ javaScriptEnabled: false });
      await page.setInputFiles("#files", ["examples/servo-drive.belt.json", "examples/serpentine-fails.belt.json"]);
      await page.getByRole("button", { name: "Check", exact: true }).click();
      expect(await page.locator("#results").innerText()).toMatch(/2 designs checked: 1 pass, 1 fail.*sync\/ozone/s);

      await page.setInputFiles(
        "#files",
        file("a.yaml", Buffer.from(`\uFEFF${stringify(design({ name: "Größe" }))}`, "utf16le")),
      );
      await page.getByRole("button", { name: "Check", exact: true }).click();
      await verdictIs(page, "pass");
      expect(await downloaded(page, "Report")).toMatchObject({
        name: "a-report.html",
        text: expect.stringContaining("Größe"),
      });
    });

    test("pasted text with an error is kept, and the error has its line", async () => {
      const page = await open({ javaScriptEnabled: false });
      await page.fill("#spec", '\n{\n  "belt": </textarea>');
      await page.getByRole("button", { name: "Check", exact: true }).click();
      expect(await page.locator("#results").innerText()).toMatch(/3:\d+: JSON syntax error/);
      expect(await specText(page)).toBe('\n{\n  "belt": </textarea>');
    });
  });

  test("uploads and drops open as tabs, and a file that is no text is named", async () => {
    const page = await live();
    await page.setInputFiles("#files", [
      file("bad.png", [0x89, 0x50, 0x4e, 0, 0]),
      file("hot.json", JSON.stringify(design({ "environment.temperature": "99 degC" }))),
    ]);
    await verdictIs(page, "fail");
    expect(await page.locator("#upload-errors").innerText()).toContain("bad.png: This is not a text file");

    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "steel.yaml"));
        return transfer;
      },
      stringify(design({}, "metal")),
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await verdictIs(page, "pass");
    expect(await field(page, "belt.alloy").inputValue()).toBe("301-full-hard");
    expect((await downloaded(page, "Report on all")).text).toContain("2 designs checked: 1 pass, 1 fail");
    await page.getByRole("button", { name: /^hot\.json/ }).click();
    await verdictIs(page, "fail");
  });

  test("a design is built in the form, led to its missing fields, and mended", async () => {
    const page = await live();
    await field(page, "belt.type").selectOption("v");
    await page.getByRole("button", { name: "Add a pulley" }).click();
    await verdictIs(page, "invalid");
    await field(page, "layout.centerDistance").fill("");
    await verdictIs(page, "incomplete");
    await page.locator('#results [data-field="pulleys[2].diameter"]').click();
    await page.keyboard.type("3 in");
    for (const [index, x, y] of [
      [0, 0, 0],
      [1, 350, 0],
      [2, 150, -200],
    ]) {
      await field(page, `pulleys[${index}].x`).fill(`${x} mm`);
      await field(page, `pulleys[${index}].y`).fill(`${y} mm`);
    }
    await page.getByRole("button", { name: "Move pulley 3 earlier" }).click();
    await field(page, "load.torque").fill("40 lb-in");
    await verdictIs(page, "fail");
    await page.getByRole("link", { name: "Go to belt.workingLoad" }).click();
    await page.keyboard.press("Control+A");
    await page.keyboard.type("30 lbf");
    await verdictIs(page, "pass");
    const built = JSON.parse(await specText(page));
    expect([built.belt.workingLoad, built.pulleys.map(({ id }) => id), built.pulleys[1].diameter]).toEqual([
      "30 lbf",
      ["motor", "pulley3", "fan"],
      "3 in",
    ]);
  });

  test.each([
    ["JSON", (spec) => `// Mine\n${JSON.stringify(spec, null, 2)}`],
    ["YAML", (spec) => `# Mine\n${stringify(spec)}`],
  ])("the text and the form follow each other in %s, and nothing else in the text is lost", async (_, write) => {
    const page = await live();
    const text = write(design({ $schema: "mine.json", "belt.width": "12 mm" })).replace("width", "Width");
    await page.fill("#spec", text);
    expect(await field(page, "belt.width").inputValue()).toBe("12 mm");
    await field(page, "belt.width").fill("15 mm");
    expect(await specText(page)).toBe(text.replace("12 mm", "15 mm"));
  });

  test("a suggested repair is applied with a button", async () => {
    const page = await live();
    await field(page, "load.torque").fill("1.2 N*m");
    await verdictIs(page, "fail");
    await page.getByRole("button", { name: "Suggest repairs" }).click();
    await page.getByRole("button", { name: "Apply repair 1" }).click();
    await verdictIs(page, "pass");
    expect(await field(page, "belt.width").inputValue()).toBe("12 mm");
  });

  test("a waiver and a sign-off go into the spec, and into what is downloaded", async () => {
    const page = await live();
    await field(page, "layout.misalignment").fill("0.3 deg");
    await verdictIs(page, "fail");
    await page.getByRole("button", { name: /^Waive Misalignment/ }).click();
    await page.getByLabel("Reason").fill("<b>Tested</b>");
    await page.getByLabel("Approved by").fill("Lead");
    await page.getByRole("button", { name: "Add the waiver" }).click();
    await verdictIs(page, "pass");
    await page.getByText("Review items:").click();
    await page.getByRole("button", { name: /^Sign off Prototype test/ }).click();
    await page.getByLabel("Your name").fill("Tester");
    await page.keyboard.press("Enter");
    await page.getByText("Signed off by Tester").waitFor();

    const result = await check((await downloaded(page, "Spec")).text);
    expect([
      findingOf(result, "sync/prototype-test").status,
      findingOf(result, "sync/misalignment").waiver.reason,
    ]).toEqual(["signed-off", "<b>Tested</b>"]);
    expect((await downloaded(page, "Report")).text).toContain("&lt;b&gt;Tested");
    expect(await downloaded(page, "Checklist")).toMatchObject({
      name: "design-checklist.html",
      text: expect.stringContaining("Signed off by Tester"),
    });
  });

  test("bad input shows at its field or its line, and outlives a reload", async () => {
    const page = await live();
    await field(page, "belt.width").fill("9 kg");
    await verdictIs(page, "invalid");
    expect(await page.locator('[id="error:belt.width"]').innerText()).toContain("measures a mass");
    await page.fill("#spec", '{\n  "name": "Half done",\n  oops');
    await page.reload();
    await page.getByRole("link", { name: "Line 3" }).click();
    expect(
      await page
        .locator("#spec")
        .evaluate(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd)),
    ).toBe("  oops");
  });

  test("a late answer never replaces a newer one", async () => {
    const page = await live();
    const held = [];
    await page.route("**/preview", (route) => held.push(route), { times: 1 });
    await Promise.all([page.waitForRequest("**/preview"), field(page, "load.torque").fill("0.7 N*m")]);
    await field(page, "load.torque").fill("1.2 N*m");
    await verdictIs(page, "fail");
    await Promise.all([page.waitForEvent("requestfinished"), held[0].continue()]);
    await page.evaluate(() => new Promise((resume) => setTimeout(resume, 100)));
    expect(await page.locator("#results .verdict").innerText()).toContain("FAIL");
  });

  test("a lost connection shows no old verdict, keeps the text, and is made good", async () => {
    const own = await startServer();
    const page = await live({ url: own.url });
    await own.stop();
    await field(page, "load.torque").fill("1.2 N*m");
    await page.getByText("The server cannot be reached").waitFor();
    expect([await page.locator(".banner").count(), (await downloaded(page, "Spec")).text]).toEqual([
      0,
      expect.stringContaining("1.2 N*m"),
    ]);
    const again = await startServer([], own.port);
    onTestFinished(() => again.stop());
    await verdictIs(page, "fail");
  });

  test("the rules can be searched and read", async () => {
    const page = await open({ path: "rules" });
    await page.getByRole("searchbox").fill("ozone");
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Ozone", exact: true }).click();
    expect(await page.locator("main").innerText()).toMatch(/100 pphm.*III\.F/s);
    expect(await seriousViolations(page)).toEqual([]);
  });

  test.each([1400, 360])(
    "at %d px the pages have no serious axe violation, and do not scroll sideways",
    async (width) => {
      const page = await live({ viewport: { width, height: 800 } });
      await page.setInputFiles("#files", [
        "examples/serpentine-fails.belt.json",
        "examples/servo-drive-incomplete.belt.json",
      ]);
      await verdictIs(page, "fail");
      await page.evaluate(() =>
        document
          .querySelectorAll("#results details, #guided > details")
          .forEach((fold) => void fold.setAttribute("open", "")),
      );
      expect([await seriousViolations(page), await scrollsSideways(page)]).toEqual([[], false]);
      for (const name of ["Report on all", "Checklist"]) {
        const { text } = await downloaded(page, name);
        const paper = await (await browser.newContext({ viewport: { width, height: 800 } })).newPage();
        await paper.setContent(text);
        expect([await seriousViolations(paper), await scrollsSideways(paper)]).toEqual([[], false]);
        await paper.context().close();
      }
    },
  );
});
