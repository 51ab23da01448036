import { endless } from "../../facts/belt.js";
import type { Section } from "../../generated/section.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { atMost, wholePart } from "../../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../../mechanics/two-pulley.js";
import { groovesFor, sameWidth } from "../../tables/stock.js";
import { widthText } from "../candidate.js";
import type { Brief } from "./brief.js";
import { boxOf, type Family, type Patch, type Row, volumeOf } from "./family.js";
import { givesSpeed, roomOf } from "./wants.js";

/** An open belt with no greatest centre distance is tried up to this multiple of its shortest length. */
const LONGEST_OPEN = 4;

interface Pair {
  teeth: [number, number];
  outside: [number, number];
  /** The belts that suit it, as columns. */
  first: number;
  last: number;
  centresAt(column: number): number;
}

/** A belt's teeth for each column: those listed, the one that is stated, or for an open belt any number. */
type Belts = number[] | "any";

const teethAt = (belts: Belts, column: number): number => (belts === "any" ? column : (belts[column] ?? 0));

/** The columns whose belts are from `least` to `most` pitches long; the first is past the last if there are none. */
function columnsWithin(belts: Belts, least: number, most: number): [number, number] {
  if (belts === "any") {
    const first = -wholePart(-least);
    return [first, Number.isFinite(most) ? wholePart(most) : LONGEST_OPEN * first];
  }
  const first = belts.findIndex((teeth) => atMost(least, teeth));
  return [first < 0 ? belts.length : first, belts.findLastIndex((teeth) => atMost(teeth, most))];
}

function pairOf(brief: Brief, { pitch, pitchLineOffset = 0 }: Section, belts: Belts, teeth: Pair["teeth"]): Pair[] {
  const [driver, driven] = [pitchDiameterOf(teeth[0], pitch), pitchDiameterOf(teeth[1], pitch)];
  if (!givesSpeed(brief, driver, driven)) return [];
  const { minCenterDistance, maxCenterDistance, maxDiameter } = roomOf(brief);
  const { centerDistance: stated, clampGap = 0 } = brief.design.layout ?? {};
  // A pitch between the pitch circles leaves room for the flanges.
  const closest = Math.max(minCenterDistance, (driver + driven) / 2 + pitch);
  // Some sections' pulleys are a little smaller than the offset makes them, so the engine has the last word.
  const tooLarge = Math.max(driver, driven) - pitch > maxDiameter;
  if (tooLarge || !atMost(closest, Math.min(maxCenterDistance, stated ?? closest))) return [];

  const pitches = (centres: number): number =>
    Number.isFinite(centres) ? (loopLength(driver / 2, driven / 2, centres) - clampGap) / pitch : centres;
  let [first, last] = columnsWithin(belts, pitches(stated ?? closest), pitches(stated ?? maxCenterDistance));
  // On stated centres, the belts to either side; the engine says whether the take-up reaches one.
  if (stated) [first, last] = [Math.max(0, last), belts === "any" ? first : Math.min(first, belts.length - 1)];
  if (first > last) return [];
  const known = new Map<number, number>();
  const centresAt = (column: number): number => {
    const length = teethAt(belts, column) * pitch + clampGap;
    if (!known.has(column)) known.set(column, stated ?? centerDistanceFor(length, driver / 2, driven / 2) ?? 0);
    return known.get(column) as number;
  };
  return [{ teeth, outside: [driver - 2 * pitchLineOffset, driven - 2 * pitchLineOffset], first, last, centresAt }];
}

function familiesOf(brief: Brief, name: string): Family[] {
  const { belt, layout } = brief.design;
  const written = brief.spec.input.belt;
  const section = brief.catalogue.sections.get(name);
  const stock = brief.catalogue.stock.get(name);
  const statedTeeth = belt.teeth ?? (belt.length && Math.round(belt.length / section.pitch));
  const belts: Belts = statedTeeth ? [statedTeeth] : endless(brief) ? stock.beltTeeth : "any";
  const pairs = new Map<number[], Pair[]>();
  const pairsAmong = (grooves: number[]): Pair[] => {
    const found =
      pairs.get(grooves) ??
      grooves.flatMap((driver) => grooves.flatMap((driven) => pairOf(brief, section, belts, [driver, driven])));
    pairs.set(grooves, found);
    return found;
  };

  const widths = belt.width ? [belt.width] : stock.widths.filter((width) => atMost(width, roomOf(brief).maxWidth));
  return widths.flatMap((width) => {
    const listed = pairsAmong(groovesFor(stock, width));
    const speedUp = listed.some(({ teeth }) => teeth[0] > teeth[1]) && !listed.some(({ teeth }) => teeth[0] < teeth[1]);
    const larger = `pulleys[${speedUp ? 0 : 1}].flanges`;
    const rowOf = ({ teeth, outside, first, last, centresAt }: Pair, flanges: Patch): Row => ({
      first,
      last,
      // With its flanges, a pulley is taken to be a pitch wider than its belt.
      bulk: (column) => volumeOf(boxOf(centresAt(column), outside, width + section.pitch)),
      patch: (column) => ({
        "belt.section": name,
        "belt.width": written.width ?? widthText(width),
        "belt.teeth": teethAt(belts, column),
        "pulleys[0].teeth": teeth[0],
        "pulleys[1].teeth": teeth[1],
        "pulleys[0].flanges": "both",
        "pulleys[1].flanges": "both",
        ...flanges,
      }),
    });
    const savings = [{ [larger]: "none" }, { [larger]: "bottom" }];
    // More flanges do no harm, unless the belt has to be lifted over them within a stated travel.
    return (layout?.takeUpTravel ? [{}, ...savings] : [{}]).map((flanges) => ({
      kind: name,
      group: belt.section ? String(width) : name,
      rows: listed.map((pair) => rowOf(pair, flanges)),
      rowsFirst: true,
      savings,
    }));
  });
}

/** The sections to choose from. A stated width narrows them to those that are sold in it, if any is. */
export function sectionsFor({ design: { belt }, catalogue: { sections, stock } }: Brief): string[] {
  const { section, width } = belt;
  const listed = stock.names.filter((name) => sections.names.includes(name) && name === (section ?? name));
  const inWidth = listed.filter((name) => width && stock.get(name).widths.some((each) => sameWidth(each, width)));
  return inWidth.length ? inWidth : listed;
}

export function syncFamilies(brief: Brief): Family[] {
  return sectionsFor(brief).flatMap((name) => familiesOf(brief, name));
}
