import { chosenLength, endless, pitch } from "../facts/belt/belt.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { pathOf } from "../facts/layout/placement.js";
import { drawnLength, lengthMismatch } from "../facts/layout/take-up.js";
import { designationOf, sameLength, stockListOf } from "../facts/stock/listed.js";
import { cyclic } from "../mechanics/numeric.js";
import { fitAlong, pullTrack } from "../mechanics/take-up.js";
import type { Patch } from "../proposals/patch.js";
import type { Draft } from "./draft.js";
import { hasTrack, lengthFor } from "./shafts.js";
import type { BeltMark, BeltSize } from "./types.js";

/** The belt that goes with a layout. This proposes belts; the rule on a belt's fit judges them. */

const FIT_RULE = "drive/belt-fits";
const EACH_WAY = 3;
/** What writing the positions down can do to the path's length, in mm. */
const ROUNDING = 0.05;

/** The pitch of a loop that is made in whole teeth. */
const stepOf = (drive: Drive): number | undefined => (endless(drive) === true ? orUndefined(pitch(drive)) : undefined);

const withTeeth = (teeth: number, step: number): BeltSize => ({ length: teeth * step, name: String(teeth) });

/** In rising order. */
function listedSizes(drive: Drive): BeltSize[] {
  const step = stepOf(drive);
  return stockListOf(drive).lengths.map((length) =>
    step ? withTeeth(Math.round(length / step), step) : { length, name: designationOf(drive, length) ?? "" },
  );
}

/** Any other belt is cut or joined to the length of its path. */
export const comesInSizes = (drive: Drive): boolean => Boolean(stepOf(drive)) || listedSizes(drive).length > 0;

export function chosenBelt(drive: Drive): BeltSize | undefined {
  const [length, step] = [orUndefined(chosenLength(drive)), stepOf(drive)];
  if (!length || step) return length && step ? withTeeth(Math.round(length / step), step) : undefined;
  return listedSizes(drive).find((listed) => sameLength(listed.length, length)) ?? { length, name: "" };
}

export function hasUnlistedBelt(drive: Drive): boolean {
  const [chosen, listed] = [chosenBelt(drive), listedSizes(drive)];
  return chosen !== undefined && listed.length > 0 && !listed.some(({ name }) => name === chosen.name);
}

/** The listed belts on either side of the path's length, nearest first; any whole belts where none is listed. */
export function beltsNear(drive: Drive): BeltSize[] {
  const [wanted, step, listed] = [orUndefined(drawnLength(drive)), stepOf(drive), listedSizes(drive)];
  if (!wanted) return [];
  const belts =
    listed.length || !step
      ? listed
      : Array.from({ length: 2 * EACH_WAY }, (_, each) => withTeeth(Math.ceil(wanted / step) - EACH_WAY + each, step));
  return [
    ...belts.filter(({ length }) => length > 0 && length < wanted).slice(-EACH_WAY),
    ...belts.filter(({ length }) => length >= wanted).slice(0, EACH_WAY),
  ].sort((a, b) => Math.abs(a.length - wanted) - Math.abs(b.length - wanted));
}

/** Where along the belt's pull a shaft must stand for each of these belts to fit. */
export function marksFor({ drive, index }: Pulley, belts: BeltSize[]): BeltMark[] {
  const path = orUndefined(pathOf(drive));
  if (!path) return [];
  const track = pullTrack(index, path, path.length / 2);
  return belts.flatMap((belt) => {
    const solved = fitAlong(path, track, belt.length)?.solved;
    const wheel = solved && cyclic(solved.wheels, index);
    return wheel ? { x: wheel.x, y: wheel.y, ...belt } : [];
  });
}

/** Chooses a belt; with none, its length follows from the path. A designation that names the old belt does not stay. */
export function beltPatch(drive: Drive, belt: BeltSize | undefined): Patch {
  if (belt && belt.name === chosenBelt(drive)?.name) return {};
  const stated = drive.parsed.input.belt;
  const { section, width } = drive.design.belt;
  const byLength = !stepOf(drive);
  const isDesignated = stated.designation !== undefined;
  if (byLength && belt && isDesignated) return { "belt.designation": belt.name, "belt.length": null };
  return {
    ...(isDesignated && {
      "belt.section": stated.section ?? section,
      "belt.width": stated.width ?? (width && lengthFor(drive, "belt.width", width)),
      "belt.designation": null,
    }),
    "belt.teeth": belt && !byLength ? Number(belt.name) : null,
    "belt.length": belt && byLength ? `${Number(belt.length.toFixed(1))} mm` : null,
  };
}

/** While the rule waits to hear how the belt is tensioned, a belt that misses only by rounding is kept. */
export async function beltFits(draft: Draft): Promise<boolean> {
  const status = await draft.statusOf(FIT_RULE);
  return status === "pass" || (status === "needs-input" && Number(lengthMismatch(draft.drive)) < ROUNDING);
}

const hasBelt = ({ drive }: Draft): boolean => orUndefined(chosenLength(drive)) !== undefined;

/** Keeps the belt while it fits, or else takes the nearest that does, or else leaves the length to the path. */
export async function withFittingBelt(draft: Draft, keepIfItFits = true): Promise<Draft> {
  // While the path is impossible, nothing is known about any belt.
  if (draft.keepsBelt || !orUndefined(pathOf(draft.drive))) return draft;
  const stillFits = hasBelt(draft) && (await beltFits(draft));
  if (stillFits && keepIfItFits) return draft;
  const { drive } = draft;
  // A slot or a pivot is placed by its belt, so it takes an unlisted one rather than none.
  const [drawn, step] = [orUndefined(drawnLength(drive)), stepOf(drive)];
  const whole =
    drawn && step && drive.pulleys.some(hasTrack)
      ? [Math.round, Math.ceil].map((toWhole) => withTeeth(toWhole(drawn / step), step))
      : [];
  for (const belt of [...beltsNear(drive).slice(0, 2), ...whole]) {
    const candidate = draft.with(beltPatch(drive, belt));
    if (await beltFits(candidate)) return candidate;
  }
  return stillFits || !hasBelt(draft) ? draft : draft.with(beltPatch(draft.drive, undefined));
}
