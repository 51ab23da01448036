import type { Design } from "../../generated/design.js";
import type { Finding, Notice, Quantity } from "../../generated/result.js";
import { unknownName } from "../../input/nearest.js";
import { type Problem, quote } from "../../input/problem.js";
import type { UnitSystem } from "../../input/units/units.js";
import type { Ruleset } from "../load/ruleset.js";
import type { Rule } from "../rule.js";
import type { Outcome } from "../run/evaluate.js";
import { boundFor } from "./bound.js";
import type { Judged } from "./findings.js";
import { type Approval, type Approved, noticeOf, type Remark, ruleIdOf, signsWhole, textOf } from "./notices.js";
import {
  boundFault,
  coverageOf,
  type FailedRule,
  otherCase,
  otherComparison,
  withPresentNames,
} from "./waiver-coverage.js";

/** Waivers and sign-offs: what people have decided about a design's findings. */

export function covers(approval: Approval, finding: Pick<Finding, "rule" | "subject">): boolean {
  return (
    ruleIdOf(approval) === finding.rule && (approval.subject === undefined || approval.subject === finding.subject)
  );
}

/** A machine answers its drives' review items, but a failure is waived in the file that has it. */
function misplaced({ id, file: { scope } }: Rule, list: string, inMachine: boolean): string | undefined {
  if (scope === "stage" && !inMachine) return `${id} judges a machine. Move this entry to the machine file.`;
  if (scope !== "stage" && inMachine && list === "waivers")
    return `${id} judges one design. Move this entry to that design's file.`;
  return undefined;
}

export function approvalProblems(design: Approved["design"], { rules }: Ruleset, inMachine = false): Problem[] {
  return (["waivers", "signoffs"] as const).flatMap((list) =>
    (design[list] ?? []).flatMap((approval, index): Problem[] => {
      if (approval.rule === undefined) return [];
      const rule = rules.get(ruleIdOf(approval));
      const at = (field: string, message: string): Problem[] => [{ path: [list, index, field], message }];
      if (list === "signoffs" && signsWhole(approval))
        return approval.subject === undefined
          ? []
          : at("subject", `This signs the whole ${inMachine ? "machine" : "design"}. Remove "subject".`);
      if (!rule) return at("rule", unknownName("rule", approval.rule, rules.keys()));
      const elsewhere = misplaced(rule, list, inMachine);
      if (elsewhere) return at("rule", elsewhere);
      if (approval.subject !== undefined && rule.file.scope === "drive" && !inMachine)
        return at("subject", `${rule.id} concerns the whole drive, not one pulley. Remove "subject".`);
      if (list === "signoffs" && rule.severity !== "review")
        return at(
          "rule",
          `${rule.id} is an automatic check. Only review items are signed off; a failure takes a waiver.`,
        );
      const fault = "who" in approval ? undefined : boundFault(approval, rule, design.units);
      return fault ? at(...fault) : [];
    }),
  );
}

type Waiver = NonNullable<Design["waivers"]>[number];

/** What a waiver does for a failure that it names: it covers it, as far as `accepted`, or it gives the reason why not. */
type Decision = { waiver: Waiver; finding: Finding; accepted?: Quantity; refusal?: [Notice["kind"], Remark] };

export interface WaiverPolicy {
  /** A failure that has a figure takes a waiver with `accepted`. */
  requireBounds?: boolean;
  /** The units of the notices. */
  system?: UnitSystem;
}

function howToBound([finding, ...others]: Finding[], system: UnitSystem): { advice: string } {
  const accepted = finding && !others.length ? quote(boundFor(finding, system).accepted) : undefined;
  return { advice: textOf([accepted ? "addThisBound" : "addBound", { accepted }]) };
}

function decide(waiver: Waiver, failed: FailedRule, requireBounds = false): Decision {
  const { finding, system } = failed;
  const bound = withPresentNames(waiver, failed);
  const coverage = waiver.accepted === undefined ? undefined : coverageOf(bound, failed);
  const exceeded = otherCase(waiver, finding) ?? (Array.isArray(coverage) ? coverage : otherComparison(bound, finding));
  if (exceeded) return { waiver, finding, refusal: ["waiver-exceeded", exceeded] };
  if (!coverage && requireBounds && finding.actual)
    return { waiver, finding, refusal: ["waiver-unbounded", ["waiverUnbounded", howToBound([finding], system)]] };
  return { waiver, finding, accepted: coverage as Quantity | undefined };
}

function decisionsOn(failed: FailedRule, waivers: Waiver[], current: Waiver[], requireBounds?: boolean): Decision[] {
  const named = waivers.filter((waiver) => covers(waiver, failed.finding));
  // The last bound stands even once it has expired, or an older waiver that was left in the file would undo it.
  const bounded = failed.finding.actual && named.findLast(({ accepted }) => accepted !== undefined);
  const decisions = (bounded ? [bounded] : named)
    .filter((waiver) => current.includes(waiver))
    .map((waiver) => decide(waiver, failed, requireBounds));
  const covering = decisions.findLast(({ refusal }) => !refusal);
  return covering ? [covering] : decisions;
}

