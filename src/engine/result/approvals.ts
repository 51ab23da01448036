import type { Design } from "../../generated/design.js";
import type { Finding, Notice } from "../../generated/result.js";
import type { Spec } from "../../spec/design/read-design.js";
import { didYouMean } from "../../spec/nearest.js";
import { type Problem, quote } from "../../spec/problem.js";
import type { Ruleset } from "../load/ruleset.js";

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
      return [];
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

/** Marks the failures that a current waiver covers, and reports the waivers that cover none. */
export function applyWaivers(findings: Finding[], spec: Spec, today: string): Notice[] {
  return (spec.design.waivers ?? []).flatMap((waiver, index) => {
    const { reason, approvedBy, expires } = waiver;
    if (expires !== undefined && expires < today)
      return notice(spec, "waivers", index, "waiver-expired", waiver, `expired on ${expires}, and waives nothing`);
    const covered = findings.filter((finding) => finding.status === "fail" && covers(waiver, finding));
    for (const finding of covered)
      Object.assign(finding, { status: "waived", waiver: { reason, approvedBy, ...(expires && { expires }) } });
    return covered.length
      ? []
      : notice(spec, "waivers", index, "waiver-unused", waiver, "is unused: there is no such failure for it to waive");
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
