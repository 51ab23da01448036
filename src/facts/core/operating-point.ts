import type { Design } from "../../generated/design.js";
import { runsBack, weightAlong } from "../../mechanics/moving-mass.js";

type StatedCase = NonNullable<NonNullable<Design["load"]>["cases"]>[number];

export type CaseKind = NonNullable<StatedCase["kind"]>;

export const CASE_KINDS: readonly CaseKind[] = ["running", "peak", "holding"];

/** What a rule selects its load cases by: their kind, or that they last. */
export type CaseSelector = CaseKind | "lasting";

/** One load case as the design states it. */
export interface OperatingPoint {
  name: string;
  kind: CaseKind;
  /** It is a running load, a held one, or a peak that comes with every cycle. A motor's holding torque does not last. */
  lasting: boolean;
  reversed: boolean;
  /** Where it is stated: `load`, one field of it, or an entry of `load.cases`. */
  field: string;
  figures: Omit<StatedCase, "name" | "kind">;
  unstated?: true;
}

export const MAIN_CASE = "running";

export function mainPoint({ load = {} }: Design): OperatingPoint {
  return { name: MAIN_CASE, kind: "running", lasting: true, reversed: false, field: "load", figures: load };
}

/** Stands in where a rule judges a peak and the design has none, so that the rule can ask for it. */
export const UNSTATED_PEAK: OperatingPoint = {
  name: "peak",
  kind: "peak",
  lasting: false,
  reversed: false,
  field: "load.peakTorque",
  figures: {},
  unstated: true,
};

export const clampsItsLoad = ({ belt, layout }: Design): boolean =>
  belt.form === "open" || belt.style === "tape" || layout?.stroke !== undefined;

/** By its acceleration or by its move. An acceleration of zero is stated, but accelerates nothing. */
export const statesAcceleration = ({ load }: Design): boolean => (load?.acceleration ?? load?.move) !== undefined;
export const accelerates = ({ load }: Design): boolean => Boolean(load?.acceleration || load?.move);

export const canRunBack = ({ load }: Design): boolean => runsBack(load?.incline ?? 0, load?.friction ?? 0);

/** The weight that a lift holds follows from its other figures, and says nothing of the peak. */
export const isHeldWeight = ({ field }: OperatingPoint): boolean => field === "load.incline";

function* forwardPoints(design: Design): Iterable<Omit<OperatingPoint, "reversed">> {
  const { load = {}, application } = design;
  const cyclic = load.cyclicPeaks ?? application?.fastIndexing ?? false;
  const { peakTorque: torque, peakForce: force, holdingTorque, cases = [] } = load;
  if ((torque ?? force) !== undefined) {
    const field = torque === undefined ? "load.peakForce" : "load.peakTorque";
    yield { name: "peak", kind: "peak", lasting: cyclic, field, figures: { torque, force } };
  }
  // A holding torque of zero says nothing of the peak.
  if (holdingTorque)
    yield {
      name: "holding",
      kind: "holding",
      lasting: false,
      field: "load.holdingTorque",
      figures: { torque: holdingTorque },
    };
  if (canRunBack(design) && load.mass !== undefined) {
    // Friction is not relied on to hold any of it.
    const figures = { force: (load.force ?? 0) + weightAlong(load.mass, load.incline ?? 0) };
    yield { name: "weight held", kind: "holding", lasting: true, field: "load.incline", figures };
  }
  for (const [index, figures] of cases.entries()) {
    const { name, kind = "running" } = figures;
    yield { name, kind, lasting: kind !== "peak" || cyclic, field: `load.cases[${index}]`, figures };
  }
}

/** Every load case but the main running one. */
export function furtherPoints(design: Design): OperatingPoint[] {
  const forward = Array.from(forwardPoints(design), (point) => ({ ...point, reversed: false }));
  const turned = design.load?.reversing ? [mainPoint(design), ...forward] : [];
  return [...forward, ...turned.map((point) => ({ ...point, name: `${point.name}, in reverse`, reversed: true }))];
}
