import { chosenLength, endless, pitch } from "../../facts/belt.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { derive, orUndefined } from "../../facts/core/maybe.js";
import { pathOf } from "../../facts/layout/placement.js";
import { drawnLength, lengthMismatch } from "../../facts/layout/take-up.js";
import { listedBelts } from "../../facts/requirements/listed.js";
import { cyclic } from "../../mechanics/numeric.js";
import { fitAlong, pullTrack } from "../../mechanics/take-up.js";
import type { BeltMark } from "../../web/protocol.js";
import type { Draft } from "./draft.js";
import { hasTrack, lengthFor, type Patch } from "./shafts.js";

/** The belt that goes with a layout. This proposes belts; the rule on a belt's fit judges them. */

const FIT_RULE = "drive/belt-fits";
const EACH_WAY = 3;
/** What writing the positions down can do to the path's length, in mm. */
const ROUNDING = 0.05;

export const comesInTeeth = (drive: Drive): boolean => endless(drive) === true && Boolean(orUndefined(pitch(drive)));

export function chosenTeeth(drive: Drive): number | undefined {
  const [length, each] = [orUndefined(chosenLength(drive)), orUndefined(pitch(drive))];
  return length && each && Math.round(length / each);
}

/** The path as drawn, in pitches; 0 while that is not known. */
export const pitchesDrawn = (drive: Drive): number =>
  orUndefined(derive([drawnLength(drive), pitch(drive)], (length, each) => length / each)) ?? 0;

export function hasUnlistedBelt(drive: Drive): boolean {
  const [chosen, listed] = [chosenTeeth(drive), listedBelts(drive)];
  return chosen !== undefined && listed.length > 0 && !listed.some(({ teeth }) => teeth === chosen);
}

/** The teeth of the listed belts on either side of the path, nearest first; of any whole belts where none is listed. */
export function beltsNear(drive: Drive): number[] {
  const wanted = pitchesDrawn(drive);
  if (!wanted || !comesInTeeth(drive)) return [];
  const listed = listedBelts(drive).map(({ teeth }) => teeth);
  const belts = listed.length
    ? listed
    : Array.from({ length: 2 * EACH_WAY }, (_, step) => Math.ceil(wanted) - EACH_WAY + step);
  return [
    ...belts.filter((teeth) => teeth > 0 && teeth < wanted).slice(-EACH_WAY),
    ...belts.filter((teeth) => teeth >= wanted).slice(0, EACH_WAY),
  ].sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
}

/** Where along the belt's pull a shaft must stand for each of these belts to fit. */
export function marksFor({ drive, index }: Pulley, belts: number[]): BeltMark[] {
  const path = orUndefined(pathOf(drive));
  if (!path) return [];
  const track = pullTrack(index, path, path.length / 2);
  return belts.flatMap((teeth) => {
    const solved = fitAlong(path, track, teeth * (pitch(drive) as number))?.solved;
    const wheel = solved && cyclic(solved.wheels, index);
    return wheel ? { x: wheel.x, y: wheel.y, teeth } : [];
  });
}

/** Chooses a belt by its teeth; with none, its length follows from the path. A designation names the old belt, so it goes. */
export function beltPatch(drive: Drive, teeth: number | undefined): Patch {
  if (teeth !== undefined && teeth === chosenTeeth(drive)) return {};
  const stated = drive.spec.input.belt;
  const { section, width } = drive.design.belt;
  return {
    ...(stated.designation !== undefined && {
      "belt.section": stated.section ?? section,
      "belt.width": stated.width ?? (width && lengthFor(drive, "belt.width", width)),
      "belt.designation": null,
    }),
    "belt.teeth": teeth ?? null,
    "belt.length": null,
  };
}

/** While the rule waits to hear how the belt is tensioned, a belt that misses only by rounding is kept. */
function beltFits({ findings, drive }: Draft): boolean {
  const { status = "pass" } = findings.find(({ rule }) => rule === FIT_RULE) ?? {};
  return status === "pass" || (status === "needs-input" && Number(lengthMismatch(drive)) < ROUNDING);
}

const hasBelt = ({ drive }: Draft): boolean => orUndefined(chosenLength(drive)) !== undefined;

/** Keeps the belt while it fits, or else takes the nearest that does, or else leaves the length to the path. */
export async function withFittingBelt(draft: Draft, keepIfItFits = true): Promise<Draft> {
  // While the path is impossible, nothing is known about any belt.
  if (!orUndefined(pathOf(draft.drive))) return draft;
  const stillFits = hasBelt(draft) && beltFits(draft);
  if (stillFits && keepIfItFits) return draft;
  const { drive } = draft;
  // A slot or a pivot is placed by its belt, so it takes an unlisted one rather than none.
  const whole =
    drive.pulleys.some(hasTrack) && comesInTeeth(drive)
      ? [Math.round, Math.ceil].map((toWhole) => toWhole(pitchesDrawn(drive)))
      : [];
  for (const teeth of [...beltsNear(drive).slice(0, 2), ...whole]) {
    const trial = await draft.with(beltPatch(draft.drive, teeth));
    if (beltFits(trial)) return trial;
  }
  return stillFits || !hasBelt(draft) ? draft : draft.with(beltPatch(draft.drive, undefined));
}
