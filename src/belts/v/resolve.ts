import { sameLength } from "../../facts/stock/listed.js";
import { quote } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import { type BeltResolver, millimetres } from "../resolver.js";
import { parseVDesignation, parseVSection, type VDesignation } from "./designation.js";
import { V_SECTIONS } from "./sections.js";

/** How far a maker's length may lie from the one that is estimated from a nominal number. */
const NOMINAL_SPREAD = 0.03;

/** Standards round a section's top width differently, while the next section is a quarter wider. */
const WIDTH_SPREAD = 0.1;

function matchBand(resolver: BeltResolver): void {
  const { section, ribs } = resolver.design.belt;
  const sections = resolver.catalogue(V_SECTIONS);
  if (ribs === undefined || section === undefined || sections.get(section).banded) return;
  const banded = sections.names.filter((name) => sections.get(name).banded);
  resolver.refuse(
    ["belt", "ribs"],
    `beltcheck has no figures for a band of ${section} belts, only for ${banded.join(", ")}. Add ${section} with "banded" under "vSections" in a config.`,
  );
}

/** Adds what the designation says. A stated length replaces one that is only estimated. */
function expand(resolver: BeltResolver, { section, length, estimated, taken, ribs }: VDesignation): void {
  const { belt } = resolver.design;
  const source = `The designation ${quote(belt.designation)}`;
  if (belt.section !== undefined && belt.section !== section) resolver.clash(source, "section", section, belt.section);
  resolver.set(["belt", "section"], section);
  if (ribs && (belt.ribs ?? ribs) !== ribs) resolver.clash(source, "ribs", `a band of ${ribs} ribs`, belt.ribs);
  if (ribs) resolver.set(["belt", "ribs"], ribs);
  if (length === undefined) return;
  if (taken) resolver.assumed["belt.designation"] = taken;
  const { length: stated = length } = belt;
  const agree = estimated ? Math.abs(stated / length - 1) <= NOMINAL_SPREAD : sameLength(stated, length);
  if (!agree) resolver.clash(source, "length", `${Math.round(length)} mm`, `${Math.round(stated)} mm`);
  resolver.set(["belt", "length"], estimated ? stated : length);
}

function matchWidth(resolver: BeltResolver): void {
  const { section, width } = resolver.design.belt;
  if (section === undefined || width === undefined) return;
  const { topWidth } = resolver.catalogue(V_SECTIONS).get(section);
  if (Math.abs(width / topWidth - 1) > WIDTH_SPREAD)
    resolver.refuse(
      ["belt", "width"],
      `A belt of section ${section} is ${topWidth} mm wide, not ${millimetres(width)}. Correct the section, or remove "width".`,
    );
}

/** Puts each `datumDiameter` under its other name, `pitchDiameter`. */
function matchDiameters(resolver: BeltResolver): void {
  const { belt, pulleys } = resolver.design;
  for (const [index, { datumDiameter, ...pulley }] of pulleys.entries()) {
    const { pitchDiameter = datumDiameter, diameter, side } = pulley;
    if (pitchDiameter === undefined) continue;
    const refuse = (field: string, message: string): void => resolver.refuse(["pulleys", index, field], message);
    const inGroove = belt.section !== undefined && side !== "backside";
    if (inGroove && diameter !== undefined && !atMost(pitchDiameter, diameter))
      refuse("diameter", "The outside diameter is smaller than the datum diameter. Correct one of the two.");
    if (datumDiameter === undefined) continue;
    if (!nearlyEqual(pitchDiameter, datumDiameter))
      refuse(
        "datumDiameter",
        '"datumDiameter" and "pitchDiameter" are two names for one figure, and they differ. Keep one of the two.',
      );
    resolver.set(["pulleys", index], { ...pulley, pitchDiameter });
  }
}

export function resolveVBelt(resolver: BeltResolver): void {
  const sections = resolver.catalogue(V_SECTIONS);
  // A V belt that is in no table simply has no section.
  resolver.attempt(["belt", "section"], (written) =>
    knownSpelling(written, ["custom"]) ? undefined : parseVSection(written, sections),
  );
  resolver.attempt(["belt", "designation"], (written) => {
    expand(resolver, parseVDesignation(written, sections));
    return written;
  });
  matchBand(resolver);
  matchWidth(resolver);
  matchDiameters(resolver);
}
