import { type Checked, check as checkDesign, invalid, type Settings, validOrThrow } from "./check.js";
import { loadRuleset } from "./engine/load/config.js";
import type { ConfigChain } from "./engine/load/config-file.js";
import { PROFILES } from "./engine/load/profiles.js";
import type { DesignInput } from "./generated/design-input.js";
import type { DesignResult, Profile } from "./generated/result.js";
import { InvalidInput } from "./input/problem.js";
import { gateOptions, type OptionKinds, oneOf, refuseBadOptions } from "./options.js";
import { FORMATS, reportIn, written } from "./report/formats/formats.js";
import { REPAIR_LIMITS, type RepairLimits, type Sizing, type Suggestions } from "./search/types.js";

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
export type { Candidate, Sizing, Suggestion, Suggestions } from "./search/types.js";

export interface CheckOptions {
  /** The name that the result gives the design. Its extension tells JSON from YAML. */
  file?: string;
  /** The least severity that fails a design. Default: `error`. */
  failOn?: "error" | "warning" | "advice";
  /** The units of the messages; `values` are always metric. Default: those that the design mostly uses. */
  units?: "metric" | "imperial";
  /** An open or stale review item makes the verdict `incomplete`. */
  requireSignoff?: boolean;
  /** The path of a config, which only Node can read. The library looks for none by itself. */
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
  return (await checkedWith(design, options, CHECK_OPTIONS)).result;
}

export interface ReportOptions extends CheckOptions {
  /** Default: `html`. */
  format?: "text" | "json" | "html" | "markdown" | "csv" | "sarif" | "junit" | "dxf" | "svg";
}

/**
 * Checks one design, and writes its report as the command does. Bad input does not throw: the result is `invalid`, and
 * the text is the report that says why. Where there can be none, as for an unknown format or a drawing, it is empty.
 */
export async function report(
  design: DesignInput | string | Uint8Array,
  options: ReportOptions = {},
): Promise<{ result: DesignResult; text: string }> {
  try {
    const format = oneOf("format", options?.format, FORMATS) ?? "html";
    const checked = await checkedWith(design, options, { ...CHECK_OPTIONS, format: "text" });
    if (!checked.examination && (format === "dxf" || format === "svg")) return { result: checked.result, text: "" };
    return { result: checked.result, text: await written(await reportIn(format), [checked]) };
  } catch (error) {
    return { result: refused(error, options).result, text: "" };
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
    const checked = validOrThrow(await checkDesign(design, { ...(await settingsOf(options)), requireSignoff: false }));
    return await (await import("./suggest/suggest.js")).suggest(checked, options);
  } catch (error) {
    return {
      outcome: "invalid",
      verdict: "invalid",
      suggestions: [],
      obstacles: [],
      errors: refused(error, options).result.errors,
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
    return (await (await import("./size/size.js")).size(brief, await settingsOf(options))).result;
  } catch (error) {
    return { outcome: "invalid", candidates: [], obstacles: [], errors: refused(error, options).result.errors };
  }
}

/** The options themselves may be what is wrong. */
function refused(error: unknown, options: CheckOptions | null): Checked {
  return invalid(error, typeof options?.file === "string" ? { file: options.file } : {});
}

async function checkedWith(
  design: unknown,
  options: CheckOptions,
  kinds: OptionKinds<Record<string, unknown>>,
): Promise<Checked> {
  try {
    refuseBadOptions(options, kinds);
    return await checkDesign(design, await settingsOf(options));
  } catch (error) {
    return refused(error, options);
  }
}

async function configAt(path: string): Promise<ConfigChain> {
  // In a browser's bundle this module is empty, as "browser" in package.json asks.
  const { readConfig } = await import("./disk/config-files.js");
  if (!readConfig) throw InvalidInput.because("The option config names a file, which only Node can read.");
  return readConfig(path);
}

async function settingsOf({ file, failOn, units, requireSignoff, config, profile }: CheckOptions): Promise<Settings> {
  return {
    file,
    requireSignoff,
    ...gateOptions({ failOn, units }),
    ruleset: loadRuleset(config === undefined ? [] : await configAt(config), oneOf("profile", profile, PROFILES)),
  };
}
