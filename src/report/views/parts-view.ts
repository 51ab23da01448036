import { factNamed, readFact } from "../../belts/facts.js";
import type { Examination } from "../../check.js";
import { beltChosen } from "../../facts/belt/belt.js";
import { hasMetricBelt } from "../../facts/belt/sold-size.js";
import type { Part } from "../../facts/core/belt-model.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { hasOwnStores, stockListOf } from "../../facts/stock/listed.js";
import { partsOf } from "../../facts/stock/parts.js";
import { valueLabel } from "../../form/labels.js";
import figures from "../../generated/figure-files.js";
import { states } from "../../input/paths.js";
import { show } from "../../input/units/display.js";
import { nearlyEqual, sum } from "../../mechanics/numeric.js";
import { concerns, firstKnown } from "./figures.js";
import { grouped } from "./grouped.js";

/** What a belt is made of. A default is marked, since the check rests on it and the order must match. */
function makeUpOf({ drive }: Examination): string[] {
  return Object.entries({ "belt.material": "", "belt.cord": " cord" }).flatMap(([id, noun]) => {
    const fact = factNamed(id);
    const value = fact.existsFor(drive.model) ? orUndefined(readFact(fact, drive)) : undefined;
    return value ? `${value}${noun}${states(drive.design, id) ? "" : " (assumed)"}` : [];
  });
}

function sizesOf(part: Part, examination: Examination) {
  const { drive, system } = examination;
  const { kind, section, alloy, teeth, ribs, length, width, thickness, diameter, flanges, crown } = part;
  const { groove, grooves, datumDiameter, effectiveDiameter, bush, bore, material } = part;
  const orders = kind === "belt" ? figures.parts.order.filter((entry) => concerns(entry, drive)) : [];
  const order = firstKnown(
    orders.flatMap(({ text }) => text),
    examination,
  );
  const nearest = kind === "belt" && !beltChosen(drive) && firstKnown(figures.parts.nearest, examination);
  const { width: beltWidth, diameter: cord } = drive.design.belt;
  const size = (value: number): string => show(value, "length", system);
  const soldSize = (value: number): string => show(value, "length", hasMetricBelt(drive) ? "metric" : system);
  return [
    section ?? alloy,
    !order && teeth && `${teeth} teeth`,
    ribs && `${ribs} ribs`,
    groove && `${groove} groove profile`,
    grooves && `${grooves} ${grooves === 1 ? "groove" : "grooves"}`,
    (datumDiameter && `datum Ø ${soldSize(datumDiameter)}`) ??
      (effectiveDiameter && `effective Ø ${soldSize(effectiveDiameter)}`) ??
      (diameter && `Ø ${size(diameter)}`),
    bush && `taper bush ${bush}`,
    !order && !nearest && length && `${soldSize(length)} long`,
    width && `${soldSize(width)} wide`,
    thickness && `${size(thickness)} thick`,
    flanges && (flanges === "none" ? "no flanges" : flanges === "both" ? "two flanges" : `${flanges} flange`),
    crown?.height ? `a crown of ${size(crown.height)}` : crown?.shape && "crowned",
    kind !== "belt" && !grooves && !width && beltWidth && `for a belt ${soldSize(beltWidth)} wide`,
    kind !== "belt" && cord && `for a belt of Ø ${size(cord)}`,
    material && valueLabel("pulleys[].material", material),
    // A metric shaft is ordered as one, in any report.
    bore && `bore ${show(bore, "length", nearlyEqual(2 * bore, Math.round(2 * bore)) ? "metric" : system)}`,
    kind !== "belt" && !bore && "bore not stated",
    ...(kind === "belt" ? makeUpOf(examination) : []),
    order,
    nearest,
  ].filter((words) => typeof words === "string");
}

/** What to buy, and whose list says that it can be had. */
export function partsView(examination: Examination) {
  const { drive } = examination;
  const parts = partsOf(drive).map((part) => {
    const { kind, id, designation, count, listed } = part;
    return { kind, id, designation, sizes: sizesOf(part, examination), quantity: count, listed };
  });
  const stock = {
    source: stockListOf(drive).source,
    ownStores: hasOwnStores(drive),
    unlisted: parts.filter(({ listed }) => listed === false),
  };
  return { parts, stock: parts.some(({ listed }) => listed !== undefined) ? stock : undefined };
}

/** Each part with a key that equal parts share, in whichever units their designs are written. */
export function partsToAdd(examination: Examination | undefined) {
  if (!examination) return [];
  const { parts } = partsView(examination);
  const inMetric = examination.system === "metric" ? parts : partsView({ ...examination, system: "metric" }).parts;
  const keys = inMetric.map(({ kind, designation, sizes, listed }) =>
    JSON.stringify([kind, designation, sizes, listed]),
  );
  return parts.map((part, index) => ({ ...part, key: keys[index] }));
}

/** Equal parts make one line, whichever drives they are for. */
export function addedUp(drives: { title: string; parts: ReturnType<typeof partsToAdd> }[]) {
  const uses = drives.flatMap(({ title, parts }) => parts.map((part) => ({ part, title })));
  return grouped(uses, ({ part }) => [part.key])
    .map(([, same]) => ({
      ...same[0].part,
      total: sum(same.map(({ part }) => part.quantity)),
      uses: same.map(({ part, title }) => (part.id ? `${title} (${part.id})` : title)),
    }))
    .sort((a, b) => Number(b.kind === "belt") - Number(a.kind === "belt"));
}
