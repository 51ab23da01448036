import type { Ruleset } from "../engine/load/ruleset.js";
import { beltChosen, endless, pitch } from "../facts/belt.js";
import type { Drive } from "../facts/core/drive.js";
import { allOf, orUndefined } from "../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { placementOf } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { drawnLength, shaftsPlaced } from "../facts/layout/take-up.js";
import type { DesignInput } from "../generated/design-input.js";
import { centerDistanceFor, loopLength } from "../mechanics/two-pulley.js";
import { patched } from "../spec/paths.js";
import { factsOf, lengthText, type Move } from "./candidate.js";

type Patch = Move["patch"];

/** The fields that say which belt it is. */
const IDENTITY = ["belt.section", "belt.width", "belt.teeth", "belt.length", "belt.doubleSided"];

/** A designation names one belt, so before that belt changes it is spelled out. */
function spelledOut({ design: { belt }, spec }: Drive): Patch {
  const width =
    spec.input.belt.width ??
    (belt.width && lengthText(belt.width, belt.section?.endsWith("L") ? "imperial" : "metric"));
  return {
    "belt.designation": null,
    "belt.section": belt.section,
    "belt.width": width,
    "belt.teeth": belt.teeth,
    "belt.doubleSided": belt.doubleSided,
  };
}

/** The nearest belt that can be bought, in the fields that the design states its belt in. */
function beltNear(length: number, drive: Drive): { patch: Patch; length: number } {
  const { input, system } = drive.spec;
  const each = orUndefined(pitch(drive));
  if (!each) return { patch: { "belt.length": lengthText(length, system) }, length };
  const teeth = Math.max(1, endless(drive) ? Math.round(length / each) : Math.ceil(length / each));
  const inLength = input.belt.length === undefined ? {} : { "belt.length": lengthText(teeth * each, system) };
  return {
    patch:
      input.belt.teeth === undefined && input.belt.length !== undefined
        ? inLength
        : { ...inLength, "belt.teeth": teeth },
    length: teeth * each,
  };
}

function refitTwoPulleys(drive: Drive, centres: number): Patch | undefined {
  const { layout } = drive.design;
  const [first = 0, second = 0] =
    orUndefined(allOf(drive.pulleys.map(pathDiameter)))?.map((diameter) => diameter / 2) ?? [];
  if (!first || centres <= first + second) return undefined;
  const gap = layout?.clampGap ?? 0;
  const belt = beltChosen(drive) ? beltNear(loopLength(first, second, centres) - gap, drive) : undefined;
  if (layout?.centerDistance === undefined) return belt?.patch;
  // Only fixed centres must follow the belt exactly; a take-up absorbs half a pitch.
  const exact =
    belt && layout.takeUp === "none" ? (centerDistanceFor(belt.length + gap, first, second) ?? centres) : centres;
  return {
    ...belt?.patch,
    ...(exact !== layout.centerDistance && { "layout.centerDistance": lengthText(exact, drive.spec.system) }),
  };
}

function refitted(drive: Drive, target: NonNullable<Move["refit"]>): Patch | undefined {
  const byCoordinates =
    shaftsPlaced(drive) && drive.pulleys.some(({ stated }) => stated.x !== undefined || stated.slot);
  if (typeof target === "number" && isTwoPulleyLoop(drive) && !byCoordinates) return refitTwoPulleys(drive, target);
  const length = orUndefined(drawnLength(drive));
  if (!beltChosen(drive) || !shaftsPlaced(drive) || orUndefined(placementOf(drive))?.fit?.solved) return {};
  return length === undefined ? undefined : beltNear(length - (drive.design.layout?.clampGap ?? 0), drive).patch;
}

/** The design after a move; nothing if the move cannot be made. */
export function applyMove(from: Drive, { patch, refit }: Move, ruleset: Ruleset): DesignInput | undefined {
  const { input } = from.spec;
  const changesBelt = refit !== undefined || IDENTITY.some((field) => field in patch);
  const moved = patched(input, { ...(changesBelt && input.belt.designation && spelledOut(from)), ...patch });
  if (refit === undefined) return moved;
  const drive = factsOf(moved, ruleset);
  const fit = drive && refitted(drive, refit);
  return fit && patched(moved, fit);
}
