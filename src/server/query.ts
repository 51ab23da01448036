import type { Request } from "express";
import type { Settings } from "../check.js";
import { gateOptions, oneOf } from "../options.js";
import { didYouMean } from "../spec/nearest.js";
import { quote } from "../spec/problem.js";
import { REPAIR_LIMITS, type RepairLimits } from "../suggest/types.js";
import { HttpError } from "./http-error.js";

export const CHECK_PARAMETERS = ["failOn", "units", "requireSignoff"];
const SINGLE_LIMITS: string[] = REPAIR_LIMITS.filter((name) => name !== "lock");
export const SUGGEST_PARAMETERS = ["failOn", "units", ...REPAIR_LIMITS];

/** The query, which may hold only these parameters: a mistyped `failOn` must not pass for none. */
export function queryOf({ url }: Request, allowed: string[]): URLSearchParams {
  const query = new URLSearchParams(url.includes("?") ? url.slice(url.indexOf("?")) : "");
  for (const name of query.keys()) {
    if (!allowed.includes(name))
      throw new HttpError(400, `Unknown parameter ${quote(name)}.${didYouMean(name, allowed)}`);
    if (name !== "lock" && query.getAll(name).length > 1)
      throw new HttpError(400, `The parameter ${name} is repeated.`);
  }
  return query;
}

export function settingsIn(query: URLSearchParams): Settings {
  const { failOn, units, requireSignoff } = Object.fromEntries(query);
  return {
    ...gateOptions({ failOn, units }),
    requireSignoff: oneOf("requireSignoff", requireSignoff, ["true", "false"]) === "true",
  };
}

export function limitsIn(query: URLSearchParams): RepairLimits {
  return {
    ...Object.fromEntries([...query].filter(([name]) => SINGLE_LIMITS.includes(name))),
    lock: query.getAll("lock"),
  };
}