/** Marks the failures that a current waiver covers, and reports each waiver that needs attention. */
export function applyWaivers(
  judged: Judged[],
  parsed: Approved,
  today: string,
  { requireBounds, system = parsed.system }: WaiverPolicy,
): Notice[] {
  const { waivers = [], units } = parsed.design;
  const current = waivers.filter(({ expires }) => expires === undefined || expires >= today);
  const failures = current.length ? judged.filter(({ finding }) => finding.status === "fail") : [];
  const decisions = failures.flatMap(({ finding, outcome }) => {
    const compared = [outcome, ...outcome.others].flatMap(({ answer }) => answer?.measures() ?? []);
    return decisionsOn({ finding, compared, bare: units, system }, waivers, current, requireBounds);
  });
  for (const { waiver, finding, accepted, refusal } of decisions) {
    if (refusal) continue;
    const { reason, approvedBy, expires } = waiver;
    finding.status = "waived";
    finding.waiver = { reason, approvedBy, ...(accepted && { accepted }), ...(expires && { expires }) };
  }
  return waivers.flatMap((waiver, index) => {
    const notice = (kind: Notice["kind"], remark: Remark, about: Approval = waiver): Notice =>
      noticeOf(kind, remark, about, ["waivers", index], parsed);
    if (!current.includes(waiver)) return notice("waiver-expired", ["waiverExpired", { date: waiver.expires }]);
    const own = decisions.filter((decision) => decision.waiver === waiver);
    if (!own.length) {
      const replaced = failures.some(({ finding }) => covers(waiver, finding));
      return notice("waiver-unused", [replaced ? "waiverReplaced" : "waiverUnused"]);
    }
    const open = own.flatMap(({ finding, accepted, refusal }) =>
      finding.actual && !accepted && !refusal ? finding : [],
    );
    return [
      ...own.flatMap(({ refusal, finding }) =>
        refusal ? { ...notice(...refusal, finding), ...(finding.subject && { subject: finding.subject }) } : [],
      ),
      ...(open.length ? [notice("waiver-open-ended", ["waiverOpenEnded", howToBound(open, system)])] : []),
    ];
  });
}

/** A waiver accepts the failure that was seen, not a load case or a part that could not be judged. */
export function reopenUnjudged(judged: Judged[], word: (outcome: Outcome) => Finding): void {
  for (const each of judged.filter(({ finding }) => finding.status === "waived")) {
    const [unjudged, ...others] = [each.outcome, ...each.outcome.others].filter(({ needs }) => needs.length);
    if (!unjudged) continue;
    each.outcome = { ...unjudged, status: "needs-input", measure: undefined, others };
    each.finding = word(each.outcome);
  }
}

type Signoff = NonNullable<Design["signoffs"]>[number];

/** Marks the review items that were answered for this very design, and reports the other sign-offs. */
export function applySignoffs(
  findings: Finding[],
  parsed: Approved,
  fingerprint: string,
): { notices: Notice[]; signatures: NonNullable<Finding["signoff"]>[] } {
  const signoffs = parsed.design.signoffs ?? [];
  const isStale = (signoff: Signoff): boolean => signoff.fingerprint?.toLowerCase() !== fingerprint;
  const latestOf = (answers: Signoff[]) => answers.findLast((signoff) => !isStale(signoff)) ?? answers.at(-1);
  const recordOf = (signoff: Signoff) => {
    const { who, date, note } = signoff;
    return { who, date, ...(note && { note }), stale: isStale(signoff) };
  };
  const items = signoffs.length ? findings.filter(({ status }) => status === "review") : [];
  const standing = new Set<Approval>();
  for (const finding of items) {
    const answer = latestOf(signoffs.filter((signoff) => covers(signoff, finding)));
    if (!answer) continue;
    standing.add(answer);
    finding.signoff = recordOf(answer);
    if (!isStale(answer)) finding.status = "signed-off";
  }
  // Several people may sign the whole design, and the latest signature of each stands.
  const ofDesign = signoffs.filter(signsWhole);
  const signed = ofDesign.filter((signoff) => signoff === latestOf(ofDesign.filter(({ who }) => who === signoff.who)));
  const notices = signoffs.flatMap((signoff, index) => {
    const notice = (kind: Notice["kind"], remark: Remark): Notice =>
      noticeOf(kind, remark, signoff, ["signoffs", index], parsed);
    if (!ofDesign.includes(signoff) && !items.some((finding) => covers(signoff, finding)))
      return notice("signoff-unused", ["signoffUnused"]);
    if (!(standing.has(signoff) || signed.includes(signoff)) || !isStale(signoff)) return [];
    return notice("signoff-stale", [signoff.fingerprint ? "signoffStale" : "signoffWithoutFingerprint"]);
  });
  return { notices, signatures: signed.map(recordOf) };
}
