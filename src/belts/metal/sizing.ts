import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { peakCases } from "../../facts/load/load.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import { show } from "../../input/units/display.js";
import { type UnitSystem, usualUnit } from "../../input/units/units.js";
import { pitchDiameterOf, surfaceSpeed } from "../../mechanics/kinematics.js";
import { atMost, cyclic } from "../../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../../mechanics/two-pulley.js";
import { boxOf, type CandidateGrid, patchAt, type Row, surfaceOf } from "../../proposals/grid.js";
import { lengthText, type Patch, roundedText, roundLength } from "../../proposals/patch.js";
import {
  fieldsOfPulley,
  inBeltOrder,
  LONGER,
  type Loop,
  needsTensioner,
  tensionerPatch,
} from "../../proposals/tensioner.js";
import { type Brief, ratioErrorWithin, roomOf } from "../../proposals/wants.js";
import { table } from "../../tables/tables.js";
import type { SizingPlan, Soundest } from "../family.js";
import { ALLOYS } from "./alloys.js";
import { advisedTension, peakTension } from "./facts/friction.js";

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
  const smaller = sizesIn(DIAMETERS, (maxDiameter + thickness) / step - thickness, brief.parsed.system).map(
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
  const step = brief.parsed.system === "metric" ? 0.01 : 0.0254;
  const drawn = (neutral: number): number => Math.floor((neutral - thickness) / step + 1e-6) * step;
  if (!pitch) return { outside: [drawn(driver), drawn(driven)] };
  const teeth = Math.max(1, Math.round((driver * Math.PI) / pitch));
  const timed = pitchDiameterOf(teeth, pitch);
  return { outside: [timed - thickness, drawn((driven * timed) / driver)], teeth };
}

/** The centres that the brief fixes; else the closest or the furthest that it allows, with the field that sets them. */
function placed(brief: Brief, [driver, driven]: Pair, furthest: boolean): (Loop & { patch?: Patch }) | undefined {
  const { belt, layout: { centerDistance, clampGap = 0 } = {} } = brief.design;
  const { system } = brief.parsed;
  const radii = [driver / 2, driven / 2] as const;
  const [longer, idler] = needsTensioner(brief) ? [LONGER.least, Math.min(driver, driven)] : [1, 0];
  const onCentres = (centres: number): Loop => ({ radii, centres, length: longer * loopLength(...radii, centres) });
  const ofLength = (cut: number): Loop | undefined => {
    const length = cut + clampGap;
    const centres = centerDistance ?? centerDistanceFor(length / longer, ...radii);
    return centres ? { radii, centres, length } : undefined;
  };
  const length = belt.teeth && belt.pitch ? belt.teeth * belt.pitch : belt.length;
  if (length) return ofLength(length);
  if (centerDistance && !(idler && belt.pitch)) return onCentres(centerDistance);
  const { minCenterDistance, maxCenterDistance } = roomOf(brief);
  const closest = Math.max(minCenterDistance, roundLength(CLOSEST * (radii[0] + radii[1] + idler), system));
  if (!atMost(closest, maxCenterDistance)) return undefined;
  const loop = onCentres(centerDistance ?? (furthest ? maxCenterDistance : closest));
  if (!belt.pitch) return { ...loop, patch: { "layout.centerDistance": lengthText(loop.centres, system) } };
  const teeth = (furthest ? Math.floor : Math.ceil)((loop.length - clampGap) / belt.pitch);
  const whole = ofLength(teeth * belt.pitch);
  return whole && { ...whole, patch: { "belt.teeth": teeth } };
}

function rowsFor(brief: Brief, thickness: number, widths: number[], furthest: boolean): Row[] {
  const { input, system } = brief.parsed;
  const { maxDiameter } = roomOf(brief);
  return neutralPairs(brief, thickness).flatMap((wanted): Row[] => {
    const { outside, teeth } = pulleysFor(brief, thickness, wanted);
    const neutral: Pair = [outside[0] + thickness, outside[1] + thickness];
    const ratioError = ratioErrorWithin(brief, ...neutral);
    if (Math.min(...outside) <= 0 || !atMost(Math.max(...outside), maxDiameter) || ratioError === undefined) return [];
    const loop = placed(brief, neutral, furthest);
    if (!loop) return [];
    const patchOf = (column: number): Patch => {
      const width = input.belt.width ?? lengthText(widths[column] ?? 0, system);
      const pulley = (size: number): Patch => ({
        diameter: lengthText(size, system),
        faceWidth: width,
        flanges: "none",
      });
      const pulleys = outside.map((diameter, index) => fieldsOfPulley(index, pulley(diameter)));
      const belt = { "belt.thickness": input.belt.thickness ?? lengthText(thickness, system), "belt.width": width };
      const inside = { radius: Math.min(...loop.radii), backside: false };
      const idler = needsTensioner(brief) && tensionerPatch(brief, loop, inside, pulley(Math.min(...outside)));
      return Object.assign(belt, { "pulleys[0].teeth": teeth }, ...pulleys, loop.patch, idler);
    };
    return [{ outside, ratioError, first: 0, last: widths.length - 1, centresAt: () => loop.centres, patch: patchOf }];
  });
}

