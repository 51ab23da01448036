import {
  type Checked,
  check as checkDesign,
  designsOf,
  invalid,
  NO_TABLE,
  type Settings,
  validOrThrow,
} from "./check.js";
import { loadRuleset } from "./engine/load/config.js";
import type { ConfigChain } from "./engine/load/config-file.js";
import { PROFILES } from "./engine/load/profiles.js";
import { worstVerdict } from "./engine/result/verdict.js";
import type { DesignInput } from "./generated/design-input.js";
import type { MachineInput } from "./generated/machine-input.js";
import type { DesignResult, DriveResult, Profile, TableResult } from "./generated/result.js";
import { InvalidInput } from "./input/problem.js";
import { designAmong } from "./machine/given-designs.js";
import { gateOptions, type OptionKinds, oneOf, refuseBadOptions } from "./options.js";
import { FORMATS, reportIn, written } from "./report/formats/formats.js";
import { type Margins, REPAIR_LIMITS, type RepairLimits, type Sizing, type Suggestions } from "./search/types.js";

export type { DesignInput as Design } from "./generated/design-input.js";
export type { MachineInput as Machine } from "./generated/machine-input.js";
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
export type { Candidate, Margins, Sizing, Suggestion, Suggestions } from "./search/types.js";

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
  /** For a machine: its designs, each under the `file` that the machine names. The library reads none from a disk. */
  designs?: Record<string, DesignInput | string | Uint8Array>;
  /** For a table: a part of a design, as an object, text or bytes, which fills in what its rows leave out. */
  defaults?: object | string;
}

/** A machine's result, as in `machines`, with the result of each of its designs. */
export type MachineResult = DesignResult & { drives: DriveResult[]; designs: DesignResult[] };

/** A table's result: the worst verdict of its rows, and each row's result in `designs`. */
type OfTable = Pick<TableResult, "rows" | "notes">;
type AnyResult = DesignResult & Partial<MachineResult & OfTable>;

type Input = DesignInput | MachineInput | string | Uint8Array;

const SIZE_OPTIONS: OptionKinds<SizeOptions> = {
  file: "text",
  failOn: "text",
  units: "text",
  config: "text",
  profile: "text",
};
const CHECK_OPTIONS: OptionKinds<CheckOptions> = {
  ...SIZE_OPTIONS,
  requireSignoff: "true or false",
  designs: "an object",
  defaults: "an object or text",
};
const SUGGEST_OPTIONS: OptionKinds<Omit<CheckOptions, "designs" | "defaults">> = {
  ...SIZE_OPTIONS,
  requireSignoff: "true or false",
  ...Object.fromEntries(REPAIR_LIMITS.map((name) => [name, name === "lock" ? "a list of texts" : "a quantity"])),
};

/**
 * Checks one design, machine or table of drives, given as an object, as JSON, YAML or CSV text, or as a file's bytes.
 * Bad input does not throw: it gives the verdict `invalid`, with `errors`.
 */
export async function check(machine: MachineInput, options?: CheckOptions): Promise<MachineResult>;
export async function check(design: Input, options?: CheckOptions): Promise<AnyResult>;
export async function check(design: Input, options: CheckOptions = {}): Promise<DesignResult> {
  const [checked, rows] = [await checkedWith(design, options, CHECK_OPTIONS), [] as DesignResult[]];
  for await (const { result } of checked.rows ?? []) rows.push(result);
  return resultFor(checked, rows);
}

function resultFor(checked: Checked, rows: DesignResult[]): AnyResult {
  if (checked.rows) {
    const { errors: _notOneDesign, ...empty } = checked.result;
    return {
      ...empty,
      ...checked.rows.table,
      verdict: worstVerdict(rows.map(({ verdict }) => verdict)),
      designs: rows,
    };
  }
  const designs = [...new Set(designsOf(checked))].map(({ result }) => result);
  return checked.machine ? { ...checked.result, designs } : checked.result;
}

export interface ReportOptions extends CheckOptions {
  /** Default: `html`. */
  format?:
    | "text"
    | "json"
    | "html"
    | "markdown"
    | "csv"
    | "sarif"
    | "junit"
    | "dxf"
    | "svg"
    | "summary"
    | "parts"
    | "cards";
}

/**
 * Checks one design, machine or table, and writes its report as the command does. Bad input does not throw: the result is `invalid`, and
 * the text is the report that says why. Where there can be none, as for an unknown format or a drawing, it is empty.
 */
export async function report(design: Input, options: ReportOptions = {}): Promise<{ result: AnyResult; text: string }> {
  try {
    const format = oneOf("format", options?.format, FORMATS) ?? "html";
    const checked = await checkedWith(design, options, { ...CHECK_OPTIONS, format: "text" });
    if (!checked.examination && (format === "dxf" || format === "svg"))
      return { result: checked.rows ? checked.result : resultFor(checked, []), text: "" };
    const listed: DesignResult[] = [];
    const text = await written(await reportIn(format), [checked], ({ result }) => listed.push(result));
    return { result: resultFor(checked, listed), text };
  } catch (error) {
    return { result: refused(error, options).result, text: "" };
  }
}

export type SuggestOptions = Omit<CheckOptions, "requireSignoff" | "designs" | "defaults"> & RepairLimits;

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

export interface MarginOptions extends SizeOptions {
  /** Further quantities to move, such as `layout.misalignment` or `pulleys.table.inertia`. */
  fields?: string[];
}

/** Finds how far each input can move before the verdict changes. Bad input gives the outcome `invalid`, with `errors`. */
export async function margins(
  design: DesignInput | string | Uint8Array,
  options: MarginOptions = {},
): Promise<Margins> {
  try {
    refuseBadOptions(options, { ...SIZE_OPTIONS, fields: "a list of texts" });
    const checked = validOrThrow(await checkDesign(design, await settingsOf(options)));
    return await (await import("./margins/margins.js")).findMargins(checked, options.fields);
  } catch (error) {
    return {
      outcome: "invalid",
      verdict: "invalid",
      margins: [],
      notes: [],
      errors: refused(error, options).result.errors,
    };
  }
}

export type SizeOptions = Omit<CheckOptions, "requireSignoff" | "designs" | "defaults">;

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
    const settings = await settingsOf(options);
    const given = Object.entries(options.designs ?? {}).map(([file, content]) => ({ file, content }));
    const designAt = designAmong(given, ({ file, content }) => checkDesign(content, { ...settings, file }));
    const defaults = options.defaults === undefined ? undefined : { content: options.defaults };
    const checked = await checkDesign(design, { ...settings, designAt, defaults });
    if (defaults && !checked.rows && !checked.result.errors) throw InvalidInput.because(NO_TABLE);
    return checked;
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
