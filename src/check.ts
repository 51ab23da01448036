import { fingerprintOf } from "./design/fingerprint.js";
import { readDesign } from "./design/read-design.js";
import { builtInRuleset, driveFor, type Ruleset } from "./engine/load/ruleset.js";
import { approvalProblems } from "./engine/result/approvals.js";
import { assumptionsOf } from "./engine/result/assumptions.js";
import { judge } from "./engine/result/judgement.js";
import { valuesOf } from "./engine/result/values.js";
import type { Gate } from "./engine/result/verdict.js";
import type { Outcome } from "./engine/run/evaluate.js";
import type { Drive } from "./facts/core/drive.js";
import type { ParsedDesign } from "./facts/core/parsed-design.js";
import type { Machine, MachineDrive } from "./generated/machine.js";
import type { DesignResult, Profile, TableResult } from "./generated/result.js";
import { isMachine, isTable } from "./input/kinds.js";
import { MAX_TABLE_BYTES, mostBytesOf } from "./input/limits.js";
import { InvalidInput } from "./input/problem.js";
import { isUnparsed, parseDocument, readText } from "./input/text/document.js";
import type { Document } from "./input/text/tree.js";
import type { UnitSystem } from "./input/units/units.js";

export interface Settings extends Gate {
  file?: string;
  units?: UnitSystem;
  ruleset?: Ruleset;
  /** For a design that stands inside a machine: the id of its drive. */
  drive?: string;
  /**
   * Checks a design that a machine names, and throws `InvalidInput` if there is none. Without it, the input must be a
   * design.
   */
  designAt?: (file: string) => Promise<Checked>;
  /** The input is a table, whatever its name and its text. */
  asTable?: boolean;
  /** A part of a design, which fills in what a table's rows leave out. */
  defaults?: { file?: string; content: unknown };
}

const NOT_A_DESIGN = "This is a machine, and one design is needed here. Name the design of one of its drives.";
const A_TABLE =
  "This is a table of drives, and one design is needed here. Open its row in the web page, and download that design.";
export const NO_TABLE = "Defaults fill in the rows of a table, and none of the inputs is a table. Leave them out.";

/** What lies behind a valid design's result, from which reports draw their figures. */
export interface Examination {
  drive: Drive;
  /** The drive for the fitter's figures. It has the advised tension where the stated one should not be set. */
  toSet: Drive;
  outcomes: Outcome[];
  ruleset: Ruleset;
  system: UnitSystem;
}

/** A drive of a machine. It has no check if its design could not be read. */
export type CheckedDrive = MachineDrive & { checked?: Checked };

/** What lies behind a machine's result. An invalid machine has as much as could be read. */
export interface MachineExamination extends Pick<Examination, "outcomes" | "ruleset" | "system"> {
  stated?: Machine;
  drives: CheckedDrive[];
  /** The drives that another turns, each at its place. */
  stages: Drive[];
}

export interface Checked {
  result: DesignResult;
  gate: Gate;
  /** For a valid design. */
  examination?: Examination;
  /** For a machine. */
  machine?: MachineExamination;
  /** For a table. Its own result only says that it is no design, so that it cannot pass for one. */
  rows?: AsyncIterable<Checked> & { table: TableResult };
  /** For a row of a table: the design that it makes, if any, and the defaults in that, in words. */
  inTable?: { table: TableResult; design?: object; defaults: string[] };
  /** For a design that was checked with a valid machine, whose pages then hold its questions and its parts. */
  partOf?: Pick<DesignResult, "file" | "name" | "revision">;
  /** The profile, where it has been found that there is no pass without it. */
  passesOnlyUnder?: Profile;
}

/** The rules and units in force, for a design or a machine. */
export const basisOf = ({ examination, machine }: Checked) => examination ?? machine;

/** The result for input that could not be read. Any other error is a fault of ours, and is thrown on. */
export function invalid(error: unknown, { file, drive }: Settings): Checked {
  if (!(error instanceof InvalidInput)) throw error;
  const result: DesignResult = {
    ...(file && { file }),
    ...(drive && { drive }),
    verdict: "invalid",
    findings: [],
    values: {},
    assumptions: [],
    notChecked: [],
    notices: [],
    errors: error.errors,
  };
  return { result, gate: {} };
}

type Judged = Omit<DesignResult, "file" | "drive" | "name" | "revision">;

