import { pitchDiameterOf, surfaceSpeed } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../../mechanics/two-pulley.js";
import { designFields, fieldAt } from "../../spec/schema/fields.js";
import { type UnitSystem, usualUnit } from "../../spec/units/units.js";
import { table } from "../../tables/tables.js";
import { lengthText, roundLength } from "../candidate.js";
import type { Brief } from "./brief.js";
import { boxOf, type Family, type Patch, type Row, surfaceOf } from "./family.js";
import { givesSpeed, roomOf } from "./wants.js";

/** Metal belts and their pulleys are made to order, so their sizes are the rounded R20 preferred numbers. */
const R20 = [1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9];
/** The spans of sizes to try, in mm. */
const DIAMETERS = [5, 2000] as const;
const WIDTHS = [3, 1000] as const;
/** The closest centres, as a multiple of the two radii together. */
const CLOSEST = 1.1;

type Pair = [driver: number, driven: number];

/** The preferred sizes of a span, cut off at the room that there is, which is itself a size. */
function sizesIn([least, most]: readonly [number, number], room: number, system: UnitSystem): number[] {
  const { factor } = usualUnit("length", system);
  const sizes = [0.1, 1, 10, 100, 1000].flatMap((decade) => R20.map((step) => step * decade * factor));
  return [
    ...sizes.filter((size) => size >= least && size <= most && !atMost(room, size)),
    ...(room < most ? [room] : []),
  ];
}

/** Pairs of diameters on the neutral line. A stated belt speed fixes the pulley whose own speed is stated too. */
function neutralPairs(brief: Brief, thickness: number): Pair[] {
  const { requirements: { ratio: stated, drivenSpeed } = {}, load: { speed, beltSpeed } = {} } = brief.design;
  const { maxDiameter } = roomOf(brief);
  const ratio = stated ?? (speed && drivenSpeed && speed / drivenSpeed);
  const at = (rpm?: number) => rpm && beltSpeed && beltSpeed / surfaceSpeed(rpm, 1);
  const [driver, driven] = [at(speed), at(drivenSpeed)];
  const step = Math.max(ratio || 1, 1 / (ratio || 1));
  const smaller = sizesIn(DIAMETERS, (maxDiameter + thickness) / step - thickness, brief.spec.system).map(
    (size) => size + thickness,
  );
  if (!ratio) return driven ? smaller.map((size) => [size, driven]) : [];
  if (driver) return [[driver, driver * ratio]];
  if (driven) return [[driven / ratio, driven]];
  return smaller.map((size) => (ratio < 1 ? [size / ratio, size] : [size, size * ratio]));
}

/** Outside diameters as a drawing would give them. On a belt with a pitch, the driver has whole teeth. */
function pulleysFor(brief: Brief, thickness: number, [driver, driven]: Pair): { outside: Pair; teeth?: number } {
  const { pitch } = brief.design.belt;
  const step = brief.spec.system === "metric" ? 0.01 : 0.0254;
  const drawn = (neutral: number): number => Math.floor((neutral - thickness) / step + 1e-6) * step;
  if (!pitch) return { outside: [drawn(driver), drawn(driven)] };
  const teeth = Math.max(1, Math.round((driver * Math.PI) / pitch));
  const timed = pitchDiameterOf(teeth, pitch);
  return { outside: [timed - thickness, drawn((driven * timed) / driver)], teeth };
}

