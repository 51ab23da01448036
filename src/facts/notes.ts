import notes from "../../templates/notes.json" with { type: "json" };

/** The wording of each estimate that a fact may make, and of each reason why one may be unknown. */
export const { assumptions: ASSUMPTIONS, routine: ROUTINE, gaps: GAPS } = notes;

export type AssumptionId = keyof typeof ASSUMPTIONS;
export type RoutineId = keyof typeof ROUTINE;
export type GapId = keyof typeof GAPS;
