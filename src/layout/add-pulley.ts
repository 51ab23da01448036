import { familyOf } from "../belts/families.js";
import { alwaysToothed } from "../facts/belt/belt.js";
import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { closestOf } from "../facts/layout/clearance.js";
import { rotation } from "../facts/layout/geometry.js";
import { pathOf, placedByBelt } from "../facts/layout/placement.js";
import { outsideDiameter } from "../facts/layout/pulley-size.js";
import { stockListOf } from "../facts/stock/listed.js";
import type { DesignInput } from "../generated/design-input.js";
import { InvalidInput } from "../input/problem.js";
import type { BeltPath } from "../mechanics/belt-path.js";
import { besideSpan, pushHeading } from "../mechanics/idler.js";
import { cyclic, leastBy } from "../mechanics/numeric.js";
import { distance, heading, type Point } from "../mechanics/plane.js";
import { fitAlong, slotTrack } from "../mechanics/take-up.js";
import { type Patch, roundLength } from "../proposals/patch.js";
import { drawingStep, SLOT, slotMount } from "../proposals/tensioner.js";
import { beltsNear, chosenBelt, marksFor, withFittingBelt } from "./belts.js";
import type { Draft, Rearranged } from "./draft.js";
import { moveShaft } from "./move.js";
import { bestOf, byNewFailures, rankOf } from "./ranking.js";
import { hasTrack, lengthFor, pinned, shaftPatch, sketchRadius } from "./shafts.js";
import type { Addition, Gesture } from "./types.js";

/** Adds a pulley on a span. This proposes sizes and places, and the engine judges them, so it holds no limit. */

type NewPulley = DesignInput["pulleys"][number];

interface Size {
  fields: Partial<NewPulley>;
  radius: number;
}

interface Place {
  along: number;
  /** How far the pulley pushes the span aside, as a part of the span's length. */
  depth: number;
}

const GROWTH = [1, 1.2, 1.4, 1.6, 2, 2.5, 3, 4];
const DEPTHS = { idler: [0.1, 0.05, 0.2], inSlot: [0.12, 0.18, 0.25, 0.33, 0.42, 0.55], driven: [0.5, 0.8, 0.3, 1.2] };
/** Places along the span to try, when the one that was asked for does not work. */
const ELSEWHERE = [0.5, 0.35, 0.65];

function sizesFor({ drive, system }: Draft, { what }: Addition): Size[] {
  const smallest = leastBy(drive.loaded, sketchRadius);
  const { teeth } = smallest.stated;
  const radius = sketchRadius(smallest);
  const toothed = teeth !== undefined && what !== "backside" && alwaysToothed(drive);
  const datums = (what !== "backside" && familyOf(drive).newPulley?.datumDiameters?.(drive)) || [];
  return GROWTH.map((growth) => {
    if (toothed) {
      const grooves =
        stockListOf(drive).pulleys.find((listed) => listed >= teeth * growth) ?? Math.round(teeth * growth);
      return { fields: { teeth: grooves }, radius: (radius * grooves) / teeth };
    }
    const datum = datums.find((listed) => listed >= 2 * radius * growth);
    if (datum) return { fields: { datumDiameter: lengthFor(drive, "", datum) }, radius: datum / 2 };
    const diameter = roundLength(growth * (orUndefined(outsideDiameter(smallest)) ?? 2 * radius), system);
    return { fields: { diameter: lengthFor(drive, "", diameter) }, radius: diameter / 2 };
  });
}

function freeId({ pulleys }: Drive, stem: string): string {
  const taken = new Set(pulleys.map(({ stated }) => stated.id));
  let id = stem;
  for (let number = 2; taken.has(id); number += 1) id = `${stem}${number}`;
  return id;
}

/** A point on whole millimetres or twentieths of an inch; on tenths of those where the drive is tiny. */
export function roundPoint(
  { drive, system }: Draft,
  { x, y }: Point,
  size: number,
): { x: string | number; y: string | number } {
  const coarse = drawingStep(system);
  const step = size > 40 * coarse ? coarse : coarse / 10;
  const written = (value: number): string | number => lengthFor(drive, "", Math.round(value / step) * step);
  return { x: written(x), y: written(y) };
}

/** A slot says how the belt is tensioned, and how far: whatever else the layout said of it goes. */
export function slotTakeUp({ design }: Drive, role: string): Patch {
  const takeUp = role === "idler" ? "idler" : "slot";
  return { "layout.takeUpTravel": null, ...(design.layout?.takeUp && { "layout.takeUp": takeUp }) };
}

export function pathToAddTo(drive: Drive, part: "pulley" | "slot" | "clamp"): BeltPath {
  const path = orUndefined(pathOf(drive));
  if (path) return path;
  throw InvalidInput.because(
    `Correct the layout first. A ${part} can be added only where the belt has a possible path.`,
  );
}

