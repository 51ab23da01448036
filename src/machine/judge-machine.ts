import type { CheckedDrive, MachineExamination } from "../check.js";
import { expiryDate } from "../clock.js";
import { digest } from "../design/fingerprint.js";
import { rulesFor } from "../engine/load/ruleset.js";
import { applySignoffs, applyWaivers, reopenUnjudged } from "../engine/result/approvals.js";
import { markCauses } from "../engine/result/causes.js";
import { findingOf, type Judged } from "../engine/result/findings.js";
import { type Approved, WHOLE_MACHINE } from "../engine/result/notices.js";
import { type Gate, verdictOf, worstFirst, worstVerdict } from "../engine/result/verdict.js";
import { evaluate, type Outcome } from "../engine/run/evaluate.js";
import { driveOf } from "../facts/core/fact.js";
import type { Finding } from "../generated/result.js";
import { formatPath } from "../input/paths.js";
import type { SourceMap } from "../input/text/source-map.js";

/** Stored sign-offs hold this, so it must give the same for the same machine in every release. */
function fingerprintOf(drives: CheckedDrive[]): string {
  const lines = drives.map(({ id, checked, drivenBy }) => {
    const link = drivenBy && [drivenBy.drive, drivenBy.pulley, Number((drivenBy.otherTorque ?? 0).toPrecision(9))];
    return JSON.stringify([id, checked?.result.fingerprint, link]);
  });
  return digest(lines.sort().join("\n"));
}

/** Applies the machine's sign-offs to its own review items, and to those of its designs that are still open. */
function signOff(own: Finding[], drives: CheckedDrive[], approved: Approved, fingerprint: string) {
  const items = drives.flatMap(({ id, checked }) =>
    (checked?.result.findings ?? [])
      .filter(({ status }) => status === "review" || status === "signed-off")
      .map((item) => ({ item, asked: { ...item, subject: id, status: "review", signoff: undefined } as Finding })),
  );
  const signed = applySignoffs([...own, ...items.map(({ asked }) => asked)], approved, fingerprint);
  for (const { item } of items) {
    // Several drives may share one design, and its item is answered only if it is for all of them.
    const answers = items.flatMap((each) => (each.item === item ? each.asked : []));
    const { status, signoff } = answers.find((answer) => answer.status === "review") ?? (answers[0] as Finding);
    if (item.status === "review" && signoff) Object.assign(item, { status, signoff });
  }
  for (const { result, gate } of drives.flatMap(({ checked }) => checked ?? []))
    result.verdict = verdictOf(result.findings.sort(worstFirst), gate);
  return signed;
}

/** Runs the rules on each stage, and goes by way of the machine's waivers and sign-offs to its verdict. */
export async function judgeMachine(machine: MachineExamination, map: SourceMap, gate: Gate) {
  const { stated, drives, stages, ruleset, system } = machine;
  const worded = (outcome: Outcome): Finding => {
    const subject = driveOf(outcome.subject).stage?.id;
    const finding = { ...findingOf(outcome, system), subject };
    if (finding.status === "pass") return finding;
    const path = ["drives", drives.findIndex(({ id }) => id === subject), "drivenBy"];
    const { line: _line, column: _column, ...rest } = finding;
    return { ...rest, field: formatPath(path), ...map.locate(path) };
  };
  const judged: Judged[] = [];
  for (const stage of stages) {
    for (const outcome of (await evaluate(stage, rulesFor(stage.design, ruleset, true))).outcomes) {
      for (const each of [outcome, ...outcome.others])
        each.needs = each.needs.map((need) => ({ drive: stage.stage?.id, ...need }));
      judged.push({ outcome, finding: worded(outcome) });
    }
  }
  const approved: Approved = { design: stated ?? {}, map, system, noun: WHOLE_MACHINE };
  const ofWaivers = applyWaivers(judged, approved, expiryDate(), { requireBounds: ruleset.requireWaiverBounds });
  reopenUnjudged(judged, worded);
  const findings = judged.map(({ finding }) => finding);
  const fingerprint = fingerprintOf(drives);
  const { notices, signatures } = signOff(findings, drives, approved, fingerprint);
  markCauses(findings.sort(worstFirst), ruleset.rules);
  return {
    verdict: worstVerdict([
      verdictOf(findings, gate),
      ...drives.flatMap(({ checked }) => checked?.result.verdict ?? []),
    ]),
    fingerprint,
    findings,
    notices: [...ofWaivers, ...notices],
    signatures: signatures.length ? signatures : undefined,
    outcomes: judged.map(({ outcome }) => outcome),
  };
}
