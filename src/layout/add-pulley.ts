import { familyOf } from "../belts/families.js";
import { alwaysToothed } from "../facts/belt/belt.js";
import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { closestOf } from "../facts/layout/clearance.js";
import { rotation } from "../facts/layout/geometry.js";
import { pathOf } from "../facts/layout/placement.js";
import { outsideDiameter } from "../facts/layout/pulley-size.js";
import { stockListOf } from "../facts/stock/listed.js";
import type { DesignInput } from "../generated/design-input.js";
import { InvalidInput } from "../input/problem.js";
import { designFields, fieldAt } from "../input/schema/fields.js";
import { usualUnit } from "../input/units/units.js";
import { type BeltPath, turnOf } from "../mechanics/belt-path.js";
import { cyclic, leastBy } from "../mechanics/numeric.js";
import { distance, heading, moved, type Point, pointAlong } from "../mechanics/plane.js";
import { type Patch, roundLength } from "../proposals/patch.js";
import { beltsNear, marksFor, withFittingBelt } from "./belts.js";
import type { Draft, Rearranged } from "./draft.js";
import { moveShaft } from "./move.js";
import { bestOf, byNewFailures, rankOf } from "./ranking.js";
import { hasTrack, lengthFor, pinned, sketchRadius } from "./shafts.js";
import type { Addition } from "./types.js";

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
/** A slot's ends, as parts of the depth: from where the belt is all but straight, to past the working place. */
const SLOT = { from: 0.15, to: 1.35 };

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
  const coarse = usualUnit("length", system).factor / (system === "metric" ? 1 : 20);
  const step = size > 40 * coarse ? coarse : coarse / 10;
  const written = (value: number): string | number => lengthFor(drive, "", Math.round(value / step) * step);
  return { x: written(x), y: written(y) };
}

/** What says that a shaft in a slot is set, and then locked. */
export function slotMount({ design }: Drive): Partial<NewPulley> {
  const canLock = fieldAt(designFields(design.belt.type), ["pulleys", 0, "lockable"]);
  return { mount: "adjustable", ...(canLock && { lockable: true }) };
}

/** A slot says how the belt is tensioned, and how far: whatever else the layout said of it goes. */
export function slotTakeUp({ design }: Drive, role: string): Patch {
  const takeUp = role === "idler" ? "idler" : "slot";
  return { "layout.takeUpTravel": null, ...(design.layout?.takeUp && { "layout.takeUp": takeUp }) };
}

export function pathToAddTo(drive: Drive, part: "pulley" | "slot"): BeltPath {
  const path = orUndefined(pathOf(drive));
  if (path) return path;
  throw InvalidInput.because(
    `Correct the layout first. A ${part} can be added only where the belt has a possible path.`,
  );
}

/** The belt turns about the pulley, so the pulley pushes it to the other side. */
function pushOf(path: BeltPath, { what, span }: Addition): number {
  return cyclic(path.spans, span).heading - (turnOf({ backside: what === "backside" }, path.turn) * Math.PI) / 2;
}

function depthOf(centre: Point, size: Size, path: BeltPath, addition: Addition): number {
  const { from, length } = cyclic(path.spans, addition.span);
  return (distance(from, centre) * Math.cos(heading(from, centre) - pushOf(path, addition)) + size.radius) / length;
}

function proposal(draft: Draft, path: BeltPath, addition: Addition, size: Size, place: Place): NewPulley {
  const { drive } = draft;
  const { what, inSlot } = addition;
  const span = cyclic(path.spans, addition.span);
  const backside = what === "backside";
  const push = pushOf(path, addition);
  const at = (part: number) =>
    roundPoint(
      draft,
      moved(pointAlong(span, place.along), push, part * place.depth * span.length - size.radius),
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
  return (await moveShaft(draft, { index, to, grid: 1e-3, reach, keepBelt: false })).draft;
}

export async function addPulley(start: Draft, addition: Addition, elsewhere = ELSEWHERE): Promise<Rearranged> {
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
  const placed = async (size: Size, place: Place): Promise<Draft> =>
    settled(base.withPulley(added, proposal(start, path, addition, size, place)), added, span.length / 100);
  const tried = async (size: Size, place: Place): Promise<Draft> => {
    const draft = await placed(size, place);
    const wheel = addition.inSlot && orUndefined(pathOf(draft.drive))?.wheels[added];
    // The belt decides where in its slot the pulley stands. The slot is laid anew about there, to leave travel both ways.
    return wheel ? placed(size, { ...place, depth: depthOf(wheel, size, path, addition) }) : draft;
  };

  const depths = DEPTHS[role === "driven" ? role : addition.inSlot ? "inSlot" : "idler"];
  const alongs = new Set([Math.min(0.8, Math.max(0.2, addition.along)), ...elsewhere]);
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
