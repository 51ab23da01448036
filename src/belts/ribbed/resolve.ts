import { quote } from "../../input/problem.js";
import { entryNamed } from "../../tables/catalogue.js";
import { type BeltResolver, millimetres } from "../resolver.js";
import { parseRibbedDesignation, parseRibbedSection, type RibbedDesignation } from "./designation.js";
import { RIBBED_SECTIONS, type RibbedSection } from "./sections.js";

/** In mm: a number in tenths of an inch is rounded by so much. */
const LENGTH_ROUNDING = 1.3;

/** Makers' offsets of the pitch line lie within this share of the standard's. */
const OFFSET_SPREAD = 0.5;

function expand(resolver: BeltResolver, { section, ribs, length }: RibbedDesignation): void {
  const { belt } = resolver.design;
  const source = `The designation ${quote(belt.designation)}`;
  if (belt.section !== undefined && belt.section !== section) resolver.clash(source, "section", section, belt.section);
  if (ribs && belt.ribs !== undefined && belt.ribs !== ribs) resolver.clash(source, "ribs", `${ribs} ribs`, belt.ribs);
  if (length && belt.length !== undefined && Math.abs(belt.length - length) > LENGTH_ROUNDING)
    resolver.clash(source, "length", millimetres(length), millimetres(belt.length));
  resolver.set(["belt"], { ...belt, section, ...(ribs && { ribs }), ...(length && { length }) });
}

function matchWidth(resolver: BeltResolver, { groove }: RibbedSection): void {
  const { section, ribs, width } = resolver.design.belt;
  if (ribs === undefined || width === undefined || Math.abs(width / groove.pitch - ribs) <= 0.5) return;
  resolver.refuse(
    ["belt", "width"],
    `A ${section} belt with ${ribs} ribs is ${millimetres(ribs * groove.pitch)} wide, not ${millimetres(width)}. Correct the ribs, or remove "width".`,
  );
}

function matchDiameters(resolver: BeltResolver, { pitchLineOffset }: RibbedSection): void {
  for (const [index, { diameter, pitchDiameter, side }] of resolver.design.pulleys.entries()) {
    if (diameter === undefined || pitchDiameter === undefined || side === "backside") continue;
    if (Math.abs((pitchDiameter - diameter) / (2 * pitchLineOffset) - 1) <= OFFSET_SPREAD) continue;
    resolver.refuse(
      ["pulleys", index, "pitchDiameter"],
      `On an effective diameter of ${millimetres(diameter)}, this belt has a pitch diameter of about ${millimetres(diameter + 2 * pitchLineOffset)}. Correct one, or remove one.`,
    );
  }
}

export function resolveRibbedBelt(resolver: BeltResolver): void {
  const sections = resolver.catalogue(RIBBED_SECTIONS);
  resolver.attempt(["belt", "section"], (written) => parseRibbedSection(written, sections));
  resolver.attempt(["belt", "designation"], (written) => {
    expand(resolver, parseRibbedDesignation(written, sections));
    return written;
  });
  if ((resolver.design.belt.count ?? 1) > 1)
    resolver.refuse(
      ["belt", "count"],
      'A ribbed drive has one belt, so the number of belts must be 1. Put the number of ribs in "ribs" or in the designation.',
    );
  const section = entryNamed(sections, resolver.design.belt.section);
  if (!section) return;
  matchWidth(resolver, section);
  matchDiameters(resolver, section);
}
