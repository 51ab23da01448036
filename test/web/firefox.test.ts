// @module-tag sweep

import { copyFileSync, existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { FIREFOX } from "../support/browser.js";
import { folderWith } from "../support/command.js";

// Playwright drives only its own build of Firefox.
test.runIf(FIREFOX)("in Firefox, the single file opens a design, checks it and downloads its report", async () => {
  const { run, path, read, root } = folderWith();
  const example = resolve("examples/v-fan.belt.json");
  run(["page", "--output", "beltcheck.html"]);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: FIREFOX,
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": root,
      "network.dns.disabled": true,
      // Firefox's own default, which Puppeteer turns off.
      "security.fileuri.strict_origin_policy": true,
    },
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const visit = async (name) => {
    await page.goto(pathToFileURL(path(name)).href);
    await page.waitForSelector("body.live");
  };

  await visit("beltcheck.html");
  await (await page.$("#start #files")).uploadFile(example);
  await page.waitForSelector('#editor[data-state="pass"]');
  await page.click("#downloads");
  await page.click('#download-menu [data-kind="report"]');
  const report = () => existsSync(path("v-fan-report.html")) && read("v-fan-report.html");
  const [{ fingerprint }] = JSON.parse(run(["check", example, "--format", "json"]).stdout).designs;
  await expect.poll(report, { timeout: 30_000 }).toContain(`design fingerprint <code>${fingerprint}</code>`);

  // As the manual says, the stored designs belong to the file's name.
  copyFileSync(path("beltcheck.html"), path("renamed.html"));
  const tabsIn = async (name) => visit(name).then(() => page.$$eval("#tabs li", (tabs) => tabs.length));
  expect([await tabsIn("renamed.html"), await tabsIn("beltcheck.html"), errors]).toEqual([0, 1, []]);
});
