import type { Valid } from "../../check.js";
import { keyOf } from "../../engine/result/findings.js";
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import type { Finding } from "../../generated/result.js";
import { leavesOf } from "../../input/paths.js";
import { nearlyEqual } from "../../mechanics/numeric.js";
import { byCause } from "./causes.js";
import { marginText, measureView } from "./finding-view.js";
import { shippedChangesNote } from "./shipped-changes.js";

/** A margin has moved when it differs by this much of the limit. */
const NOTICEABLE = 0.001;
const OUTSTANDING = ["fail", "needs-input", "review", "waived"];

/** Pulleys go by id, so that inserting one does not change those after it. */
function fieldsOf({ pulleys, ...rest }: ParsedDesign["design"] | ParsedDesign["input"]): Map<string, unknown> {
  const byId = pulleys.flatMap(({ id, ...pulley }) => leavesOf(pulley, ["pulleys", id]));
  return new Map([...leavesOf(rest), ["pulleys", pulleys.map(({ id }) => id).join(", ")], ...byId]);
}

/** Values are compared in canonical units and shown as written, so a change of units alone is no change. */
function changedInputs(before: ParsedDesign, after: ParsedDesign) {
  const [oldValues, newValues] = [fieldsOf(before.design), fieldsOf(after.design)];
  const [oldText, newText] = [fieldsOf(before.input), fieldsOf(after.input)];
  const written = (path: string, text: Map<string, unknown>, values: Map<string, unknown>): unknown =>
    text.get(path) ?? values.get(path);
  return [...new Set([...oldValues.keys(), ...newValues.keys()])]
    .filter((path) => {
      const [a, b] = [oldValues.get(path), newValues.get(path)];
      const same = typeof a === "number" && typeof b === "number" ? nearlyEqual(a, b) : a === b;
      return (!same && path !== "$schema") || before.writtenAs[path] !== after.writtenAs[path];
    })
    .map((path) => ({
      path,
      old: written(path, oldText, oldValues) ?? null,
      new: written(path, newText, newValues) ?? null,
    }));
}

function outstandingOnlyIn(own: Finding[], others: Map<string, Finding>) {
  return own
    .filter((finding) => OUTSTANDING.includes(finding.status) && others.get(keyOf(finding))?.status !== finding.status)
    .map((finding) => {
      const { rule, subject, severity, status, message, missing, dueTo } = finding;
      return {
        rule,
        subject,
        case: finding.case,
        dueTo,
        severity,
        status,
        otherStatus: others.get(keyOf(finding))?.status ?? "not-applicable",
        message,
        missing,
      };
    });
}

function hasMoved(a: Finding, b: Finding): boolean {
  if (!a.actual || !a.limit || !b.actual || !b.limit) return false;
  if (a.margin !== undefined && b.margin !== undefined) return Math.abs(a.margin - b.margin) >= NOTICEABLE;
  return !nearlyEqual(a.actual.value, b.actual.value) || !nearlyEqual(a.limit.value, b.limit.value);
}

/** What a revision changed. */
export function diffOf(before: Valid, after: Valid) {
  const [oldFindings, newFindings] = [before, after].map(
    ({ result }) => new Map(result.findings.map((finding) => [keyOf(finding), finding])),
  ) as [Map<string, Finding>, Map<string, Finding>];
  const side = ({ result: { file, name, revision, verdict, profile, fingerprint, assumptions } }: Valid) => ({
    file,
    name,
    revision,
    verdict,
    profile,
    fingerprint,
    assumedEncoding: assumptions.find(({ field }) => field === "encoding")?.message,
  });
  const figures = (finding: Finding) => {
    const shown = measureView(finding, after.examination.system);
    return {
      actual: finding.actual,
      limit: finding.limit,
      margin: finding.margin,
      case: finding.case,
      text: `${shown?.actual} (${marginText(finding) ?? shown?.limit})`,
    };
  };
  return {
    old: side(before),
    new: side(after),
    shippedChanges: shippedChangesNote(after.result),
    inputs: changedInputs(before.examination.drive.parsed, after.examination.drive.parsed),
    appeared: outstandingOnlyIn(after.result.findings, oldFindings),
    gone: outstandingOnlyIn(before.result.findings, newFindings),
    margins: after.result.findings.flatMap((finding) => {
      const earlier = oldFindings.get(keyOf(finding));
      return earlier && hasMoved(earlier, finding)
        ? { rule: finding.rule, subject: finding.subject, old: figures(earlier), new: figures(finding) }
        : [];
    }),
  };
}

/** A diff as people read it, with each finding under its cause. */
export function diffView(diff: ReturnType<typeof diffOf>) {
  return { ...diff, appeared: byCause(diff.appeared), gone: byCause(diff.gone) };
}
