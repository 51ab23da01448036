// @module-tag sweep

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BROWSER } from "../support/browser.js";
import { beltcheck, folderWith } from "../support/command.js";
import { design, EXAMPLES } from "../support/designs.js";
import {
  centreOf,
  designText,
  downloaded,
  field,
  handle,
  holdAnswers,
  PAGES,
  press,
  settled,
  upload,
  usingBrowser,
  verdictIs,
} from "./page.js";

const CONFIG = resolve("examples/repository/beltcheck.config.json");

/** The sines of a browser and of Node may differ in their last bit. */
const rounded = (result) =>
  JSON.parse(JSON.stringify(result), (_, value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value));

describe("beltcheck page", () => {
  test("writes one file of at most 4 MB, with the config, a strict policy and no path of the machine", () => {
    const { run, read, root } = folderWith();
    expect(run(["page", "--output", "out/beltcheck.html", "--config", CONFIG]).status).toBe(0);
    const html = read("out/beltcheck.html");
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(4_000_000);
    expect(html.includes("Our machines run three shifts.")).toBe(true);
    expect([resolve("."), root].filter((path) => html.includes(path))).toEqual([]);
    const [, policy] = /http-equiv="Content-Security-Policy" content="([^"]+)"/.exec(html);
    expect(policy.replaceAll("&#x27;", "'")).toMatch(
      /^(?!.*(unsafe|http|\*|connect))default-src 'none'; script-src 'sha256-/,
    );
  });

  test("refuses a broken config, and never writes over a design", () => {
    const { run, read, write } = folderWith({ "a.belt.json": design() });
    expect([run(["page", "--output", "a.belt.json"]).status, JSON.parse(read("a.belt.json"))]).toEqual([2, design()]);
    write("beltcheck.config.json", { profile: "heavy" });
    expect(run(["page", "--output", "a.html"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("profile"),
    });
  });
});

