import type { Ruleset } from "../engine/load/ruleset.js";
import { beltChosen, endless, pitch } from "../facts/belt/belt.js";
import type { Drive } from "../facts/core/drive.js";
import { allOf, orUndefined } from "../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { placementOf } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { drawnLength, shaftsPlaced } from "../facts/layout/take-up.js";
import { isSoldByLength, stockListOf } from "../facts/stock/listed.js";
import type { DesignInput } from "../generated/design-input.js";
import { patched } from "../input/paths.js";
import { leastBy } from "../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../mechanics/two-pulley.js";
import { beltOfLength, lengthText, type Patch, widthText } from "../proposals/patch.js";
import type { RepairContext, Step } from "../proposals/step.js";
import { candidateDrive } from "../search/candidate.js";

/** How far a path may change for the sake of a listed belt, unless the design requires one. */
const LISTED_REACH = 0.06;

/** The fields that say which belt it is. */
const IDENTITY = ["belt.section", "belt.width", "belt.teeth", "belt.length", "belt.doubleSided"];

/** A designation names one belt, so before that belt changes it is spelled out. One sold by its length is named anew. */
export function spelledOut(drive: Drive): Patch {
  if (isSoldByLength(drive)) return {};
  const { belt } = drive.design;
  const width = drive.parsed.input.belt.width ?? (belt.width && widthText(belt.width));
  return {
    "belt.designation": null,
    "belt.section": belt.section,
    "belt.width": width,
    "belt.teeth": belt.teeth,
    "belt.doubleSided": belt.doubleSided,
    "belt.generation": belt.generation,
  };
}

/** The listed belts that a step may take for a path of this length. Where there are none, any whole belt will do. */
function listedNear(length: number, drive: Drive, { listedOnly }: RepairContext): number[] {
  const reach = drive.design.requirements?.stock ? Number.POSITIVE_INFINITY : LISTED_REACH * length;
  const listed = listedOnly || isSoldByLength(drive) ? stockListOf(drive).lengths : [];
  return listed.filter((each) => Math.abs(each - length) <= reach);
}

/** The nearest belt, in the fields that the design states its belt in. */
function beltNear(length: number, drive: Drive, listed: number[]): { patch: Patch; length: number } {
  const { input, system } = drive.parsed;
  const each = orUndefined(pitch(drive));
  const nearest = listed.length ? leastBy(listed, (other) => Math.abs(other - length)) : undefined;
  const { section } = drive.design.belt;
  if (section && isSoldByLength(drive)) {
    const chosen = nearest ?? Math.round(length);
    return { patch: beltOfLength(drive, section, chosen), length: chosen };
  }
  if (!each) return { patch: { "belt.length": lengthText(length, system) }, length };
  const teeth = Math.max(1, endless(drive) ? Math.round((nearest ?? length) / each) : Math.ceil(length / each));
  const inLength = input.belt.length === undefined ? {} : { "belt.length": lengthText(teeth * each, system) };
  return {
    patch:
      input.belt.teeth === undefined && input.belt.length !== undefined
        ? inLength
        : { ...inLength, "belt.teeth": teeth },
    length: teeth * each,
  };
}

function refitTwoPulleys(drive: Drive, centres: number, context: RepairContext): Patch | undefined {
  const { layout } = drive.design;
  const [first = 0, second = 0] =
    orUndefined(allOf(drive.pulleys.map(pathDiameter)))?.map((diameter) => diameter / 2) ?? [];
  if (!first || centres <= first + second) return undefined;
  const gap = layout?.clampGap ?? 0;
  const length = loopLength(first, second, centres) - gap;
  const [least, most] = context.centreRange;
  const lengthAt = (apart: number): number => (Number.isFinite(apart) ? loopLength(first, second, apart) : apart);
  const [shortest, longest] = [lengthAt(Math.max(least, first + second)), lengthAt(most)];
  const listed = listedNear(length, drive, context).filter((each) => each >= shortest && each <= longest);
  const belt = beltChosen(drive) ? beltNear(length, drive, listed) : undefined;
  if (layout?.centerDistance === undefined) return belt?.patch;
  // Fixed centres must follow the belt exactly; a take-up absorbs half a pitch.
  const follows =
    belt &&
    (layout.takeUp === "none" ||
      (listed.length && Math.abs(belt.length - length) > (orUndefined(pitch(drive)) ?? 0) / 2));
  const exact = follows ? (centerDistanceFor(belt.length + gap, first, second) ?? centres) : centres;
  return {
    ...belt?.patch,
    ...(exact !== layout.centerDistance && { "layout.centerDistance": lengthText(exact, drive.parsed.system) }),
  };
}

function refitted(drive: Drive, target: NonNullable<Step["refit"]>, context: RepairContext): Patch | undefined {
  const byCoordinates =
    shaftsPlaced(drive) && drive.pulleys.some(({ stated }) => stated.x !== undefined || stated.slot);
  if (typeof target === "number" && isTwoPulleyLoop(drive) && !byCoordinates)
    return refitTwoPulleys(drive, target, context);
  const length = orUndefined(drawnLength(drive));
  if (!beltChosen(drive) || !shaftsPlaced(drive) || orUndefined(placementOf(drive))?.fit?.solved) return {};
  if (length === undefined) return undefined;
  return beltNear(length - (drive.design.layout?.clampGap ?? 0), drive, listedNear(length, drive, context)).patch;
}

/** The design after a step; nothing if it cannot be made. */
export function applyStep(context: RepairContext, { patch, refit }: Step, ruleset: Ruleset): DesignInput | undefined {
  const from = context.drive;
  const { input } = from.parsed;
  const changesBelt = refit !== undefined || IDENTITY.some((field) => field in patch);
  // A section may be written with its width, as in "GT2-6mm".
  const named =
    input.belt.designation || (from.design.belt.width && input.belt.width === undefined && input.belt.section);
  const moved = patched(input, { ...(changesBelt && named && spelledOut(from)), ...patch });
  if (refit === undefined) return moved;
  const drive = candidateDrive(moved, ruleset);
  const fit = drive && refitted(drive, refit, context);
  return fit && patched(moved, fit);
}
