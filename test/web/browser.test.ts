// @module-tag sweep

import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { check } from "../../src/index.js";
import { BROWSER } from "../support/browser.js";
import { folderWith } from "../support/command.js";
import { design, findingOf } from "../support/designs.js";
import {
  answer,
  designOf,
  designText,
  downloaded,
  field,
  file,
  onBoth,
  openSection,
  PAGES,
  press,
  saved,
  seriousViolations,
  usingBrowser,
  verdictIs,
} from "./page.js";

describe.runIf(BROWSER)("the served page, without JavaScript", () => {
  const { open } = usingBrowser("the served page");

  test("uploads give their reports, and one upload can be downloaded again", async () => {
    const page = await open({ javaScriptEnabled: false });
    await page.setInputFiles("#files", ["examples/servo-drive.belt.json", "examples/serpentine-fails.belt.json"]);
    await press(page, "Check");
    expect(await page.locator("#results").innerText()).toMatch(/2 designs checked: 1 pass, 1 fail.*sync\/ozone/s);

    const utf16 = Buffer.from(`\uFEFF${stringify(design({ name: "Größe" }))}`, "utf16le");
    await page.setInputFiles("#files", file("a.yaml", utf16));
    await press(page, "Check");
    await page.waitForSelector(".banner.pass");
    expect(await saved(page, () => press(page, "Report"))).toMatchObject({
      name: "a-report.html",
      text: expect.stringContaining("Größe"),
    });
    expect(await saved(page, () => press(page, "DXF"))).toMatchObject({
      name: "a.dxf",
      text: expect.stringContaining("ENTITIES"),
    });
  });

  test("after several files, Download gives their report and not an earlier design's, and names one that is too large", async () => {
    const page = await open({ javaScriptEnabled: false });
    await page.fill("#design-text", JSON.stringify(design({ name: "Earlier" })));
    await press(page, "Check");
    const hot = JSON.stringify(design({ name: "Heiß", "environment.temperature": "99 degC" }));
    const large = file("large.json", JSON.stringify(design()).padEnd(3 * 2 ** 20));
    await page.setInputFiles("#files", [file("hot.json", hot), large]);
    await press(page, "Check");
    const { text } = await saved(page, () => press(page, "Report"));
    for (const report of [await page.innerText("#results"), text]) {
      expect(report).toMatch(/2 designs checked: 0 pass, 1 fail.*Heiß.*large\.json.*larger than the limit/s);
      expect(report).not.toContain("Earlier");
    }
    expect(await designText(page)).toContain("Earlier");
  });

  test("with no design, there is no report to download", async () => {
    const page = await open({ javaScriptEnabled: false });
    await press(page, "Report");
    expect(await page.getByRole("alert").innerText()).toContain("There is no design to download");
  });

  test("pasted text with an error is kept, and the error has its line", async () => {
    const page = await open({ javaScriptEnabled: false });
    await page.fill("#design-text", '\n{\n  "belt": </textarea>');
    await press(page, "Check");
    expect(await page.locator("#results").innerText()).toMatch(/Line 3: JSON syntax error/);
    expect(await designText(page)).toBe('\n{\n  "belt": </textarea>');
  });

  test("the rules have a page of their own", async () => {
    const page = await open({ path: "rules" });
    await page.getByRole("searchbox").fill("ozone");
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Ozone", exact: true }).click();
    expect(await page.locator("main").innerText()).toMatch(/100 pphm.*III\.F/s);
    expect(await seriousViolations(page)).toEqual([]);
  });
});

