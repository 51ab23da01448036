import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import { type FieldLabel, labelOf, ownerOf, valueLabel } from "../../form/labels.js";
import { patternOf } from "../../form/plan.js";
import figures from "../../generated/figure-files.js";
import { leavesOf, type Path, parsePath } from "../../input/paths.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import { showAsWritten } from "../../input/units/display.js";
import { grouped } from "./grouped.js";
import { capitalised } from "./words.js";

/** Every input as the design states it, grouped and labelled as in the form. */

const UNITS: Partial<Record<string, string>> = figures.stated.unitsOfPlainNumbers;

interface Entry {
  path: Path;
  place: FieldLabel;
  text: string;
  /** For the first page, which names a machine class by one of its members. */
  brief: string;
}

const isUnder = (path: Path, starts: string[]): boolean =>
  starts.some((start) => `${patternOf(path)}.`.replace("[]", "").startsWith(`${start}.`));

function textOf(path: Path, value: unknown, { design, input }: ParsedDesign, isBrief = false): string {
  const field = fieldAt(designFields(design.belt.type), path);
  if (field?.dimension)
    return showAsWritten(value as string | number, [field.dimension, ...(field.alsoDimensions ?? [])], design.units);
  const members = field?.classes?.find((each) => each.value === value)?.members;
  if (members)
    return `class ${value} (${isBrief ? `such as ${members[0]?.replace(/ \(.*/, "")}` : members.join(", ")})`;
  const { machineClass } = design.application ?? {};
  if (patternOf(path) === "application.machine" && machineClass && !input.application?.machineClass)
    return `${value} (class ${machineClass})`;
  return [valueLabel(path, value), UNITS[patternOf(path)]].filter(Boolean).join(" ");
}

function entriesOf(parsed: ParsedDesign): Entry[] {
  return leavesOf(parsed.input)
    .flatMap(([field, value]) => {
      const path = parsePath(field);
      const place = labelOf(path);
      return place && !isUnder(path, figures.stated.shownElsewhere)
        ? { path, place, text: textOf(path, value, parsed), brief: textOf(path, value, parsed, true) }
        : [];
    })
    .sort((a, b) => a.place.order - b.place.order);
}

/** Which pulley, load case or clamp a field belongs to. */
const itemOf = ({ path }: Entry): number | undefined => path.find((step) => typeof step === "number");

function headingOf(entry: Entry, design: unknown): string | undefined {
  const { group } = entry.place;
  const item = itemOf(entry);
  if (item === undefined) return group.title;
  const owner = ownerOf(entry.path, design);
  return group.list ? `${capitalised(group.list.item)} ${owner ? `"${owner}"` : item + 1}` : owner;
}

/** Away from its group's title, a field needs its full name. */
function inputOf({ path, place, text }: Entry, underGroup: boolean) {
  const { label, name, group } = place;
  const standsAlone = !label.startsWith("or ") && (underGroup || !group.title);
  return { field: patternOf(path), label: standsAlone ? label : capitalised(name), text };
}

export function statedView(parsed: ParsedDesign) {
  const sections = grouped(entriesOf(parsed), ({ place }) => [place.section.title]);
  const stated = sections.map(([title, entries]) => ({
    title,
    // The pulleys stand in the belt's order, whichever fields each has.
    groups: grouped(
      entries.toSorted((a, b) => (itemOf(a) ?? -1) - (itemOf(b) ?? -1)),
      (entry) => [headingOf(entry, parsed.design)],
    ).map(([heading, members]) => ({
      title: heading,
      inputs: members
        .filter(({ path }) => !isUnder(path, figures.stated.headings))
        .map((entry) => inputOf(entry, entry.path[0] !== "pulleys")),
    })),
  }));
  const mainInputs = sections.flatMap(([title, entries]) => {
    const main = entries.filter(
      (entry) => itemOf(entry) === undefined && isUnder(entry.path, figures.stated.firstPage),
    );
    return main.length ? { title, inputs: main.map((entry) => inputOf({ ...entry, text: entry.brief }, false)) } : [];
  });
  return { stated, mainInputs };
}
