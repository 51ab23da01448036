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
import type { DesignResult } from "./generated/result.js";
import { InvalidInput } from "./input/problem.js";
import { parseDocument } from "./input/text/document.js";
import type { UnitSystem } from "./input/units/units.js";

export interface Settings extends Gate {
  file?: string;
  units?: UnitSystem;
  ruleset?: Ruleset;
}

/** What lies behind a valid design's result, from which reports draw their figures. */
export interface Examination {
  drive: Drive;
  /** The drive for the fitter's figures. It has the advised tension where the stated one should not be set. */
  toSet: Drive;
  outcomes: Outcome[];
  ruleset: Ruleset;
  system: UnitSystem;
}

export interface Checked {
  result: DesignResult;
  gate: Gate;
  examination?: Examination;
}

/** The result for input that could not be read. Any other error is a fault of ours, and is thrown on. */
export function invalid(error: unknown, { file }: Settings): Checked {
  if (!(error instanceof InvalidInput)) throw error;
  const result: DesignResult = {
    ...(file && { file }),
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

async function examine(parsed: ParsedDesign, ruleset: Ruleset, settings: Settings): Promise<Checked> {
  const { file, failOn = "error", requireSignoff, units: system = parsed.system } = settings;
  const { name, revision } = parsed.design;
  const drive = driveFor(parsed, ruleset);
  const gate = { failOn, requireSignoff };
  const fingerprint = fingerprintOf(parsed);
  const { verdict, passesUnder, findings, notChecked, notices, signatures, outcomes, toSet } = await judge(drive, {
    ruleset,
    gate,
    system,
    fingerprint,
  });
  const result: DesignResult = {
    ...(file && { file }),
    ...(name && { name }),
    ...(revision !== undefined && { revision: String(revision) }),
    verdict,
    failOn,
    profile: ruleset.profile,
    ...(passesUnder && { passesUnder }),
    fingerprint,
    ruleset: ruleset.digest,
    findings,
    values: valuesOf(drive),
    assumptions: assumptionsOf(drive, system),
    notChecked,
    notices,
    ...(signatures && { signatures }),
    ...(ruleset.shippedChanges.length > 0 && { shippedChanges: ruleset.shippedChanges }),
    ...(ruleset.config && { config: ruleset.config }),
  };
  return { result, gate, examination: { drive, toSet, outcomes, ruleset, system } };
}

/** Checks one design: bytes, text or a parsed object. The command line, the server and the library all call this. */
export async function check(input: unknown, settings: Settings = {}): Promise<Checked> {
  const ruleset = settings.ruleset ?? builtInRuleset();
  try {
    const document = await parseDocument(input, settings.file);
    const checked = await examine(
      readDesign(document, ruleset.catalogue, (design) => approvalProblems(design, ruleset)),
      ruleset,
      settings,
    );
    const { assumedEncoding } = document;
    if (assumedEncoding) checked.result.assumptions.unshift({ field: "encoding", message: assumedEncoding });
    return checked;
  } catch (error) {
    return invalid(error, settings);
  }
}

export type Valid = Required<Checked>;

export function validOrThrow(checked: Checked): Valid {
  const { file, errors = [] } = checked.result;
  if (!checked.examination) throw new InvalidInput(errors.map((error) => ({ file, ...error })));
  return checked as Valid;
}
