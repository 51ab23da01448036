import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const CONFIG = "beltcheck.config.json";
/** The design has 50 pphm, and the shipped limit is 100. */
const strict = { rules: { "sync/ozone": { thresholds: { standard: "10 pphm" } } } };

function linked(files) {
  const folder = folderWith({ "lib/designs/a.belt.json": design({ "environment.ozone": "50 pphm" }), ...files });
  mkdirSync(folder.path("app"), { recursive: true });
  folder.link("app/designs", "../lib/designs");
  folder.link("app/b.belt.json", "../lib/designs/a.belt.json");
  const results = (...parts) => JSON.parse(folder.run(["check", ...parts, "--format", "json"]).stdout).designs;
  return { ...folder, results };
}

describe.skipIf(process.platform === "win32")("a design behind a link", () => {
  test.each([
    ["alone", { [`lib/${CONFIG}`]: strict }],
    ["with a farther one above both", { [`lib/${CONFIG}`]: strict, [CONFIG]: {} }],
    [
      "that extends a file above the linked folder",
      { [`lib/designs/${CONFIG}`]: { extends: "../base.json" }, "lib/base.json": strict, "app/base.json": {} },
    ],
  ])("keeps its own config, %s", (_, files) => {
    const results = linked(files).results("lib/designs", "app/designs", "app/b.belt.json");
    expect(results.map(({ verdict, config }) => [verdict, config.file])).toEqual(
      Array(3).fill(["fail", Object.keys(files)[0]]),
    );
  });

  test("takes the config above the link if it has none of its own", () => {
    expect(linked({ [`app/${CONFIG}`]: strict }).results("app/designs")[0].verdict).toBe("fail");
  });

  test("is refused between two configs, until one is chosen", () => {
    const { results } = linked({ [`lib/${CONFIG}`]: strict, [`app/${CONFIG}`]: {} });
    const message = expect.stringMatching(/app\/beltcheck.config.json .* lib\/beltcheck.config.json/);
    expect(results("app")).toMatchObject(Array(2).fill({ verdict: "invalid", errors: [{ message }] }));
    expect(results("app/designs", "--config", `lib/${CONFIG}`)[0].verdict).toBe("fail");
  });

  test("is not refused where both are the same file", () => {
    const { results, link } = linked({ [`lib/${CONFIG}`]: strict });
    link(`app/${CONFIG}`, `../lib/${CONFIG}`);
    expect(results("app/designs")[0].verdict).toBe("fail");
  });

  test("is waived under its own config too", () => {
    const { run } = linked({ [`lib/${CONFIG}`]: strict });
    const { stdout } = run(["waive", "app/b.belt.json", "sync/ozone", "--reason", "Tested.", "--approved-by", "Lead"]);
    expect(stdout).toContain("against a limit of 10 pphm");
  });
});
