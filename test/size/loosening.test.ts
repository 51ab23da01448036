// @module-tag sweep

import { expect, test } from "vitest";
import { seededBriefs } from "../../bench/briefs.js";
import { seededBriefsOf } from "../../bench/other-briefs.js";
import { size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { brief } from "./briefs.js";

const isBound = (name) => !["ratio", "drivenSpeed", "tolerance"].includes(name);

/** Each is looser than the one before: the bounds go one at a time, and then the tolerance widens. */
function loosened(tight) {
  const { requirements } = tight;
  const patches = Object.keys(requirements).flatMap((name) =>
    isBound(name) ? { [`requirements.${name}`]: null } : [],
  );
  if (requirements.ratio ?? requirements.drivenSpeed) patches.push({ "requirements.tolerance": "20 %" });
  return patches.map((_, index) => patched(tight, Object.assign({}, ...patches.slice(0, index + 1))));
}

test.each([
  ["a timing belt", () => seededBriefs(2, 11)],
  ["V belts", () => seededBriefsOf("v", 2, 11)],
  ["an axis", () => seededBriefsOf("axis", 2, 11)],
  ["a metal belt", () => seededBriefsOf("metal", 1, 11)],
])("loosening a requirement never loses the answer, for %s", async (_, draw) => {
  for (const { brief: open, drive } of await draw()) {
    // One section or alloy keeps the test quick.
    const section = drive.belt.section ?? drive.belt.designation?.match(/^\d?[A-Z]+/)[0];
    const tight = patched(open, section ? { "belt.section": section } : { "belt.alloy": drive.belt.alloy });
    for (const each of [tight, ...loosened(tight)])
      expect((await size(each)).outcome, JSON.stringify(each)).toBe("sized");
  }
});

test("with a short take-up, a wide tolerance finds as good a drive as a narrow one", async () => {
  const within = (tolerance) =>
    size(brief({ "belt.section": "3GT", "layout.takeUpTravel": "3 mm", requirements: { ratio: 2, tolerance } }));
  const [narrow] = (await within("2 %")).candidates;
  const [wide] = (await within("20 %")).candidates;
  expect(wide.warnings.length).toBeLessThanOrEqual(narrow.warnings.length);
  expect(wide.bulk.value).toBeLessThanOrEqual(narrow.bulk.value);
});
