import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeClasses } from "../../scripts/design-schema.js";
import { parsePhrase } from "../../src/engine/phrase.js";
import { GROUPS, PLAN } from "../../src/form/form-plan.js";
import { withLabels } from "../../src/form/labels.js";
import { holds, pathFor, wordingsIn } from "../../src/form/plan.js";
import { BELT_TYPES, designFields, fieldAt } from "../../src/input/schema/fields.js";
import { design } from "../support/designs.js";

const FIELDS = designFields();
const wordings = new Map(GROUPS.flatMap(wordingsIn));
const fieldFor = (pattern) => fieldAt(FIELDS, pathFor(pattern));
const classesOf = (pattern, type) => fieldAt(designFields(type), pathFor(pattern))?.classes ?? [];

function leavesOf({ fields, item }, path = "") {
  if (fields)
    return Object.entries(fields).flatMap(([name, child]) => leavesOf(child, path ? `${path}.${name}` : name));
  return item ? leavesOf(item, `${path}[]`) : [path];
}

describe("templates/web/form.json", () => {
  test("gives every field of the schema one place, and has no other", () => {
    const placed = GROUPS.flatMap(({ fields, list }) =>
      Object.entries(fields).flatMap(([path, { or = [] }]) => [path, ...(list ? or : [])]),
    );
    expect([...placed, ...PLAN.textOnly].sort()).toEqual(leavesOf(FIELDS).sort());
  });

  test("its conditions and its words for choices name real fields and values", () => {
    const terms = [...PLAN.sections, ...GROUPS, ...wordings.values()].flatMap(({ when = [] }) =>
      [when].flat().flatMap(Object.entries),
    );
    const named = [...wordings].map(([path, { choices = {} }]) => [path, Object.keys(choices)]);
    const wrong = [...terms, ...named].filter(([path, values]) => {
      const field = fieldFor(path);
      const classes = BELT_TYPES.flatMap((type) => classesOf(path, type)).map(({ value }) => value);
      const possible = field?.table ? values : field?.kind === "boolean" ? [true, false] : (field?.choices ?? classes);
      return !field || (Array.isArray(values) && values.some((value) => !possible.includes(value)));
    });
    const paths = [
      ...PLAN.sections.flatMap(({ summary }) => summary),
      ...[...wordings.values()].flatMap(({ or = [] }) => or),
    ];
    expect([wrong, paths.filter((path) => !fieldFor(path))]).toEqual([[], []]);
  });

  test("the drawing's phrases read real facts", () => {
    for (const text of [...PLAN.drawing.pulley.flat(), ...PLAN.drawing.readings.flatMap(({ texts }) => texts)])
      expect(() => parsePhrase(text), text).not.toThrow();
  });

  test("a condition counts a default, and reads the selected pulley", () => {
    const holdsFor = (when, index = 0) => holds(when, design({}, "idler"), FIELDS, index);
    expect([holdsFor({ "belt.form": ["endless"] }), holdsFor({ "belt.form": "stated" })]).toEqual([true, false]);
    expect([0, 1].map((index) => holdsFor({ "pulleys[].role": ["idler"] }, index))).toEqual([false, true]);
    expect(holdsFor([{ "pulleys[3]": "stated" }, { "pulleys[2]": "stated" }])).toBe(true);
  });

  test("a path in a sentence becomes the form's word for it", () => {
    expect(withLabels("Give `load.power`, or pulleys[1].teeth. See belt.json.", design())).toBe(
      "Give “running power”, or “number of teeth” of roller. See belt.json.",
    );
  });
});

describe("machine classes", () => {
  test.each([
    ["synchronous", "service-factors"],
    ["v", "v-service-factors"],
  ])("those of a %s belt are exactly those of the table %s", (type, table) => {
    const { columns, rows } = JSON.parse(readFileSync(`rules/tables/${table}.json`, "utf8"));
    const column = Object.keys(columns).indexOf("machineClass");
    const tabulated = [...new Set(rows.map((row) => row[column]))];
    expect(classesOf("application.machineClass", type).map(({ value }) => value)).toEqual(tabulated);
  });

  test("each is offered by its machines, in words that fit a phone", () => {
    const classes = BELT_TYPES.flatMap((type) => classesOf("application.machineClass", type));
    expect(classes[3].members).toEqual(
      expect.arrayContaining(["centrifugal pump", "belt conveyor (ore, coal, sand)", "machine tool (grinder)"]),
    );
    expect(classes.flatMap(({ members }) => members).filter((member) => member.length > 36)).toEqual([]);
  });

  const light = { value: "light", members: ["fan", { machine: "mill", kinds: ["ball", "rod"] }] };
  const heavy = { value: "heavy", members: ["crane"] };

  function described(change = {}) {
    const v = { enum: ["light", "heavy"], "x-classesFor": "V belts", "x-classes": [light, heavy], ...change };
    const field = { description: "The class.", minimum: 1, maximum: 2, "x-byBelt": { v } };
    describeClasses(field, "machineClass");
    return field;
  }

  test("the build writes the descriptions, and one member for each kind", () => {
    const field = described();
    expect(field.description).toBe("The class. For V belts, light: fan, mill (ball, rod). heavy: crane.");
    expect(field["x-byBelt"].v).toEqual({
      description: "The class. light: fan, mill (ball, rod). heavy: crane.",
      enum: ["light", "heavy"],
      "x-classes": [{ value: "light", members: ["fan", "mill (ball)", "mill (rod)"] }, heavy],
    });
  });

  const withHeavy = (members) => ({ "x-classes": [light, { ...heavy, members }] });

  test.each([
    ["classes that are no list", { "x-classes": { light } }, "must be a list of { value, members }"],
    ["a class without a value", { "x-classes": [light, { members: ["crane"] }] }, "a list of { value, members }"],
    ["belts without a name", { "x-classesFor": undefined }, "must name the belts"],
    ["an empty class", withHeavy([]), "the members of class heavy"],
    ["a member that is no name", withHeavy([null]), "the members of class heavy"],
    ["a machine without kinds", withHeavy([{ machine: "crane" }]), "the members of class heavy"],
    ["a machine in two classes", withHeavy(["mill (rod)"]), '"mill (rod)" is listed more than once'],
    ["a choice without a class", { "x-classes": [light] }, 'are ["light"], but'],
    ["classes outside the range", { enum: undefined, type: "integer" }, "allows [1,2]"],
  ])("the build refuses %s", (_, change, message) => {
    expect(() => described(change)).toThrow(message);
  });
});

test("no template of the page hides one of the report's, which it uses as partials", () => {
  const others = ["html", "shared"].flatMap((folder) => readdirSync(`templates/${folder}`));
  expect(readdirSync("templates/web").filter((name) => others.includes(name))).toEqual([]);
});