function depthOf(centre: Point, size: Size, path: BeltPath, addition: Addition): number {
  const { from, length } = cyclic(path.spans, addition.span);
  return (
    (distance(from, centre) *
      Math.cos(heading(from, centre) - pushHeading(path, addition.span, addition.what === "backside")) +
      size.radius) /
    length
  );
}

function proposal(draft: Draft, path: BeltPath, addition: Addition, size: Size, place: Place): NewPulley {
  const { drive } = draft;
  const { what, inSlot } = addition;
  const span = cyclic(path.spans, addition.span);
  const backside = what === "backside";
  const at = (part: number) =>
    roundPoint(
      draft,
      besideSpan(path, addition.span, place.along, part * place.depth * span.length, { radius: size.radius, backside }),
      span.length,
    );
  return {
    id: freeId(drive, what === "driven" ? "output" : inSlot ? "tensioner" : "idler"),
    role: what === "driven" ? "driven" : "idler",
    ...(backside && { side: "backside" }),
    ...size.fields,
    flanges: (what === "driven" && familyOf(drive).newPulley?.flanges) || "none",
    ...at(1),
    ...(inSlot && { ...slotMount(drive), slot: { from: at(SLOT.from), to: at(SLOT.to) } }),
  };
}

/** A pulley that cannot move later stands where a belt fits, if that is near. */
async function settled(draft: Draft, index: number, reach: number): Promise<Draft> {
  const pulley = cyclic(draft.drive.pulleys, index);
  const [to] = draft.drive.pulleys.some(hasTrack) ? [] : marksFor(pulley, beltsNear(draft.drive).slice(0, 1));
  if (!to) return withFittingBelt(draft, !hasTrack(pulley));
  return (await moveShaft(draft, { index, to, grid: 1e-3, reach })).draft;
}

/** Shafts that only the belt had placed close up until that belt fits again. */
function closedUp(draft: Draft, added: number): Draft {
  const [path, belt] = [orUndefined(pathOf(draft.drive)), chosenBelt(draft.drive)];
  const index = added === 1 ? 2 : 1;
  if (!path || !belt) return draft;
  const [from, to] = [cyclic(path.wheels, index), cyclic(path.wheels, 0)];
  const solved = fitAlong(path, slotTrack(index, { from, to }, from), belt.length)?.solved;
  return solved ? draft.with(shaftPatch(cyclic(draft.drive.pulleys, index), cyclic(solved.wheels, index))) : draft;
}

export async function addPulley(start: Draft, addition: Addition & Gesture): Promise<Rearranged> {
  const { drive } = start;
  const path = pathToAddTo(drive, "pulley");
  const span = cyclic(path.spans, addition.span);
  const added = path.clamps ? addition.span : addition.span + 1;
  const role = addition.what === "driven" ? "driven" : "idler";
  const base = start.with({
    ...pinned(drive),
    // Which span is the slack one must not change as the new pulley is moved about.
    "layout.rotation": rotation(drive),
    ...(addition.inSlot && slotTakeUp(drive, role)),
  });
  const placed = async (size: Size, place: Place): Promise<Draft> => {
    const draft = base.withPulley(added, proposal(start, path, addition, size, place));
    if (!start.keepsBelt)
      return role === "driven" && !chosenBelt(drive) ? draft : settled(draft, added, span.length / 100);
    return addition.keepBelt && role === "idler" && placedByBelt(drive) ? closedUp(draft, added) : draft;
  };
  const tried = async (size: Size, place: Place): Promise<Draft> => {
    const draft = await placed(size, place);
    const wheel = addition.inSlot && orUndefined(pathOf(draft.drive))?.wheels[added];
    // The belt decides where in its slot the pulley stands. The slot is laid anew about there, to leave travel both ways.
    return wheel ? placed(size, { ...place, depth: depthOf(wheel, size, path, addition) }) : draft;
  };

  const depths = DEPTHS[role === "driven" ? role : addition.inSlot ? "inSlot" : "idler"];
  const alongs = new Set([Math.min(0.8, Math.max(0.2, addition.along)), ...ELSEWHERE]);
  const places = [...alongs].flatMap((along) => depths.map((depth) => ({ along, depth })));
  const sizes = sizesFor(start, addition);
  const { choice: size } = await bestOf(
    sizes,
    (each) => tried(each, { along: 0.5, depth: cyclic(depths, 0) }),
    (draft) => rankOf(draft, ({ subject }) => subject === draft.drive.pulleys[added]?.stated.id),
  );
  const { draft } = await bestOf(places, (place) => tried(size, place), await byNewFailures(start));
  if (!orUndefined(pathOf(draft.drive)) || (orUndefined(closestOf(draft.drive))?.gap ?? 0) < 0)
    throw InvalidInput.because("There is no room for it on this span. Move the shafts apart, or try the other face.");
  return { draft, added };
}
