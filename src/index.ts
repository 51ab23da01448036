import { check as checkDesign, invalid, validOrThrow } from "./check.js";
import { loadRuleset } from "./engine/load/config.js";
import { PROFILES } from "./engine/load/profiles.js";
import type { DesignInput } from "./generated/design-input.js";
import type { DesignResult, Profile } from "./generated/result.js";
import { gateOptions, type OptionKinds, oneOf, refuseBadOptions } from "./options.js";
import { REPAIR_LIMITS, type RepairLimits, type Sizing, type Suggestions } from "./suggest/types.js";

export type { DesignInput as Design } from "./generated/design-input.js";
export type {
  DesignResult,
  Finding,
  InputError,
  Profile,
  Quantity,
  Result,
  Severity,
  Status,
  Verdict,
} from "./generated/result.js";
export type { Candidate, Sizing, Suggestion, Suggestions } from "./suggest/types.js";

export interface CheckOptions {
  /** The name that the result gives the design. Its extension tells JSON from YAML. */
  file?: string;
  /** The least severity that fails a design. Default: `error`. */
  failOn?: "error" | "warning" | "advice";
  /** The units of the messages; `values` are always metric. Default: those that the design mostly uses. */
  units?: "metric" | "imperial";
  /** An open or stale review item makes the verdict `incomplete`. */
  requireSignoff?: boolean;
  /** The path of a config. The library looks for none by itself. */
  config?: string;
  /** The limits to judge by, unless the config names its own. Default: `standard`. */
  profile?: Profile;
}

const SIZE_OPTIONS: OptionKinds<SizeOptions> = {
  file: "text",
  failOn: "text",
  units: "text",
  config: "text",
  profile: "text",
};
const CHECK_OPTIONS: OptionKinds<CheckOptions> = { ...SIZE_OPTIONS, requireSignoff: "true or false" };
const SUGGEST_OPTIONS: OptionKinds<CheckOptions> = {
  ...CHECK_OPTIONS,
  ...Object.fromEntries(REPAIR_LIMITS.map((name) => [name, name === "lock" ? "a list of texts" : "a quantity"])),
};

/**
 * Checks one design, given as an object, as JSON or YAML text, or as a file's bytes.
 * Bad input does not throw: it gives the verdict `invalid`, with `errors`.
 */
export async function check(
  design: DesignInput | string | Uint8Array,
  options: CheckOptions = {},
): Promise<DesignResult> {
  try {
    refuseBadOptions(options, CHECK_OPTIONS);
    return (await checkDesign(design, settingsOf(options))).result;
  } catch (error) {
    return refused(error, options);
  }
}

export type SuggestOptions = Omit<CheckOptions, "requireSignoff"> & RepairLimits;

/** Finds up to three repairs that pass, smallest change first. Bad input gives the outcome `invalid`, with `errors`. */
export async function suggest(
  design: DesignInput | string | Uint8Array,
  options: SuggestOptions = {},
): Promise<Suggestions> {
  try {
    refuseBadOptions(options, SUGGEST_OPTIONS);
    const checked = validOrThrow(await checkDesign(design, { ...settingsOf(options), requireSignoff: false }));
    return await (await import("./suggest/suggest.js")).suggest(checked, options);
  } catch (error) {
    return {
      outcome: "invalid",
      verdict: "invalid",
      suggestions: [],
      obstacles: [],
      errors: refused(error, options).errors,
    };
  }
}

export type SizeOptions = Omit<CheckOptions, "requireSignoff">;

/** A design without its pulleys. Without a belt, it asks for a timing belt. */
export type Brief = Omit<DesignInput, "belt" | "pulleys"> & { belt?: Partial<DesignInput["belt"]> };

/** Answers a brief with up to five designs that pass, best first. Bad input gives the outcome `invalid`, with `errors`. */
export async function size(brief: Brief | string | Uint8Array, options: SizeOptions = {}): Promise<Sizing> {
  try {
    refuseBadOptions(options, SIZE_OPTIONS);
    return (await (await import("./suggest/size/size.js")).size(brief, settingsOf(options))).result;
  } catch (error) {
    return { outcome: "invalid", candidates: [], obstacles: [], errors: refused(error, options).errors };
  }
}

/** The options themselves may be what is wrong. */
function refused(error: unknown, options: CheckOptions | null): DesignResult {
  return invalid(error, typeof options?.file === "string" ? { file: options.file } : {}).result;
}

function settingsOf({ file, failOn, units, requireSignoff, config, profile }: CheckOptions) {
  return {
    file,
    requireSignoff,
    ...gateOptions({ failOn, units }),
    ruleset: loadRuleset(config, oneOf("profile", profile, PROFILES)),
  };
}
