import { expect, test } from "vitest";
import { check, validOrThrow } from "../../src/check.js";
import { leavesOf, parsePath, valueAt } from "../../src/input/paths.js";
import { BELT_TYPES } from "../../src/input/schema/fields.js";
import { Draft } from "../../src/layout/draft.js";
import { withBeltType } from "../../src/page/belt-type.js";
import { design, EXAMPLES, findingOf } from "../support/designs.js";

test.each(BELT_TYPES)("as a %s drive, every example is valid, and loses nothing without saying so", async (type) => {
  const faults = [];
  for (const { name, text } of EXAMPLES) {
    const { belt, load, layout, environment } = validOrThrow(await check(text)).examination.drive.parsed.input;
    if (belt.type === type) continue;
    const { design, dropped } = withBeltType(await Draft.of(text), type);
    const { errors = [] } = (await check(JSON.stringify(design))).result;
    const lost = leavesOf({ load, layout, environment }).filter(
      ([field, value]) => valueAt(design, parsePath(field)) !== value && !dropped.includes(field),
    );
    faults.push(
      ...[...errors.map(({ path, message }) => `${path}: ${message}`), ...lost].map((fault) => `${name}: ${fault}`),
    );
  }
  expect(faults).toEqual([]);
});

test("only what the new belt cannot have is left out", async () => {
  const { text } = EXAMPLES.find(({ name }) => name === "v-fan.belt.json");
  const { design, dropped } = withBeltType(await Draft.of(text), "synchronous");
  expect([design.load, dropped]).toEqual([JSON.parse(text).load, []]);
  expect(withBeltType(await Draft.of(text), "round").dropped).toContain("application.machineClass");
});

test.each([
  ["v-section", "very-heavy", "synchronous"],
  ["synchronous", 8, "v"],
])("the machine of a %s drive is asked for again, in the other maker's classes", async (base, machineClass, type) => {
  const before = design({ "application.machineClass": machineClass, "application.hoursPerDay": 24 }, base);
  const after = withBeltType(await Draft.of(JSON.stringify(before)), type).design;
  const { result } = await check(JSON.stringify(after));
  expect(findingOf(result, "drive/load-plausible").missing).toContain("application.machineClass");
});
