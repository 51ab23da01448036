import plan from "../../templates/web/form.json" with { type: "json" };
import type { FormPlan } from "./plan.js";

export const PLAN = plan as unknown as FormPlan;
export const GROUPS = PLAN.sections.flatMap(({ groups }) => groups);