/** In the schema's order, which has the usual alloys first, so that one of those wins a tie. */
function alloysFor({ design: { belt }, catalogue }: Brief): string[] {
  const alloys = catalogue(ALLOYS);
  const usual = fieldAt(designFields("metal"), ["belt", "alloy"])?.examples.map(String) ?? [];
  return belt.alloy
    ? [belt.alloy]
    : [...new Set([...usual.filter((name) => alloys.names.includes(name)), ...alloys.names])];
}

/** The advised tension carries the lasting loads only, and rises with the width. Alone, it would call for a wide belt. */
function tensionForPeaks(drive: Drive): Patch {
  const [needed = 0, advised = 0] = [peakTension, advisedTension].map((fact) => orUndefined(fact(drive)));
  return needed > advised ? { "belt.tension": roundedText(needed, "force", drive.parsed.system, Math.ceil) } : {};
}

/** With `furthest`, the shafts stand as far apart as the brief allows, which gives the small pulley more wrap. */
function metalGrids(brief: Brief, furthest: boolean): CandidateGrid[] {
  const { belt, requirements } = brief.design;
  if (furthest && !requirements?.maxCenterDistance) return [];
  const thicknesses = belt.thickness
    ? [belt.thickness]
    : table<{ thickness: number }>("metal-thicknesses").map(({ thickness }) => thickness);
  const widths = belt.width ? [belt.width] : sizesIn(WIDTHS, roomOf(brief).maxWidth, brief.parsed.system);
  const strips = thicknesses
    .map((thickness) => ({ thickness, rows: rowsFor(brief, thickness, widths, furthest) }))
    .filter(({ rows }) => rows.length);
  const grids = alloysFor(brief).flatMap((alloy) =>
    strips.map(
      ({ thickness, rows }): CandidateGrid => ({
        kind: alloy,
        group: belt.thickness ? alloy : String(thickness),
        patch: { "belt.alloy": alloy },
        rows,
        // A strip can be any width, so the least volume would be a thread on a huge wheel.
        bulk: (row, column) => surfaceOf(boxOf(row, column, widths[column] ?? 0)),
        preference: 0,
        rowsFirst: false,
        savings: [],
      }),
    ),
  );
  const maySlip = !belt.pitch && !belt.tension && peakCases(brief);
  // Those at the advised tension stay, since a belt that slips at a peak may be the only one that bears the stress.
  return grids.flatMap((grid) => (maySlip ? [grid, { ...grid, settings: tensionForPeaks }] : grid));
}

/**
 * The grids of the few alloys that are worth a search. The engine compares all of them on two overloaded drives: the
 * thinnest strip at its narrowest, and the thickest on the smallest pulleys. A drive that is found then takes the most
 * usual alloy that serves as well.
 */
async function withBestAlloys(grids: CandidateGrid[], brief: Brief, soundest: Soundest): Promise<CandidateGrid[]> {
  const { alloy, thickness } = brief.design.belt;
  if (alloy || thickness || !grids.length) return grids;
  const alloys = [...new Set(grids.map(({ kind }) => kind))];
  const best: Patch[] = [];
  for (const end of [0, -1]) {
    const grid = cyclic(grids, end);
    const row = cyclic(grid.rows, -1 - end);
    const drive = patchAt(grid, { row, column: row.first });
    best.push(...(await soundest(alloys.map((name) => ({ ...drive, "belt.alloy": name })))));
  }
  return grids
    .filter(({ kind }) => best.some((patch) => patch["belt.alloy"] === kind))
    .map((grid) => ({
      ...grid,
      savings: alloys.slice(0, alloys.indexOf(grid.kind)).map((name) => ({ "belt.alloy": name })),
    }));
}

export const metalSizing: SizingPlan = {
  grids: [false, true].map(
    (furthest) => (brief, soundest) => withBestAlloys(metalGrids(brief, furthest), brief, soundest),
  ),
  narrowedBy: "belt.alloy",
  bulkUnit: "mm^2",
  summary({ design: { belt, pulleys } }, system) {
    const size = (length = 0): string => show(length, "length", system);
    const diameters = inBeltOrder(pulleys)
      .slice(0, 2)
      .map(({ diameter }) => size(diameter));
    return `${belt.alloy}, ${size(belt.thickness)} × ${size(belt.width)}, on ${diameters.join(" and ")}`;
  },
};
