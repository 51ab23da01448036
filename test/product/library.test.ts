import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { report } from "../../src/index.js";
import { FORMATS } from "../../src/report/formats/formats.js";
import { beltcheck, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const FILE = "examples/serpentine-fails.belt.json";
const TEXT = readFileSync(FILE, "utf8");
const BRIEF = readFileSync("examples/gates-pump.brief.json", "utf8");
const ofCommand = (format) => beltcheck(["check", FILE, "--format", format]).stdout;

describe("report()", () => {
  test.each(FORMATS)("writes %s as the command does", async (format) => {
    // A run at midnight must not give two dates.
    vi.stubEnv("SOURCE_DATE_EPOCH", "1700000000");
    const { result, text } = await report(TEXT, { file: FILE, format });
    expect([result.verdict, text]).toEqual(["fail", ofCommand(format)]);
  });

  test("writes HTML unless told otherwise, under the options of check", async () => {
    const { result, text } = await report(design({ "environment.oil": "prolonged" }), { failOn: "warning" });
    expect([result.verdict, text]).toEqual(["fail", expect.stringMatching(/^<!doctype html>.*<svg/is)]);
  });

  test.each([
    [design({ "belt.widht": "9 mm" }), {}, /widht/, /widht/],
    [design(), { formt: "csv" }, /Did you mean "format"/, /Did you mean/],
    [design(), { format: "pdf" }, /Use one of: text, json, html/, /^$/],
    [design(), null, /Give an object/, /Give an object/],
    ["{", { format: "dxf" }, /JSON/, /^$/],
  ])("does not throw on bad input, case %#", async (input, options, error, text) => {
    const written = await report(input, options);
    expect([written.result.verdict, written.text]).toEqual(["invalid", expect.stringMatching(text)]);
    expect(written.result.errors.map(({ path, message }) => `${path} ${message}`).join()).toMatch(error);
  });
});

describe("the library, bundled by esbuild", () => {
  const PROGRAM = `
    import { check, report, size, suggest } from "beltcheck";
    const design = ${JSON.stringify(TEXT)};
    const inWindows1252 = Uint8Array.from(${JSON.stringify(JSON.stringify(design({ name: "Förderer" })))}, (char) => char.charCodeAt(0));
    (async () => console.log(JSON.stringify({
      result: await check(design, { file: "${FILE}" }),
      reports: await Promise.all(${JSON.stringify(FORMATS)}.map(async (format) => (await report(design, { format })).text.length)),
      yaml: (await check("name: [")).errors[0].line,
      name: (await check(inWindows1252)).name,
      sized: (await size(${JSON.stringify(BRIEF)})).outcome,
      repaired: (await suggest(${JSON.stringify(design({ "pulleys[0].flanges": "none" }))})).outcome,
      configured: await check(design, { config: "config.json" }).then(({ config, errors }) => config?.changes[0] ?? errors[0].message),
    })))();`;

  /** The bundle alone in a folder: the package is gone by the time that it runs. */
  async function bundled(options) {
    const config = { rules: { "sync/oil": { off: true, reason: "Sealed" } } };
    const folder = folderWith({ "program.js": PROGRAM, "config.json": config });
    mkdirSync(folder.path("node_modules"));
    folder.link("node_modules/beltcheck", resolve("."));
    const entry = { entryPoints: [folder.path("program.js")], outfile: folder.path("bundle.cjs") };
    const { warnings } = await build({ ...entry, bundle: true, logLevel: "silent", ...options });
    rmSync(folder.path("node_modules"), { recursive: true });
    expect(warnings).toEqual([]);
    return folder;
  }

  function expectToWork(output, configured) {
    const { reports, ...rest } = JSON.parse(output);
    const [result] = JSON.parse(ofCommand("json")).designs;
    expect(rest).toEqual({ result, yaml: 1, name: "Förderer", sized: "sized", repaired: "repaired", configured });
    expect(Math.min(...reports)).toBeGreaterThan(500);
  }

  test("for Node as CommonJS, works from any folder, with a config too", async () => {
    const { root } = await bundled({ platform: "node", format: "cjs" });
    const output = execFileSync(process.execPath, ["bundle.cjs"], { cwd: root, encoding: "utf8" });
    expectToWork(output, "sync/oil is off: Sealed");
  });

  test("for a browser, works with nothing of Node, and refuses a config's path", async () => {
    const { read } = await bundled({ platform: "browser", format: "iife" });
    const output = await new Promise((log) => {
      const ofAnyBrowser = {
        AbortSignal,
        TextDecoder,
        TextEncoder,
        MessageChannel,
        performance,
        setTimeout,
        structuredClone,
        URL,
      };
      const context = createContext({ ...ofAnyBrowser, console: { log } }, { codeGeneration: { strings: false } });
      runInContext(`globalThis.self = globalThis; ${read("bundle.cjs")}`, context);
    });
    expectToWork(output, "The option config names a file, which only Node can read.");
  });
});
