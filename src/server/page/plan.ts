import { readFileSync } from "node:fs";
import { packagePath } from "../../package-root.js";
import type { FormPlan } from "../../web/form/plan.js";

export const PLAN: FormPlan = JSON.parse(readFileSync(packagePath("templates/web/form.json"), "utf8"));
