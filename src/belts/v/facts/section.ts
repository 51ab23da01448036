import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, type Maybe, needs } from "../../../facts/core/maybe.js";
import { parseVDesignation } from "../designation.js";
import { V_SECTIONS, type VSection } from "../sections.js";

const { driveFact } = factsFor("v");

/** A band is heavier than its belts and needs more travel, so those figures of a single belt do not carry over. */
type Figures = Omit<VSection, "massPerLength"> & { massPerLength?: number };

function asBand({ massPerLength: _mass, tensionMass: _k, travel: _travel, ...section }: VSection): Figures {
  return { ...section, ...section.banded };
}

/** A V belt's table entry. A belt without a section has none, and its figures come from the design. */
export const vSectionOf = sharedMemo((drive: Drive): Maybe<Figures> => {
  const { section, designation, ribs } = drive.design.belt;
  if (ribs) drive.assume("belt.ribs", "band");
  if (section === undefined) return needs("belt.section");
  const sections = drive.catalogue(V_SECTIONS);
  const lengthIsStated = drive.parsed.input.belt.length !== undefined;
  if (designation && !lengthIsStated && parseVDesignation(designation, sections).estimated)
    drive.assume("belt.length", "nominalLength");
  return ribs ? asBand(sections.get(section)) : sections.get(section);
});

export const grooveRim = driveFact(
  "grooveRim",
  "length",
  "How far a V pulley's rim stands above its datum diameter.",
  (drive) => derive([vSectionOf(drive)], ({ groove }) => groove.rim),
);

export const countMayBeRibs = driveFact(
  "countMayBeRibs",
  "boolean",
  "The number of bands equals the ribs in the designation, and the design does not state `belt.ribs` to confirm it.",
  ({ design: { belt }, parsed }) => belt.ribs !== undefined && belt.count === belt.ribs && !parsed.input.belt.ribs,
);
