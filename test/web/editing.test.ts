// @module-tag sweep

import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { check } from "../../src/index.js";
import { starterDesign } from "../../src/page/starters.js";
import { BROWSER } from "../support/browser.js";
import { design } from "../support/designs.js";
import {
  addTensioner,
  designOf,
  designText,
  downloaded,
  drag,
  field,
  openSection,
  press,
  settled,
  upload,
  usingBrowser,
  verdictIs,
} from "./page.js";

const OVERLOADED = design({ "load.torque": "1.2 N*m" });
const waiveButtons = (page) => page.getByRole("button", { name: /^Waive / });

describe.runIf(BROWSER)("an edit loses nothing in silence", () => {
  const { open, openWith } = usingBrowser("the single file");

  test("a tensioner leaves a belt that is to be kept, and otherwise names the new one", async () => {
    const page = await openWith(design());
    await addTensioner(page);
    expect(await page.innerText("#note")).toMatch(/The belt is now \d+ teeth, and was 100 teeth/);
    await press(page, "Undo");
    await settled(page);
    await page.getByLabel("Keep this belt").check();
    await addTensioner(page);
    expect([(await designOf(page)).belt, await page.innerText("#note")]).toEqual([
      design().belt,
      expect.stringContaining("shortened"),
    ]);
  });

  test("in the text, Undo takes back one word, and a stray letter does not change the syntax", async () => {
    const text = `// Mine\n${JSON.stringify(design(), null, 2)}`;
    const page = await openWith(text);
    await press(page, "Text");
    await page.locator("#design-text").press("Control+End");
    await page.keyboard.type("// one two");
    await page.keyboard.press("Control+z");
    expect(await designText(page)).toBe(`${text}// one `);
    await page.keyboard.press("Control+Home");
    await page.keyboard.type("x");
    await verdictIs(page, "invalid");
    await page.keyboard.press("Backspace");
    await verdictIs(page, "pass");
    expect((await downloaded(page, "Design")).name).toBe("drive.belt.json");
  });

  test("YAML that is pasted over JSON is read, and Undo makes it JSON again", async () => {
    const page = await openWith(`// Mine\n${JSON.stringify(OVERLOADED)}`);
    await press(page, "Text");
    await page.fill("#design-text", stringify(design()));
    await verdictIs(page, "pass");
    await press(page, "Undo");
    await verdictIs(page, "fail");
  });

  test("a waiver follows its pulley's new name, and is not handed to another pulley on the way", async () => {
    const waivers = [{ rule: "drive/shaft-load", subject: "motor", reason: "Tested", approvedBy: "Lead" }];
    const given = design({ "pulleys[0].maxShaftLoad": "10 N", waivers });
    const other = given.pulleys[1].id;
    const page = await openWith(given);
    await openSection(page, /^Pulleys/);
    await field(page, "pulleys[0].id").clear();
    await page.keyboard.type(`${other} motor`);
    await verdictIs(page, "pass");
    const {
      pulleys,
      waivers: [{ subject }],
    } = await designOf(page);
    expect([pulleys[0].id, subject]).toEqual([`${other} motor`, `${other} motor`]);
  });

  test("Escape during a drag leaves what can be redone", async () => {
    const page = await openWith(design());
    await field(page, "load.speed").fill("900 rpm");
    await press(page, "Undo");
    await settled(page);
    await drag(page, "shaft:1", 60, 0, { drop: false });
    await page.keyboard.press("Escape");
    await page.mouse.up();
    expect([await designOf(page), await page.isDisabled("#undo")]).toEqual([design(), true]);
    await press(page, "Redo");
    expect(await designOf(page)).toEqual(design({ "load.speed": "900 rpm" }));
  });

  test("the limits on a repair outlast Apply and Undo, and a bad one is named by its label", async () => {
    const page = await openWith(OVERLOADED);
    const limit = page.locator("#repair-limits").getByLabel("Max. pulley diameter");
    await page.getByText("Limits on a repair").click();
    await page.getByLabel("Keep the belt section").check();
    await limit.fill("abc");
    await press(page, "Suggest repairs");
    await page.getByText(/^Max. pulley diameter: "abc"/).waitFor();
    await limit.fill("80");
    await press(page, "Suggest repairs");
    await press(page, "Apply repair 1");
    await verdictIs(page, "pass");
    await press(page, "Undo");
    await verdictIs(page, "fail");
    expect([await limit.inputValue(), await page.getByLabel("Keep the belt section").isChecked()]).toEqual([
      "80",
      true,
    ]);
  });

  test("a waiver needs a reason, and its expiry date is not carried into the next", async () => {
    const page = await openWith(design({ "load.torque": "1.2 N*m", "environment.temperature": "99 degC" }));
    await waiveButtons(page).first().click();
    await page.locator("#waivers-reason").fill("  ");
    await page.getByRole("dialog").getByLabel("Approved by").fill("Lead");
    await page.getByLabel("Expires (optional)").fill("2099-01-01");
    await press(page, "Add the waiver");
    expect((await designOf(page)).waivers).toBeUndefined();
    await page.locator("#waivers-reason").fill("Tested");
    await press(page, "Add the waiver");
    await page.getByText("1 waiver.").waitFor();
    await waiveButtons(page).first().click();
    expect([await page.inputValue("#waivers-reason"), await page.inputValue("#waivers-expires")]).toEqual(["", ""]);
  });

  test("Enter in a review note does not sign, and Escape keeps the note", async () => {
    const page = await openWith(design());
    const item = page.locator("#signoffs-items li").first();
    await press(page, "Review and sign…");
    await page.getByLabel("Your name").fill("Tester");
    await item.getByRole("checkbox").check();
    await item.getByRole("textbox").fill("Ran 200 h");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Escape");
    expect((await designOf(page)).signoffs).toBeUndefined();
    await press(page, "Review and sign…");
    await press(page, "Sign off 1 item");
    expect((await designOf(page)).signoffs).toMatchObject([{ who: "Tester", note: "Ran 200 h" }]);
  });

  test("a design with no review item is signed, and a later change shows beside the verdict", async () => {
    const given = design({}, "round");
    expect((await check(given)).findings.filter(({ severity }) => severity === "review")).toEqual([]);
    const page = await openWith(given);
    await press(page, "Review and sign…");
    await page.getByLabel("Your name").fill("Tester");
    await press(page, "Sign off 1 item");
    await page.locator("#results").getByText("The whole design: Signed off by Tester").waitFor();
    await field(page, "load.speed").fill("99 rpm");
    await page.locator("#verdict-card").getByText("1 sign-off out of date").waitFor();
    const [cover] = (await downloaded(page, "Report")).text.match(/<header class="banner.*?<\/footer>/s);
    expect(cover).toMatch(/1 sign-off out of date.*<\/header>.*Out-of-date sign-off by Tester/s);
  });

  test("the current one of seven tabs is in sight", async () => {
    const page = await open({ viewport: { width: 1280, height: 800 } });
    for (let number = 1; number <= 7; number += 1) await upload(page, design(), `conveyor-drive-${number}.belt.json`);
    await page.reload();
    await expect.poll(() => page.locator("#tabs .badge.pass").count()).toBe(7);
    const overhang = async () => {
      const [tab, list] = await Promise.all(
        ["#tabs li:last-child", "#tabs"].map((part) => page.locator(part).boundingBox()),
      );
      return tab.x + tab.width - list.x - list.width;
    };
    await expect.poll(overhang).toBeLessThan(1);
  });

  test("a search for repairs that is cancelled says so, and can be run again", async () => {
    const page = await openWith(OVERLOADED);
    // Both in one turn, so that the search cannot end between them.
    await page.evaluate(() => {
      document.getElementById("suggest").click();
      document.querySelector("#repairs button").click();
    });
    await page.getByText("You cancelled the search").waitFor();
    await press(page, "Suggest repairs");
    await page.getByRole("button", { name: "Apply repair 1" }).waitFor();
  });

  const byDistances = { "layout.centerDistances": ["100 mm", "100 mm", "100 mm"], "belt.teeth": null };
  const unplaced = Object.fromEntries(
    [0, 1, 2].flatMap((index) => ["x", "y"].map((axis) => [`pulleys[${index}].${axis}`, null])),
  );
  const twoCases = {
    "load.cases": [2, 3].map((number) => ({ name: `case ${number}`, torque: "0.1 N*m", speed: "9 rpm" })),
  };

  test.each([
    ...["synchronous", "axis", "conveyor", "v", "metal", "round", "cable"].map((name) => [
      `the starter ${name}`,
      starterDesign(name, "metric"),
    ]),
    ...["idler", "square", "axis", "v-section", "metal"].map((base) => [`the design ${base}`, design({}, base)]),
    ["two load cases", design(twoCases)],
    ["three distances", design({ ...unplaced, ...byDistances }, "idler")],
  ])("no button makes %s invalid", async (_, given) => {
    const page = await openWith(given);
    const buttons = page.locator('#guided button:not([hidden] *), [data-act="reverse"]');
    const names = () => buttons.evaluateAll((all) => all.map((each) => each.ariaLabel ?? each.textContent));
    // Each round presses every button, those that a press brings too, on the design that the last one left.
    let presses = 0;
    for (const order of [(all) => all[0], (all) => all.at(-1)]) {
      const pressed = [];
      for (
        let next = order(await names());
        next && pressed.length < 20;
        next = order((await names()).filter((name) => !pressed.includes(name)))
      ) {
        await buttons.nth((await names()).indexOf(next)).dispatchEvent("click");
        await settled(page);
        expect([next, await page.getAttribute("#editor", "data-state")]).not.toEqual([next, "invalid"]);
        pressed.push(next);
        presses += 1;
      }
    }
    expect(presses).toBeGreaterThan(8);
  });
});
