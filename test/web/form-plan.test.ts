import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parsePhrase } from "../../src/engine/phrase.js";
import { PLAN } from "../../src/form/form-plan.js";
import { withLabels } from "../../src/form/labels.js";
import { classesIn, holds, pathFor, wordingsOf } from "../../src/form/plan.js";
import { designFields, fieldAt } from "../../src/input/schema/fields.js";
import { design } from "../support/designs.js";

const FIELDS = designFields();
const groups = PLAN.sections.flatMap((section) => section.groups);
const wordings = wordingsOf(PLAN);
const fieldFor = (pattern) => fieldAt(FIELDS, pathFor(pattern));

function leavesOf({ fields, item }, path = "") {
  if (fields)
    return Object.entries(fields).flatMap(([name, child]) => leavesOf(child, path ? `${path}.${name}` : name));
  return item ? leavesOf(item, `${path}[]`) : [path];
}

describe("templates/web/form.json", () => {
  test("gives every field of the schema one place, and has no other", () => {
    const placed = groups.flatMap(({ fields, list }) =>
      Object.entries(fields).flatMap(([path, { or = [] }]) => [path, ...(list ? or : [])]),
    );
    expect([...placed, ...PLAN.textOnly].sort()).toEqual(leavesOf(FIELDS).sort());
  });

  test("its conditions and its words for choices name real fields and values", () => {
    const terms = [...PLAN.sections, ...groups, ...wordings.values()].flatMap(({ when = [] }) =>
      [when].flat().flatMap(Object.entries),
    );
    const named = [...wordings].map(([path, { choices = {} }]) => [path, Object.keys(choices)]);
    const wrong = [...terms, ...named].filter(([path, values]) => {
      const field = fieldFor(path);
      if (wordings.get(path)?.classes && Array.isArray(values))
        return values.some((value) => !field.description.includes(`${value}: `));
      const possible = field?.table ? values : field?.kind === "boolean" ? [true, false] : (field?.choices ?? []);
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

  test("each machine class, of timing belts and of V belts, is offered by its machines", () => {
    const classes = classesIn(fieldFor("application.machineClass").description);
    expect(classes.map(({ value }) => value)).toEqual([
      1,
      2,
      3,
      4,
      5,
      6,
      7,
      8,
      "light",
      "medium",
      "heavy",
      "very-heavy",
    ]);
    expect(classes[3].members).toEqual(expect.arrayContaining(["centrifugal pump", "belt conveyor (ore, coal, sand)"]));
  });

  test("a path in a sentence becomes the form's word for it", () => {
    expect(withLabels("Give `load.power`, or pulleys[1].teeth. See belt.json.", design())).toBe(
      "Give “running power”, or “number of teeth” of roller. See belt.json.",
    );
  });
});

test("no template of the page hides one of the report's, which it uses as partials", () => {
  const others = ["html", "shared"].flatMap((folder) => readdirSync(`templates/${folder}`));
  expect(readdirSync("templates/web").filter((name) => others.includes(name))).toEqual([]);
});
