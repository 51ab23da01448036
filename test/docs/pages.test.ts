import { expect, test } from "vitest";
import { patched } from "../../src/input/paths.js";
import { cartonerIn } from "../support/machines.js";
import { runPage } from "./run-page.js";

test.each([
  "docs/getting-started.md",
  "docs/survey.md",
  "docs/moves.md",
  "docs/margins.md",
  "docs/ribbed-and-flat-belts.md",
  "docs/data-sheets.md",
  "docs/writing-a-rule.md",
  "CONTRIBUTING.md",
])("each step of %s prints what the page shows", (page) => {
  runPage(page);
});

test("so does the page on machines, whose second stage fails at the new load", () => {
  const revised = cartonerIn("rev-b", {
    "cartoner.machine.json": { revision: "B" },
    "stage-1.belt.json": { "load.power": "2.2 kW" },
  });
  const { run, write } = runPage("docs/machines.md", { ...cartonerIn("rev-a"), ...revised });
  write("rev-b/stage-2.belt.json", patched(revised["rev-b/stage-2.belt.json"], { "load.torque": "29.0 N*m" }));
  const { stdout } = run(["check", "rev-b", "--quiet"]);
  expect(stdout.match(/^ERROR +\S+/gm)).toEqual(["ERROR  sync/duty-service-factor"]);
  expect(run(["suggest", "rev-b/stage-2.belt.json"]).status).toBe(0);
});
