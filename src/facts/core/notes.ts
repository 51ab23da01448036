import drive from "../../../templates/notes/drive.json" with { type: "json" };
import frictionBelts from "../../../templates/notes/friction-belts.json" with { type: "json" };
import metal from "../../../templates/notes/metal.json" with { type: "json" };
import requirements from "../../../templates/notes/requirements.json" with { type: "json" };
import routine from "../../../templates/notes/routine.json" with { type: "json" };
import sections from "../../../templates/notes/sections.json" with { type: "json" };

/** The wording of each estimate that a fact may make, and of each reason why one may be unknown. */
export const ASSUMPTIONS = {
  ...drive.assumptions,
  ...sections.assumptions,
  ...requirements.assumptions,
  ...metal.assumptions,
  ...frictionBelts.assumptions,
};
export const GAPS = { ...drive.gaps, ...sections.gaps, ...requirements.gaps, ...metal.gaps, ...frictionBelts.gaps };
export const ROUTINE = routine;

export type AssumptionId = keyof typeof ASSUMPTIONS;
export type RoutineId = keyof typeof ROUTINE;
export type GapId = keyof typeof GAPS;

export function bothMeanings(written: string): string {
  const [digits = "", unit] = written.split(" ");
  // A fourth decimal cannot be taken for thousands.
  const decimal = digits.endsWith("0") ? Number(digits) : `${digits}0`;
  return GAPS.twoMeanings
    .replace("WRITTEN", written)
    .replace("THOUSANDS", `${digits.replace(".", "")} ${unit}`)
    .replace("DECIMAL", `${decimal} ${unit}`);
}
