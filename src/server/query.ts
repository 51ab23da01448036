import type { Request } from "express";
import { PROFILES } from "../engine/load/profiles.js";
import type { Profile } from "../generated/result.js";
import { didYouMean } from "../input/nearest.js";
import { quote } from "../input/problem.js";
import { gateOptions, oneOf } from "../options.js";
import type { Choices } from "../page/checker.js";
import { REPAIR_LIMITS, type RepairLimits } from "../search/types.js";
import { HttpError } from "./http-error.js";

export const SETTINGS = ["profile", "failOn", "units"];
export const CHECK_PARAMETERS = ["format", ...SETTINGS, "requireSignoff"];
const SINGLE_LIMITS: string[] = REPAIR_LIMITS.filter((name) => name !== "lock");
export const SUGGEST_PARAMETERS = [...SETTINGS, ...REPAIR_LIMITS];

export const searchOf = ({ url }: Request): URLSearchParams =>
  new URLSearchParams(url.includes("?") ? url.slice(url.indexOf("?")) : "");

/** The query, which may hold only these parameters: a mistyped `failOn` must not pass for none. */
export function queryOf(request: Request, allowed: string[]): URLSearchParams {
  const query = searchOf(request);
  for (const name of query.keys()) {
    if (!allowed.includes(name))
      throw new HttpError(400, `Unknown parameter ${quote(name)}.${didYouMean(name, allowed)}`);
    if (!["lock", "field"].includes(name) && query.getAll(name).length > 1)
      throw new HttpError(400, `The parameter ${name} is repeated.`);
  }
  return query;
}

/** From a query or from a form. */
export function choicesIn(stated: (name: string) => string | undefined): Choices {
  return {
    ...gateOptions({ failOn: stated("failOn"), units: stated("units") }),
    profile: oneOf("profile", stated("profile"), PROFILES),
    requireSignoff: oneOf("requireSignoff", stated("requireSignoff"), ["true", "false"]) === "true",
  };
}

export const settingsIn = (query: URLSearchParams): Choices => choicesIn((name) => query.get(name) ?? undefined);

export const profileIn = (query: URLSearchParams): Profile | undefined => settingsIn(query).profile;

export function limitsIn(query: URLSearchParams): RepairLimits {
  return {
    ...Object.fromEntries([...query].filter(([name]) => SINGLE_LIMITS.includes(name))),
    lock: query.getAll("lock"),
  };
}
