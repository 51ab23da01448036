import type { Design } from "../../generated/design.js";

type StatedCase = NonNullable<NonNullable<Design["load"]>["cases"]>[number];

export type CaseKind = NonNullable<StatedCase["kind"]>;

export const CASE_KINDS: readonly CaseKind[] = ["running", "peak", "holding"];

/** One load case as the design states it. */
export interface OperatingPoint {
  name: string;
  kind: CaseKind;
  reversed: boolean;
  /** Where it is stated: `load`, one field of it, or an entry of `load.cases`. */
  field: string;
  figures: Omit<StatedCase, "name" | "kind">;
}

export const MAIN_CASE = "running";

export function mainPoint({ load = {} }: Design): OperatingPoint {
  return { name: MAIN_CASE, kind: "running", reversed: false, field: "load", figures: load };
}

/** Stands in where a rule judges a peak and the design has none, so that the rule can ask for it. */
export const UNSTATED_PEAK: OperatingPoint = {
  name: "peak",
  kind: "peak",
  reversed: false,
  field: "load.peakTorque",
  figures: {},
};

function* forwardPoints({ load = {} }: Design): Iterable<Omit<OperatingPoint, "reversed">> {
  const { peakTorque: torque, peakForce: force, holdingTorque, cases = [] } = load;
  if ((torque ?? force) !== undefined) {
    const field = torque === undefined ? "load.peakForce" : "load.peakTorque";
    yield { name: "peak", kind: "peak", field, figures: { torque, force } };
  }
  // A holding torque of zero says nothing of the peak.
  if (holdingTorque)
    yield { name: "holding", kind: "holding", field: "load.holdingTorque", figures: { torque: holdingTorque } };
  for (const [index, figures] of cases.entries())
    yield { name: figures.name, kind: figures.kind ?? "running", field: `load.cases[${index}]`, figures };
}

/** Every load case but the main running one. */
export function furtherPoints(design: Design): OperatingPoint[] {
  const forward = Array.from(forwardPoints(design), (point) => ({ ...point, reversed: false }));
  const turned = design.load?.reversing ? [mainPoint(design), ...forward] : [];
  return [...forward, ...turned.map((point) => ({ ...point, name: `${point.name}, in reverse`, reversed: true }))];
}