/** The result for a valid design or machine, with the terms on which it was judged. */
export function resultUnder(
  ruleset: Ruleset,
  { file, drive, failOn = "error", requireSignoff }: Settings,
  { name, revision }: Pick<Machine, "name" | "revision">,
  { verdict, passesUnder, fingerprint, signatures, ...lists }: Judged,
): Checked {
  const result: DesignResult = {
    ...(file && { file }),
    ...(drive && { drive }),
    ...(name && { name }),
    ...(revision !== undefined && { revision: String(revision) }),
    verdict,
    failOn,
    profile: ruleset.profile,
    ...(passesUnder && { passesUnder }),
    fingerprint,
    ruleset: ruleset.digest,
    ...lists,
    ...(signatures && { signatures }),
    ...(ruleset.shippedChanges.length > 0 && { shippedChanges: ruleset.shippedChanges }),
    ...(ruleset.config && { config: ruleset.config }),
  };
  return { result, gate: { failOn, requireSignoff } };
}

async function examine(parsed: ParsedDesign, ruleset: Ruleset, settings: Settings): Promise<Checked> {
  const system = settings.units ?? parsed.system;
  const drive = driveFor(parsed, ruleset);
  const fingerprint = fingerprintOf(parsed);
  const { outcomes, toSet, findings, ...judgement } = await judge(drive, {
    ruleset,
    gate: settings,
    system,
    fingerprint,
  });
  const figures = { findings, values: valuesOf(drive), assumptions: assumptionsOf(drive, system) };
  const { result, gate } = resultUnder(ruleset, settings, parsed.design, { fingerprint, ...figures, ...judgement });
  return { result, gate, examination: { drive, toSet, outcomes, ruleset, system } };
}

export async function checkDesign(document: Document, settings: Settings): Promise<Checked> {
  const ruleset = settings.ruleset ?? builtInRuleset();
  try {
    if (isMachine(document.value)) throw InvalidInput.because(NOT_A_DESIGN);
    const parsed = readDesign(document, ruleset.catalogue, (design) => approvalProblems(design, ruleset));
    return await examine(parsed, ruleset, settings);
  } catch (error) {
    return invalid(error, settings);
  }
}

/**
 * Checks one design, machine or table: bytes, text or a parsed object. The command line, the server and the library all
 * call this.
 */
export async function check(input: unknown, settings: Settings = {}): Promise<Checked> {
  const ruleset = settings.ruleset ?? builtInRuleset();
  try {
    const mostBytes = settings.asTable ? MAX_TABLE_BYTES : mostBytesOf(settings.file);
    const decoded = isUnparsed(input) ? readText(input, mostBytes) : undefined;
    if (decoded && (settings.asTable || isTable(decoded.text, settings.file))) {
      const rows = await (await import("./spreadsheet/check-table.js")).readTable(decoded, settings, ruleset);
      return { ...invalid(InvalidInput.because(A_TABLE), settings), rows };
    }
    const document = await parseDocument(decoded?.text ?? input, settings.file);
    const checked =
      settings.designAt && isMachine(document.value, settings.file)
        ? await (await import("./machine/check-machine.js")).checkMachine(document, settings, ruleset)
        : await checkDesign(document, settings);
    if (decoded?.assumed && !checked.result.errors)
      checked.result.assumptions.unshift({ field: "encoding", message: decoded.assumed });
    return checked;
  } catch (error) {
    return invalid(error, settings);
  }
}

/** Where a table's rows cannot be used, it is only an input that is no design. */
export const asOneDesign = ({ rows: _rows, ...checked }: Checked): Checked => checked;

export const designsOf = ({ machine }: Checked): Checked[] =>
  machine?.drives.flatMap(({ checked }) => checked ?? []) ?? [];

export type Valid = Required<Pick<Checked, "result" | "gate" | "examination">>;

/** For a command that can do nothing with invalid input. A machine's errors come with those of its designs. */
export function refuseInvalid(checked: Checked): Checked {
  const errors = [...new Set(designsOf(checked)), checked].flatMap(({ result: { file, errors = [] } }) =>
    errors.map((error) => ({ file, ...error })),
  );
  if (errors.length) throw new InvalidInput(errors);
  return checked;
}

export function validOrThrow(checked: Checked): Valid {
  if (checked.machine) throw InvalidInput.because(NOT_A_DESIGN, checked.result.file);
  return refuseInvalid(checked) as Valid;
}
