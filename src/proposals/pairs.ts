import { cached } from "../cached.js";
import { bushTakes } from "../facts/stock/bush.js";
import { atMost, leastBy, wholePart } from "../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../mechanics/two-pulley.js";
import type { Row } from "./grid.js";
import { lengthText, type Patch, roundLength } from "./patch.js";
import {
  BACKSIDE_SIZE,
  drawingStep,
  fieldsOfPulley,
  LONGER,
  type Loop,
  straightLoop,
  type Tensioner,
  tensionerPatch,
} from "./tensioner.js";
import { type Brief, ratioErrorWithin, roomOf } from "./wants.js";

/** The rows of a grid whose pulleys and belts come from lists, as those of timing, V and ribbed belts do. */

export interface ListedPulley {
  /** On the belt's neutral line. */
  diameter: number;
  /** Where another diameter sets the speed. */
  speedDiameter?: number;
  outside: number;
  /** The fields of a pulley that say which it is. */
  fields: Patch;
  /** A listed pulley's taper bush. */
  bush?: string;
}

/** The belts to choose from, as the columns of a grid. */
export interface Belts {
  lengthAt(column: number): number;
  /** The columns whose belts are from `least` to `most` long; the first is past the last if there are none. */
  within(least: number, most: number): [first: number, last: number];
  count: number;
  patch(column: number): Patch;
}

/** In rising order of length. */
export function listOfBelts(belts: { length: number; patch: Patch }[]): Belts {
  return {
    count: belts.length,
    lengthAt: (column) => belts[column]?.length ?? 0,
    patch: (column) => belts[column]?.patch ?? {},
    within(least, most) {
      const first = belts.findIndex(({ length }) => atMost(least, length));
      return [first < 0 ? belts.length : first, belts.findLastIndex(({ length }) => atMost(length, most))];
    },
  };
}

/** A belt that is cut to length, with no greatest centre distance, is tried up to this multiple of its shortest. */
const LONGEST_CUT = 4;

/** A belt of any number of teeth, which is its column. */
export function cutToLength(pitch: number): Belts {
  return {
    count: Number.POSITIVE_INFINITY,
    lengthAt: (teeth) => teeth * pitch,
    patch: (teeth) => ({ "belt.teeth": teeth }),
    within(least, most) {
      const first = -wholePart(-least / pitch);
      return [first, Number.isFinite(most) ? wholePart(most / pitch) : LONGEST_CUT * first];
    },
  };
}

type Pair = [driver: ListedPulley, driven: ListedPulley];

export interface Range {
  belts: Belts;
  /** The least centre distance that is worth proposing for pulleys of these diameters together. */
  closest(diameters: number): number;
  tensioner?: Tensioner;
}

export const pulleysPatch = (pair: Pair): Patch =>
  Object.assign({}, ...pair.map(({ fields }, index) => fieldsOfPulley(index, fields)));

/** An inside idler is the same part as the smaller pulley, and a backside one is a plain roller. */
function idlerPatch(brief: Brief, pair: Pair, loop: Loop, { backside, travel }: Tensioner): Patch {
  const { system } = brief.parsed;
  const smaller = leastBy(pair, ({ diameter }) => diameter);
  const diameter = backside ? roundLength(BACKSIDE_SIZE * smaller.diameter, system) : smaller.diameter;
  const size = backside ? { diameter: lengthText(diameter, system) } : smaller.fields;
  return tensionerPatch(
    brief,
    { ...loop, ...travel(loop.length) },
    { radius: diameter / 2, backside },
    { ...size, flanges: "none" },
  );
}

const speedDiameterOf = ({ diameter, speedDiameter = diameter }: ListedPulley): number => speedDiameter;

const radiiOf = ([driver, driven]: Pair) => [driver.diameter / 2, driven.diameter / 2] as const;

/** The least and the greatest centre distance. They are the same where the brief states it. */
type Room = [from: number, to: number];

/** The row with an idler, which takes up the belt's slack. The shafts stand on round figures. */
function withTensioner(brief: Brief, row: Row, pair: Pair, [from, to]: Room, belts: Belts, tensioner: Tensioner): Row {
  const radii = radiiOf(pair);
  const step = drawingStep(brief.parsed.system);
  const loopAt = cached((column: number): Loop => {
    const length = belts.lengthAt(column) + (brief.design.layout?.clampGap ?? 0);
    const free = centerDistanceFor(straightLoop(length, tensioner), ...radii) ?? 0;
    return { radii, length, centres: Math.min(to, Math.max(Math.ceil(from / step), Math.floor(free / step)) * step) };
  });
  return {
    ...row,
    centresAt: (column) => loopAt(column).centres,
    pushAt(column) {
      const { centres, length } = loopAt(column);
      const slack = length - loopLength(...radii, centres);
      return Math.sqrt(Math.max(0, slack * (slack + 2 * centres))) / 2;
    },
    patch: (column) => ({ ...row.patch(column), ...idlerPatch(brief, pair, loopAt(column), tensioner) }),
  };
}

/** None if the pair does not give the speed, does not fit the shafts, or has no belt within the room. */
export function pairRow(brief: Brief, { belts, closest, tensioner }: Range, pair: Pair): Row[] {
  const [driver, driven] = pair;
  const ratioError = ratioErrorWithin(brief, speedDiameterOf(driver), speedDiameterOf(driven));
  const { driverBore, drivenBore } = brief.design.requirements ?? {};
  if (ratioError === undefined || !bushTakes(driver.bush, driverBore) || !bushTakes(driven.bush, drivenBore)) return [];
  const { minCenterDistance, maxCenterDistance } = roomOf(brief);
  const { centerDistance: stated, clampGap = 0 } = brief.design.layout ?? {};
  const least = Math.max(minCenterDistance, closest(driver.diameter + driven.diameter));
  if (!atMost(least, Math.min(maxCenterDistance, stated ?? least))) return [];

  const radii = radiiOf(pair);
  const room: Room = [stated ?? least, stated ?? maxCenterDistance];
  const lengthFor = (centres: number, longer: number): number =>
    Number.isFinite(centres) ? (tensioner ? longer : 1) * loopLength(...radii, centres) - clampGap : centres;
  let [first, last] = belts.within(lengthFor(room[0], LONGER.least), lengthFor(room[1], LONGER.most));
  // On stated centres, the belts to either side; the engine says whether the take-up reaches one.
  if (stated && !tensioner) [first, last] = [Math.max(0, last), Math.min(first, belts.count - 1)];
  if (first > last) return [];
  const known: Record<number, number> = {};
  const row: Row = {
    outside: [driver.outside, driven.outside],
    ratioError,
    first,
    last,
    centresAt(column) {
      known[column] ??= stated ?? centerDistanceFor(belts.lengthAt(column) + clampGap, ...radii) ?? 0;
      return known[column];
    },
    patch: (column) => ({ ...belts.patch(column), ...pulleysPatch(pair) }),
  };
  return [tensioner ? withTensioner(brief, row, pair, room, belts, tensioner) : row];
}

/** Every pair of these pulleys, which are in rising order, that gives the speed and has a belt within the room. */
export function rowsAmong(brief: Brief, range: Range, pulleys: ListedPulley[]): Row[] {
  const pairsWith = (smaller: ListedPulley, index: number): Pair[] =>
    pulleys.slice(index).flatMap((larger): Pair[] =>
      larger === smaller
        ? [[smaller, larger]]
        : [
            [smaller, larger],
            [larger, smaller],
          ],
    );
  return pulleys.flatMap(pairsWith).flatMap((pair) => pairRow(brief, range, pair));
}
