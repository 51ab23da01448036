import type { Ruleset } from "../engine/load/ruleset.js";
import { beltChosen, endless, pitch } from "../facts/belt.js";
import type { Drive } from "../facts/core/drive.js";
import { allOf, orUndefined } from "../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { placementOf } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { drawnLength, shaftsPlaced } from "../facts/layout/take-up.js";
import { listedBelts } from "../facts/requirements/listed.js";
import type { DesignInput } from "../generated/design-input.js";
import { leastBy } from "../mechanics/numeric.js";
import { centerDistanceFor, loopLength } from "../mechanics/two-pulley.js";
import { patched } from "../spec/paths.js";
import { factsOf, lengthText, type Move, type Situation, widthText } from "./candidate.js";

type Patch = Move["patch"];
type Listed = ReturnType<typeof listedBelts>;

/** How far a path may change for the sake of a listed belt, unless the design requires one. */
const LISTED_REACH = 0.06;

/** The fields that say which belt it is. */
const IDENTITY = ["belt.section", "belt.width", "belt.teeth", "belt.length", "belt.doubleSided"];

/** A designation names one belt, so before that belt changes it is spelled out. */
export function spelledOut({ design: { belt }, spec }: Drive): Patch {
  const width = spec.input.belt.width ?? (belt.width && widthText(belt.width));
  return {
    "belt.designation": null,
    "belt.section": belt.section,
    "belt.width": width,
    "belt.teeth": belt.teeth,
    "belt.doubleSided": belt.doubleSided,
  };
}

/** The listed belts that a move may take for a path of this length. Where there are none, any whole belt will do. */
function listedNear(length: number, drive: Drive, { listedOnly }: Situation): Listed {
  const reach = drive.design.requirements?.stock ? Number.POSITIVE_INFINITY : LISTED_REACH * length;
  return listedOnly ? listedBelts(drive).filter((belt) => Math.abs(belt.length - length) <= reach) : [];
}

/** The nearest belt, in the fields that the design states its belt in. */
function beltNear(length: number, drive: Drive, listed: Listed): { patch: Patch; length: number } {
  const { input, system } = drive.spec;
  const each = orUndefined(pitch(drive));
  if (!each) return { patch: { "belt.length": lengthText(length, system) }, length };
  const teeth = listed.length
    ? leastBy(listed, (belt) => Math.abs(belt.length - length)).teeth
    : Math.max(1, endless(drive) ? Math.round(length / each) : Math.ceil(length / each));
  const inLength = input.belt.length === undefined ? {} : { "belt.length": lengthText(teeth * each, system) };
  return {
    patch:
      input.belt.teeth === undefined && input.belt.length !== undefined
        ? inLength
        : { ...inLength, "belt.teeth": teeth },
    length: teeth * each,
  };
}

function refitTwoPulleys(drive: Drive, centres: number, situation: Situation): Patch | undefined {
  const { layout } = drive.design;
  const [first = 0, second = 0] =
    orUndefined(allOf(drive.pulleys.map(pathDiameter)))?.map((diameter) => diameter / 2) ?? [];
  if (!first || centres <= first + second) return undefined;
  const gap = layout?.clampGap ?? 0;
  const length = loopLength(first, second, centres) - gap;
  const [least, most] = situation.centreRange;
  const lengthAt = (apart: number): number => (Number.isFinite(apart) ? loopLength(first, second, apart) : apart);
  const [shortest, longest] = [lengthAt(Math.max(least, first + second)), lengthAt(most)];
  const listed = listedNear(length, drive, situation).filter(
    (each) => each.length >= shortest && each.length <= longest,
  );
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
    ...(exact !== layout.centerDistance && { "layout.centerDistance": lengthText(exact, drive.spec.system) }),
  };
}

function refitted(drive: Drive, target: NonNullable<Move["refit"]>, situation: Situation): Patch | undefined {
  const byCoordinates =
    shaftsPlaced(drive) && drive.pulleys.some(({ stated }) => stated.x !== undefined || stated.slot);
  if (typeof target === "number" && isTwoPulleyLoop(drive) && !byCoordinates)
    return refitTwoPulleys(drive, target, situation);
  const length = orUndefined(drawnLength(drive));
  if (!beltChosen(drive) || !shaftsPlaced(drive) || orUndefined(placementOf(drive))?.fit?.solved) return {};
  if (length === undefined) return undefined;
  return beltNear(length - (drive.design.layout?.clampGap ?? 0), drive, listedNear(length, drive, situation)).patch;
}

/** The design after a move; nothing if the move cannot be made. */
export function applyMove(situation: Situation, { patch, refit }: Move, ruleset: Ruleset): DesignInput | undefined {
  const from = situation.drive;
  const { input } = from.spec;
  const changesBelt = refit !== undefined || IDENTITY.some((field) => field in patch);
  // A section may be written with its width, as in "GT2-6mm".
  const named =
    input.belt.designation || (from.design.belt.width && input.belt.width === undefined && input.belt.section);
  const moved = patched(input, { ...(changesBelt && named && spelledOut(from)), ...patch });
  if (refit === undefined) return moved;
  const drive = factsOf(moved, ruleset);
  const fit = drive && refitted(drive, refit, situation);
  return fit && patched(moved, fit);
}
