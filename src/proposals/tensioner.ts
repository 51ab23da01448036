import { designFields, fieldAt } from "../input/schema/fields.js";
import { type UnitSystem, usualUnit } from "../input/units/units.js";
import { type Layout, tracePath } from "../mechanics/belt-path.js";
import { besideSpan, type Pusher } from "../mechanics/idler.js";
import { boundary } from "../mechanics/numeric.js";
import type { Point } from "../mechanics/plane.js";
import { collides } from "../mechanics/take-up.js";
import { lengthText, type Patch } from "./patch.js";
import { type Brief, isAxis } from "./wants.js";

/** The idler that tensions a proposed drive. It stands in a slot, in the middle of the slack span. */

/** The change of centre distance that a belt of some length needs, to be put on and to be tensioned. */
export type Travel = (length: number) => { slacken: number; tighten: number };

export interface Tensioner {
  backside: boolean;
  travel: Travel;
}

/** How much longer the belt is than the loop on the two pulleys alone, as multiples of that loop. */
export const LONGER = { least: 1.01, most: 1.3 };

/** A change of centres changes the path by twice as much. The rest is room for rounding, and for the slot's end. */
const PATH_PER_TRAVEL = 2.2;

/** The loop on the two pulleys alone, for a belt that has enough slack to be put on. */
export const straightLoop = (length: number, { travel }: Tensioner): number =>
  Math.min(length / LONGER.least, length - PATH_PER_TRAVEL * travel(length).slacken);

/** A slot's ends, as parts of the push: from where the belt is all but straight, to past the working place. */
export const SLOT = { from: 0.15, to: 1.35 };

/** A backside idler's diameter, as a multiple of the smaller pulley's. */
export const BACKSIDE_SIZE = 1.5;

const wantsIdler = ({ design }: Brief): boolean => design.layout?.takeUp === "idler";

/** An axis or a conveyor has an idler already. */
export const needsTensioner = (brief: Brief): boolean => wantsIdler(brief) && !isAxis(brief);

/** What says that a shaft is set, and then locked. */
export function slotMount({ design }: Brief): { mount: "adjustable"; lockable?: true } {
  const canLock = fieldAt(designFields(design.belt.type), ["pulleys", 0, "lockable"]);
  return { mount: "adjustable", ...(canLock && { lockable: true }) };
}

export const fieldsOfPulley = (index: number, fields: object): Patch =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [`pulleys[${index}].${name}`, value]));

/** Where an idler is the take-up of an axis or a conveyor, it is the one at the end. */
export const endTakeUp = (brief: Brief): Patch =>
  wantsIdler(brief) && isAxis(brief) ? fieldsOfPulley(1, slotMount(brief)) : {};

/** Whole millimetres, or twentieths of an inch. */
export const drawingStep = (system: UnitSystem): number =>
  usualUnit("length", system).factor / (system === "metric" ? 1 : 20);

export interface Loop {
  /** Of the driver and the driven pulley, on the belt's neutral line. */
  radii: readonly [number, number];
  centres: number;
  /** Of the path with the idler in place. */
  length: number;
  /** The centre travel that it takes to tension the belt. */
  tighten?: number;
}

/** Places all three shafts. The idler is the third pulley here, and `inBeltOrder` moves it between the others. */
export function tensionerPatch(
  brief: Brief,
  { radii, centres, length, tighten = 0 }: Loop,
  idler: Pusher,
  fields: Patch,
): Patch {
  const { system, input } = brief.parsed;
  const { rotation = "ccw", takeUpTravel } = brief.design.layout ?? {};
  const turn = rotation === "ccw" ? 1 : -1;
  const wheels = radii.map((radius, index) => ({ x: index * centres, y: 0, radius, backside: false }));
  const straight = tracePath({ wheels, turn });
  // The middle of the gap between the two rims.
  const along = 0.5 + (radii[0] - radii[1]) / (2 * centres);
  const at = (push: number): Point => besideSpan(straight, 0, along, push, idler);
  const wheelsAt = (push: number): Layout["wheels"] => wheels.toSpliced(1, 0, { ...at(push), ...idler });
  const lengthAt = (push: number): number => tracePath({ wheels: wheelsAt(push), turn }).length;
  const pushFor = (path: number): number => boundary((push) => lengthAt(push) < path, 0, path / 2, 20);
  const push = pushFor(length);
  const isClear = (push: number): boolean => !collides(wheelsAt(push), 1);
  const shortOfPulleys = (end: number): number => (isClear(end) ? end : boundary(isClear, push, end, 12));
  const from = shortOfPulleys(Math.max(SLOT.from * push, takeUpTravel ? push - 0.7 * takeUpTravel : 0));
  const to = takeUpTravel
    ? from + takeUpTravel
    : shortOfPulleys(Math.max(SLOT.to * push, pushFor(length + PATH_PER_TRAVEL * tighten)));
  const step = drawingStep(system) / 10;
  const written = ({ x, y }: Point) => ({
    x: lengthText(Math.round(x / step) * step, system),
    y: lengthText(Math.round(y / step) * step, system),
  });
  const origin = written({ x: 0, y: 0 });
  return {
    ...fieldsOfPulley(0, origin),
    ...fieldsOfPulley(1, { ...origin, x: input.layout?.centerDistance ?? lengthText(centres, system) }),
    ...fieldsOfPulley(2, {
      id: "tensioner",
      role: "idler",
      ...(idler.backside && { side: "backside" }),
      ...fields,
      ...written(at(push)),
      ...slotMount(brief),
      slot: { from: written(at(from)), to: written(at(to)) },
    }),
    "layout.centerDistance": null,
    "layout.takeUpTravel": null,
    "layout.rotation": rotation,
  };
}

/** Exchanges the second pulley and the third, if there is one: the belt meets the tensioner first. */
export const inBeltOrder = <Item>([driver, ...others]: Item[]): Item[] => [driver as Item, ...others.reverse()];
