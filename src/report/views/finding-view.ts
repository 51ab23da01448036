import { basisOf, type Checked } from "../../check.js";
import { blocks } from "../../engine/result/verdict.js";
import type { Finding, Notice, Quantity } from "../../generated/result.js";
import { dimensionOf, show, showApart, showWhole } from "../../input/units/display.js";
import type { UnitSystem } from "../../input/units/units.js";
import { shortCitation } from "./sources.js";
import { PATHS } from "./words.js";

/** Positions along a margin bar, in percent. */
export interface Bar {
  actual: number;
  limit: number;
  allowedFrom: number;
  allowedWidth: number;
}

export type FindingView = ReturnType<typeof findingView>;

const SIGNS = { "at-most": "≤", below: "<", "at-least": "≥", above: ">" };

function barOf(actual: number, limit: number, isCeiling: boolean): Bar {
  const [least, most] = [Math.min(0, actual, limit), Math.max(0, actual, limit)];
  const room = (most - least || 1) * 0.15;
  const from = least < 0 || limit === 0 ? least - room : 0;
  const place = (value: number): number => Math.round((1000 * (value - from)) / (most + room - from)) / 10;
  const at = place(limit);
  return {
    actual: place(actual),
    limit: at,
    allowedFrom: isCeiling ? 0 : at,
    allowedWidth: isCeiling ? at : Math.round(1000 - 10 * at) / 10,
  };
}

/** Nothing where a pass is so far from its limit that a percentage would tell nobody anything. */
export function marginText({ margin, comparison }: Pick<Finding, "margin" | "comparison">): string | undefined {
  if (margin === undefined || Math.round(100 * margin) >= 100) return undefined;
  if (margin === 0) return "at the limit";
  const size = Math.abs(margin) * 100;
  const figure = `${size < 10 ? Number(size.toPrecision(2)) : Math.round(size)} %`;
  if (margin > 0) return `${figure} margin`;
  return `${figure} ${comparison === "at-most" || comparison === "below" ? "over" : "under"}`;
}

export function measureOf(finding: Finding, system: UnitSystem) {
  const { actual, limit, comparison } = finding;
  if (!actual || !limit || !comparison) return undefined;
  const [shownActual, shownLimit] = showApart(actual.value, limit.value, dimensionOf(actual), system);
  return {
    actual: shownActual,
    limit: `${SIGNS[comparison]} ${shownLimit}`,
    margin: marginText(finding),
    bar: barOf(actual.value, limit.value, comparison === "at-most" || comparison === "below"),
  };
}

/** No radiation is no nearer to one limit than to another. */
const passesWithNothing = ({ status, actual }: Finding): boolean =>
  status === "pass" && actual?.value === 0 && dimensionOf(actual) !== "temperature";

/** Whether a notice says why a waiver does not cover this failure. */
export function explainsFailure(notice: Notice, { rule, subject, status }: Finding): boolean {
  const isRefusal = notice.kind === "waiver-exceeded" || notice.kind === "waiver-unbounded";
  return isRefusal && status === "fail" && notice.rule === rule && notice.subject === subject;
}

export function findingView(finding: Finding, checked: Checked, anchor: string, words = PATHS) {
  const { result, gate, examination } = checked;
  const { rule, severity, status, waiver, signoff } = finding;
  const { system = "metric", ruleset } = basisOf(checked) ?? {};
  const figure = (quantity: Quantity | undefined): string | undefined =>
    quantity && show(quantity.value, dimensionOf(quantity), system);
  return {
    anchor,
    rule,
    title: finding.title,
    topic: ruleset?.rules.get(rule)?.file.topic,
    subject: finding.subject,
    subjectsAre: checked.machine ? "drives" : "pulleys",
    // A design that has one case has nothing to tell it from.
    case: examination?.drive.cases[1] && finding.case,
    dueTo: finding.dueTo,
    severity,
    status,
    /** What a reader is told it is: its severity if it fails, else its status. */
    label: status === "fail" ? severity : status.replace("-", " "),
    blocking: blocks(finding, gate),
    message: finding.message,
    fix: finding.fix,
    source: finding.source,
    shortSource: shortCitation(finding.source),
    field: finding.field,
    line: finding.line,
    column: finding.column,
    missing: finding.missing,
    missingNames: finding.missing?.map(words.field),
    actual: figure(finding.actual),
    limit: figure(finding.limit),
    measure: passesWithNothing(finding) ? undefined : measureOf(finding, system),
    ownThreshold: Boolean(finding.ownThreshold),
    houseThreshold: Boolean(finding.houseThreshold),
    waiver: waiver && {
      expires: undefined,
      ...waiver,
      accepted: waiver.accepted && showWhole(waiver.accepted, system),
    },
    notCovered: result.notices.filter((notice) => explainsFailure(notice, finding)).map(({ message }) => message),
    signoff: signoff && { note: undefined, ...signoff },
  };
}