describe.runIf(BROWSER).each(PAGES)("%s", (kind) => {
  const { open, openWith, publish } = usingBrowser(kind);

  test("uploads and drops open as tabs, and a file that is no text is named", async () => {
    const page = await open();
    await page
      .locator("#start #files")
      .setInputFiles([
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
    expect(await downloaded(page, "SVG")).toMatchObject({ name: "steel.svg", text: expect.stringContaining("<svg") });
    await page.getByRole("button", { name: /^hot/ }).click();
    await verdictIs(page, "fail");
  });

  test("a new drive has no load of ours, and each missing input is one question with its control", async () => {
    const page = await open();
    await press(page, "Timing belt");
    await verdictIs(page, "incomplete");
    expect(await page.locator("#design-text").isVisible()).toBe(false);
    expect(await page.locator("#outcome").innerText()).not.toMatch(/\b(load|layout|environment)\.\w|\w\/\w+-\w/);

    await page.getByLabel("How fast does the driver turn?").fill("1400");
    await press(page, "rpm");
    await page.waitForSelector('[id="question:load.torque"]:focus');
    // A number alone might be a torque or a power, so it waits for its unit.
    await page.keyboard.type("0.06\n");
    expect((await designOf(page)).load).toEqual({ speed: "1400 rpm" });
    await press(page, "kW");
    await page.getByLabel("How far out of parallel").fill("3 kg");
    await page.keyboard.press("Enter");
    await verdictIs(page, "invalid");
    expect(await page.locator("#questions").innerText()).toContain("measures a mass");
    await page.getByLabel("How far out of parallel").fill("0.1");
    await page.keyboard.press("Enter");
    // Stepping through a list with the keys answers nothing until Enter.
    for (const key of ["ArrowDown", "ArrowDown"]) await page.getByLabel("How is the belt tensioned?").press(key);
    expect((await designOf(page)).layout.takeUp).toBeUndefined();
    await page.keyboard.press("Enter");
    await page.getByLabel("ordinary room?").selectOption("indoor");
    await verdictIs(page, "incomplete");
    await answer(page, { "belt.section": "3GT", "belt.width": "9", "belt.teeth": "100" });
    await answer(page, { ...onBoth("teeth", "30"), "pulleys[0].flanges": "both" });
    await verdictIs(page, "pass");
    expect(await designOf(page)).toMatchObject({
      load: { speed: "1400 rpm", power: "0.06 kW" },
      layout: { misalignment: "0.1 deg", takeUp: "pivot" },
    });
    expect(await page.locator("#questions li").count()).toBe(0);
  });

  test("a field appears when it matters, and a machine is chosen by its name", async () => {
    const page = await openWith(design());
    const areVisible = () =>
      Promise.all(["application.hoursPerDay", "load.startingTorque"].map((path) => field(page, path).isVisible()));
    expect(await areVisible()).toEqual([true, false]);
    await field(page, "application.machine").selectOption({ label: "centrifugal pump" });
    await field(page, "application.hoursPerDay").fill("16");
    expect(await areVisible()).toEqual([true, true]);
    expect((await designOf(page)).application).toEqual({ machine: "centrifugal pump", hoursPerDay: 16 });
    expect(await field(page, "application.machine").locator(":checked").innerText()).toBe("centrifugal pump");
  });

  test("load cases are a table, in which the unit says what a figure is", async () => {
    const page = await openWith(design());
    await page.getByText("More load cases").click();
    await press(page, "Add a load case");
    await page.getByLabel("Name of load case 1").fill("cut");
    await page.getByLabel("Speed of load case 1").fill("200");
    await page.getByLabel("Load of load case 1").fill("3");
    await page.getByLabel("Load of load case 1").fill("90 W");
    expect((await designOf(page)).load.cases).toEqual([{ name: "cut", speed: "200 rpm", power: "90 W" }]);
    await verdictIs(page, "fail");
    await press(page, "Remove load case 1");
    await verdictIs(page, "pass");
  });

  test.each([
    ["JSON", (given) => `// Mine\n${JSON.stringify(given, null, 2)}`],
    ["YAML", (given) => `# Mine\n${stringify(given)}`],
  ])("the text and the form follow each other in %s, and a field keeps its unit", async (_, write) => {
    const page = await open();
    await press(page, "Paste its text");
    const text = write(design({ $schema: "mine.json", "belt.width": "1.2 cm" })).replace("width", "Width");
    await page.fill("#design-text", text);
    await press(page, "Form");
    await openSection(page, /^Belt/);
    expect(await field(page, "belt.width").inputValue()).toBe("1.2 cm");
    await field(page, "belt.width").fill("1.5");
    expect(await designText(page)).toBe(text.replace("1.2 cm", "1.5 cm"));
  });

  test("a finding leads to its field, and a suggested repair is applied with a button", async () => {
    const page = await openWith(design({ "load.torque": "1.2 N*m" }));
    await page.getByRole("button", { name: "Go to running torque" }).first().click();
    await page.waitForSelector('[id="field:load.torque"]:focus');
    await page.getByText("Limits on a repair").click();
    await page.locator("#repair-limits").getByLabel("Max. belt width").fill("9");
    await press(page, "Suggest repairs");
    await press(page, "Apply repair 1");
    await verdictIs(page, "pass");
    expect((await designOf(page)).belt.width).toBe("9 mm");
  });

  test("a waiver covers the failure as it stands and no worse one, and goes into what is downloaded", async () => {
    const page = await openWith(design({ "layout.misalignment": "0.3 deg" }));
    await page.getByRole("button", { name: /^Waive Misalignment/ }).click();
    await page.getByRole("dialog").getByLabel("Reason").fill("<b>Tested</b>");
    await page.getByRole("dialog").getByLabel("Approved by").fill("Lead");
    await press(page, "Add the waiver");
    await verdictIs(page, "pass");
    const result = await check((await downloaded(page, "Design")).text);
    expect(findingOf(result, "sync/misalignment").waiver.reason).toBe("<b>Tested</b>");
    expect((await designOf(page)).waivers[0].accepted).toBe("0.3 deg");
    expect((await downloaded(page, "Report")).text).toContain("&lt;b&gt;Tested");
    expect((await downloaded(page, "Checklist")).name).toBe("drive-checklist.html");

    await openSection(page, "Waivers");
    expect(await page.locator(".entry > summary").innerText()).toMatch(/^Misalignment/);
    await openSection(page, "Take-up");
    await field(page, "layout.misalignment").fill("0.5");
    await verdictIs(page, "fail");
  });

  test("the profile is a control, unless the config has chosen, which the page says", async () => {
    const crooked = design({ "layout.misalignment": "0.3 deg" });
    const page = await openWith(crooked);
    await verdictIs(page, "fail");
    await page.getByLabel("Judge as").selectOption("light-duty");
    await verdictIs(page, "pass");
    expect((await downloaded(page, "Report")).text).toContain("light-duty");

    const { path } = folderWith({ "beltcheck.config.json": { profile: "standard" } });
    const url = await publish(["--config", path("beltcheck.config.json"), "--profile", "light-duty"]);
    const other = await openWith(crooked, { url });
    await verdictIs(other, "fail");
    expect(await other.getByLabel("Judge as").isDisabled()).toBe(true);
    expect(await other.getByText("config chooses the profile").isVisible()).toBe(true);
  });

  test("bad input shows at its field or its line, leaves the drawing, and outlives a reload", async () => {
    const page = await openWith(design());
    await field(page, "load.speed").fill("9 kg");
    await verdictIs(page, "invalid");
    expect(await page.locator('[id="field-error:load.speed"]').innerText()).toContain("measures a mass");
    expect(await page.locator("#picture .wheel").count()).toBe(2);
    await press(page, "Text");
    await page.fill("#design-text", '{\n  "name": "Half done",\n  oops');
    await page.reload();
    await press(page, "Line 3");
    const selection = ({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd);
    expect(await page.locator("#design-text").evaluate(selection)).toBe("  oops");
  });

  test("a decimal comma takes the unit that its box shows", async () => {
    const page = await openWith(design({ "load.torque": null }));
    await field(page, "load.power").pressSequentially("1,5");
    await verdictIs(page, "fail");
    expect((await designOf(page)).load.power).toBe("1,5 kW");
  });

  test("the rules can be searched and read", async () => {
    const page = await open();
    await page.getByRole("link", { name: "Rules" }).click();
    await page.getByRole("searchbox").fill("ozone");
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Ozone", exact: true }).click();
    await page.getByRole("heading", { name: "Ozone" }).waitFor();
    expect(await page.getByRole("dialog").innerText()).toMatch(/100 pphm.*III\.F/s);
    expect(await seriousViolations(page)).toEqual([]);
  });
});