describe.runIf(BROWSER).each(PAGES)("%s runs the core itself", (kind) => {
  const { open, openWith, publish } = usingBrowser(kind);

  test.each([
    ["the shipped rules", []],
    ["a config with a house rule", ["--config", CONFIG]],
  ])("under %s, its result for every example is the command line's", async (_, flags) => {
    const { designs } = JSON.parse(
      beltcheck(["check", ...EXAMPLES.map(({ file }) => file), "--format", "json", ...flags]).stdout,
    );
    const page = await openWith(design(), flags.length ? { url: await publish(flags) } : {});
    const results = await page.evaluate(async (examples) => {
      const answers = [];
      for (const { file, text } of examples) {
        const request = { name: file, text, settings: { profile: "standard", failOn: "error" } };
        window.worker.postMessage({ id: -1, task: "check", request });
        const { data } = await new Promise((heard) => window.worker.addEventListener("message", heard, { once: true }));
        answers.push(data.answer);
      }
      return JSON.stringify(answers);
    }, EXAMPLES);
    expect(designs).toHaveLength(EXAMPLES.length);
    for (const result of JSON.parse(results)) {
      const expected = designs.find(({ file }) => file === result.file);
      // The page holds no path of the machine, so it names the config by its file alone.
      const config = expected.config && { ...expected.config, file: "beltcheck.config.json" };
      expect(rounded(result)).toEqual(rounded({ ...expected, config }));
    }
  });

  test("dragging, checking, repairs, sizing and downloads make no request", async () => {
    const page = await openWith(design({ "load.torque": "1.2 N*m" }));
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await page.context().setOffline(true);
    await handle(page, "shaft:1").press("PageUp");
    await verdictIs(page, "fail");
    await press(page, "Suggest repairs");
    await press(page, "Apply repair 1");
    await verdictIs(page, "pass");
    expect((await downloaded(page, "Report")).text).toContain("compliance report");
    expect((await downloaded(page, "DXF")).text).toContain("ENTITIES");
    await upload(page, readFileSync("examples/v-fan.brief.json", "utf8"), "fan.brief.json");
    await page.getByRole("button", { name: /^(Use no. 1|Size it without these)$/ }).click();
    await settled(page);
    expect(requests.filter((url) => !url.startsWith("blob:"))).toEqual([]);
  });

  test("a pulley follows the pointer before any answer has come", async () => {
    const page = await openWith(design());
    const wheel = page.locator("#picture .disc").last();
    const from = await centreOf(wheel);
    await holdAnswers(page);
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    for (const up of [30, 60, 90]) {
      await page.mouse.move(from.x, from.y - up);
      expect(Math.abs((await centreOf(wheel)).y - from.y + up)).toBeLessThan(8);
    }
  });

  test("a long search shows its progress, and can be cancelled", async () => {
    const page = await open();
    // The button is pressed in the same turn as the first count is shown, so the search cannot end between them.
    const shown = page.evaluate(
      () =>
        new Promise((resolve) => {
          const progress = document.getElementById("progress");
          new MutationObserver(() => {
            if (!/\d/.test(progress.textContent)) return;
            resolve(progress.textContent);
            progress.querySelector("button").click();
          }).observe(progress, { childList: true, subtree: true });
        }),
    );
    const wide = { ratio: 2, tolerance: "50 %", driverBore: "8 mm" };
    const application = { machineClass: 1, hoursPerDay: 8 };
    await upload(page, design({ pulleys: null, belt: { type: "synchronous" }, requirements: wide, application }));
    expect(await shown).toMatch(/\d+ designs tried.*Cancel the search/);
    expect(await page.locator("#candidates").innerText()).toMatch(/You cancelled the search/);
    await press(page, "Search again");
    await page.getByRole("button", { name: "Cancel the search" }).waitFor();
  });

  describe("Share", () => {
    const linkWith = (content) => `#design=${deflateSync(JSON.stringify(content)).toString("base64url")}`;

    test("a link brings the design and its settings to another browser, and is sent to no server", async () => {
      const text = `// Größe\n${JSON.stringify(design({ "layout.misalignment": "0.3 deg" }), null, 2)}`;
      const page = await openWith(text, { permissions: ["clipboard-read", "clipboard-write"] });
      await page.getByLabel("Judge as").selectOption("light-duty");
      await page.selectOption("#units", "imperial");
      await press(page, "Share");
      await page.getByText("The link is copied").waitFor();
      const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
      expect(link.href).toBe(page.url() + link.hash);

      const other = await open({ path: link.hash });
      await verdictIs(other, "pass");
      expect([await designText(other), await other.inputValue("#profile"), await other.inputValue("#units")]).toEqual([
        text,
        "light-duty",
        "imperial",
      ]);
      await press(other, "Form");
      await field(other, "load.speed").fill("900 rpm");
      await other.reload();
      expect([await other.locator("#tabs li").count(), await designText(other)]).toEqual([
        1,
        text.replace("1000 rpm", "900 rpm"),
      ]);
    });

    test("a link has a file's limits, and cannot carry a rule or a config", async () => {
      const text = JSON.stringify(design());
      const page = await open();
      for (const [fragment, cause] of [
        [linkWith({ text }).slice(0, -20), "damaged or cut short"],
        [linkWith({ text: text.padEnd(2 ** 20 + 1) }), "1 MiB"],
        [linkWith({ text, config: { profile: "light-duty" } }), "cannot bring a rule or a config"],
        [linkWith({ text: text.padEnd(2 ** 25) }), "1 MiB"],
        [linkWith({ text, settings: { rules: {} } }), "cannot bring a rule or a config"],
        [linkWith({ text, settings: { failOn: "never" } }), "failOn"],
      ]) {
        await page.evaluate((hash) => location.assign(hash), fragment);
        await page.locator("#upload-errors", { hasText: cause }).waitFor();
      }
      expect(await page.locator("#tabs li").count()).toBe(0);
    });
  });
});

describe.runIf(BROWSER)("a page from a copy whose shipped rules were edited", () => {
  const { openWith } = usingBrowser("the single file");

  test("judges by the edited rules, and says so with the verdict and in the report", async () => {
    const { path, root, read, write } = folderWith();
    for (const part of ["dist", "rules", "schemas", "templates", "package.json"])
      cpSync(part, path(part), { recursive: true });
    symlinkSync(resolve("node_modules"), path("node_modules"), "junction");
    const rule = "rules/sync/environment/ozone.json";
    write(rule, read(rule).replace('"100 pphm"', '"500 pphm"'));
    const printed = execFileSync(process.execPath, ["dist/cli.cjs", "page", "--output", "a.html"], { cwd: root });

    const page = await openWith(design({ "environment.ozone": "200 pphm" }), {
      url: pathToFileURL(path("a.html")).href,
    });
    await verdictIs(page, "pass");
    for (const text of [printed, await page.innerText("#results"), (await downloaded(page, "Report")).text])
      expect(String(text)).toContain(`${rule} was edited`);
  });
});
