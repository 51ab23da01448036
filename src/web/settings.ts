import { gateOptions, oneOf } from "../options.js";
import type { DesignSettings } from "../page/types.js";
import { byId } from "./dom.js";
import { MODEL } from "./model.js";

/** The profile, the failing severity and the units, which belong to one design. */

export const SETTINGS = ["profile", "failOn", "units"] as const;

/** What is not stated is the default. Throws `InvalidInput` for a value that is not one of the choices. */
export function settingsFrom(stated: Record<string, unknown> = {}): DesignSettings {
  const { failOn = "error", units } = gateOptions({ failOn: stated.failOn, units: stated.units || undefined });
  const asked = oneOf("profile", stated.profile, MODEL.profiles);
  const profile = (!MODEL.profileIsFixed && asked) || MODEL.profile;
  return { profile, failOn: failOn as DesignSettings["failOn"], ...(units && { units }) };
}

export function settingsOnShow(): DesignSettings {
  return settingsFrom(Object.fromEntries(SETTINGS.map((name) => [name, byId<HTMLSelectElement>(name).value])));
}

export function showSettings(settings: DesignSettings): void {
  for (const name of SETTINGS) byId<HTMLSelectElement>(name).value = settings[name] ?? "";
}
