import { expect, test } from "vitest";
import { check, validOrThrow } from "../../src/check.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { render } from "../../src/report/templating/render.js";
import { sizingView } from "../../src/report/views/sizing-view.js";
import { size } from "../../src/size/size.js";
import { suggest } from "../../src/suggest/suggest.js";
import { in3GT } from "../size/briefs.js";
import { design } from "../support/designs.js";

const shippedChanges = [{ file: "rules/sync/environment/ozone.json", change: "deleted" }];
const ruleset = { ...builtInRuleset(), shippedChanges };

test.each([
  ["passes", {}],
  ["repaired", { "load.torque": "1.2 N*m" }],
])("a repair's result names the changed rule files when the outcome is %s", async (outcome, patch) => {
  expect(await suggest(validOrThrow(await check(design(patch), { ruleset })))).toMatchObject({
    outcome,
    shippedChanges,
  });
});

test.each([
  ["sized", {}],
  ["no-fit", { "requirements.maxDiameter": "10 mm" }],
])("a sizing names the changed rule files when the outcome is %s", async (outcome, patch) => {
  const sized = await size(in3GT(patch), { ruleset });
  expect(sized.result).toMatchObject({ outcome, shippedChanges });
  for (const format of ["text", "markdown"])
    expect((await render(format, "size", sizingView(sized))).replace(/\s+/g, " ")).toContain("ozone.json was deleted");
});