/** The centres that the brief fixes; else the closest or the furthest that it allows, with the field that sets them. */
function placed(brief: Brief, [driver, driven]: Pair, furthest: boolean): { centres?: number; patch?: Patch } {
  const { belt, layout: { centerDistance, clampGap = 0 } = {} } = brief.design;
  const { system } = brief.spec;
  const radii = [driver / 2, driven / 2] as const;
  const length = belt.teeth && belt.pitch ? belt.teeth * belt.pitch : belt.length;
  if (centerDistance || length)
    return { centres: centerDistance ?? centerDistanceFor((length ?? 0) + clampGap, ...radii) };
  const { minCenterDistance, maxCenterDistance } = roomOf(brief);
  const closest = Math.max(minCenterDistance, roundLength(CLOSEST * (radii[0] + radii[1]), system));
  if (!atMost(closest, maxCenterDistance)) return {};
  const centres = furthest ? maxCenterDistance : closest;
  if (!belt.pitch) return { centres, patch: { "layout.centerDistance": lengthText(centres, system) } };
  const teeth = (furthest ? Math.floor : Math.ceil)((loopLength(...radii, centres) - clampGap) / belt.pitch);
  return { centres: centerDistanceFor(teeth * belt.pitch + clampGap, ...radii), patch: { "belt.teeth": teeth } };
}

function rowsFor(brief: Brief, thickness: number, furthest: boolean): Row[] {
  const { input, system } = brief.spec;
  const { maxWidth, maxDiameter } = roomOf(brief);
  const widths = brief.design.belt.width ? [brief.design.belt.width] : sizesIn(WIDTHS, maxWidth, system);
  return neutralPairs(brief, thickness).flatMap((wanted): Row[] => {
    const { outside, teeth } = pulleysFor(brief, thickness, wanted);
    const neutral: Pair = [outside[0] + thickness, outside[1] + thickness];
    if (Math.min(...outside) <= 0 || !atMost(Math.max(...outside), maxDiameter) || !givesSpeed(brief, ...neutral))
      return [];
    const { centres, patch } = placed(brief, neutral, furthest);
    if (!centres) return [];
    const patchAt = (column: number): Patch => {
      const width = input.belt.width ?? lengthText(widths[column] ?? 0, system);
      const pulleys = outside.map((diameter, index) => ({
        [`pulleys[${index}].diameter`]: lengthText(diameter, system),
        [`pulleys[${index}].faceWidth`]: width,
        [`pulleys[${index}].flanges`]: "none",
      }));
      const belt = { "belt.thickness": input.belt.thickness ?? lengthText(thickness, system), "belt.width": width };
      return Object.assign(belt, { "pulleys[0].teeth": teeth }, ...pulleys, patch);
    };
    // A strip can be any width, so the least volume would be a thread on a huge wheel.
    const bulk = (column: number): number => surfaceOf(boxOf(centres, outside, widths[column] ?? 0));
    return [{ first: 0, last: widths.length - 1, bulk, patch: patchAt }];
  });
}

/** In the schema's order, which has the usual alloys first, so that one of those wins a tie. */
function alloysFor({ design: { belt }, catalogue: { alloys } }: Brief): string[] {
  const usual = fieldAt(designFields("metal"), ["belt", "alloy"])?.examples.map(String) ?? [];
  return belt.alloy
    ? [belt.alloy]
    : [...new Set([...usual.filter((name) => alloys.names.includes(name)), ...alloys.names])];
}

/** With `furthest`, the shafts stand as far apart as the brief allows, which gives the small pulley more wrap. */
export function metalFamilies(brief: Brief, furthest = false): Family[] {
  const { belt, requirements } = brief.design;
  if (furthest && !requirements?.maxCenterDistance) return [];
  const thicknesses = belt.thickness ? [belt.thickness] : table("metal-thicknesses").map(({ thickness }) => thickness);
  const grids = thicknesses.map((thickness) => ({ thickness, rows: rowsFor(brief, thickness, furthest) }));
  return alloysFor(brief).flatMap((alloy) =>
    grids.map(({ thickness, rows }) => ({
      kind: alloy,
      group: belt.thickness ? alloy : String(thickness),
      rows: rows.map((row) => ({ ...row, patch: (column) => ({ "belt.alloy": alloy, ...row.patch(column) }) })),
      rowsFirst: false,
      savings: [],
    })),
  );
}
