import type { Design } from "../../generated/design.js";
import type { Finding, Notice, Quantity } from "../../generated/result.js";
import type { Spec } from "../../spec/design/read-design.js";
import { didYouMean } from "../../spec/nearest.js";
import { type Problem, quote } from "../../spec/problem.js";
import type { UnitSystem } from "../../spec/units/units.js";
import type { Ruleset } from "../load/ruleset.js";
import { boundFor } from "./bound.js";
import { boundFault, caseBeyond, reachOf } from "./waiver-reach.js";

/** Waivers and sign-offs: what people have decided about a design's findings. */

interface Approval {
  rule: string;
  subject?: string;
}

const idOf = ({ rule }: Approval): string => rule.trim().toLowerCase();

export function covers(approval: Approval, finding: Pick<Finding, "rule" | "subject">): boolean {
  return idOf(approval) === finding.rule && (approval.subject === undefined || approval.subject === finding.subject);
}

export function approvalProblems(design: Design, { rules }: Ruleset): Problem[] {
  return (["waivers", "signoffs"] as const).flatMap((list) =>
    (design[list] ?? []).flatMap((approval, index): Problem[] => {
      if (approval.rule === undefined) return [];
      const rule = rules.get(idOf(approval));
      const at = (field: string, message: string): Problem[] => [{ path: [list, index, field], message }];
      if (!rule)
        return at("rule", `Unknown rule ${quote(approval.rule)}.${didYouMean(approval.rule, [...rules.keys()])}`);
      if (approval.subject !== undefined && rule.file.scope === "drive")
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

function notice(
  spec: Spec,
  list: "waivers" | "signoffs",
  index: number,
  kind: Notice["kind"],
  approval: Approval,
  what: string,
): Notice {
  const rule = idOf(approval);
  const about = `The ${list === "waivers" ? "waiver" : "sign-off"} of ${rule}${approval.subject ? ` for "${approval.subject}"` : ""}`;
  return { kind, rule, message: `${about} ${what}.`, field: `${list}[${index}]`, ...spec.map.locate([list, index]) };
}

type Waiver = NonNullable<Design["waivers"]>[number];

/** What a waiver makes of a failure that it names: it covers it, as far as `accepted`, or it gives the reason why not. */
type Ruling = { waiver: Waiver; finding: Finding; accepted?: Quantity; refusal?: [Notice["kind"], string] };

export interface WaiverPolicy {
  /** A failure that has a figure takes a waiver with `accepted`. */
  requireBounds?: boolean;
  /** The units of the notices. */
  system?: UnitSystem;
}

function rulingsOn(
  finding: Finding,
  current: Waiver[],
  spec: Spec,
  { requireBounds, system = spec.system }: WaiverPolicy,
): Ruling[] {
  const named = (spec.design.waivers ?? []).filter((waiver) => covers(waiver, finding));
  // The last bound stands even once it has expired, or an older waiver that was left in the file would undo it.
  const bounded = finding.actual && named.findLast(({ accepted }) => accepted !== undefined);
  const inForce = (bounded ? [bounded] : named).filter((waiver) => current.includes(waiver));
  const rulings = inForce.map((waiver): Ruling => {
    const exceeded = (how: string): Ruling => ({
      waiver,
      finding,
      refusal: ["waiver-exceeded", `${how}, so the failure is not covered`],
    });
    const otherCase = caseBeyond(waiver, finding);
    if (otherCase) return exceeded(otherCase);
    if (waiver.accepted === undefined) {
      if (!requireBounds || !finding.actual) return { waiver, finding };
      const why = `has no bound, and the config requires one. ${howToBound([finding], system)}`;
      return { waiver, finding, refusal: ["waiver-unbounded", why] };
    }
    const reach = reachOf(waiver, finding, spec.design.units, system);
    return typeof reach === "string" ? exceeded(reach) : { waiver, finding, accepted: reach };
  });
  const covering = rulings.findLast(({ refusal }) => !refusal);
  return covering ? [covering] : rulings;
}

function howToBound([finding, ...others]: Finding[], system: UnitSystem): string {
  const figure = finding && !others.length ? `: ${quote(boundFor(finding, system).accepted)}` : "";
  return `Add "accepted"${figure}, or replace it by running "beltcheck waive"`;
}

/** Marks the failures that a current waiver covers, and reports each waiver that needs attention. */
export function applyWaivers(findings: Finding[], spec: Spec, today: string, policy: WaiverPolicy = {}): Notice[] {
  const { waivers = [] } = spec.design;
  const current = waivers.filter(({ expires }) => expires === undefined || expires >= today);
  const failures = current.length ? findings.filter(({ status }) => status === "fail") : [];
  const rulings = failures.flatMap((finding) => rulingsOn(finding, current, spec, policy));
  for (const { waiver, finding, accepted, refusal } of rulings) {
    if (refusal) continue;
    const { reason, approvedBy, expires } = waiver;
    finding.status = "waived";
    finding.waiver = { reason, approvedBy, ...(accepted && { accepted }), ...(expires && { expires }) };
  }
  return waivers.flatMap((waiver, index) => {
    const say = (kind: Notice["kind"], what: string, about: Approval = waiver): Notice =>
      notice(spec, "waivers", index, kind, about, what);
    if (!current.includes(waiver)) return say("waiver-expired", `expired on ${waiver.expires}, and waives nothing`);
    const own = rulings.filter((ruling) => ruling.waiver === waiver);
    if (!own.length) {
      const superseded = failures.some((finding) => covers(waiver, finding));
      const why = superseded ? "another has taken its place. Remove it" : "there is no such failure for it to waive";
      return say("waiver-unused", `is unused: ${why}`);
    }
    const open = own.filter(({ finding, accepted, refusal }) => finding.actual && !accepted && !refusal);
    const advice = (): string =>
      howToBound(
        open.map(({ finding }) => finding),
        policy.system ?? spec.system,
      );
    return [
      ...own.flatMap(({ refusal, finding }) =>
        refusal ? { ...say(...refusal, finding), ...(finding.subject && { subject: finding.subject }) } : [],
      ),
      ...(open.length ? [say("waiver-open-ended", `is open-ended: it covers a failure of any size. ${advice()}`)] : []),
    ];
  });
}

/** Marks the review items that were answered for this very design, and reports the other sign-offs. */
export function applySignoffs(findings: Finding[], spec: Spec, fingerprint: string): Notice[] {
  const signoffs = spec.design.signoffs ?? [];
  const isStale = (signoff: (typeof signoffs)[number]): boolean => signoff.fingerprint?.toLowerCase() !== fingerprint;
  const items = signoffs.length ? findings.filter(({ status }) => status === "review") : [];
  const standing = new Set<Approval>();
  for (const finding of items) {
    const answers = signoffs.filter((signoff) => covers(signoff, finding));
    const answer = answers.findLast((signoff) => !isStale(signoff)) ?? answers.at(-1);
    if (!answer) continue;
    const { who, date, note } = answer;
    standing.add(answer);
    finding.signoff = { who, date, ...(note && { note }), stale: isStale(answer) };
    if (!isStale(answer)) finding.status = "signed-off";
  }
  return signoffs.flatMap((signoff, index) => {
    if (!items.some((finding) => covers(signoff, finding)))
      return notice(
        spec,
        "signoffs",
        index,
        "signoff-unused",
        signoff,
        "is unused: this design raises no such review item",
      );
    if (!standing.has(signoff) || !isStale(signoff)) return [];
    return notice(
      spec,
      "signoffs",
      index,
      "signoff-stale",
      signoff,
      signoff.fingerprint ? "is stale: the design has changed since" : "is stale: it has no fingerprint",
    );
  });
}
