import data from "../../templates/web/starters.json" with { type: "json" };
import type { DesignInput } from "../generated/design-input.js";
import { patched } from "../input/paths.js";
import type { UnitSystem } from "../input/units/units.js";

export type Starter = keyof typeof data;
type NamedDesign = DesignInput & { name: string };

const STARTERS: Record<Starter, { design: object; imperial?: Record<string, unknown> }> = data;

/** What a new design begins with. Each of its figures is a placeholder, or it would pass for the user's own. */
export function starterDesign(starter: Starter, system: UnitSystem): NamedDesign {
  const { design, imperial = {} } = STARTERS[starter];
  return patched({ schemaVersion: 1, ...design }, system === "imperial" ? imperial : {}) as NamedDesign;
}
