import { basisOf, type Checked } from "../../check.js";
import { fillText } from "../../engine/phrase.js";
import { keyOf } from "../../engine/result/findings.js";
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import type { Finding } from "../../generated/result.js";
import { leavesOf } from "../../input/paths.js";
import { show } from "../../input/units/display.js";
import type { UnitSystem } from "../../input/units/units.js";
import { nearlyEqual } from "../../mechanics/numeric.js";
import { byCause } from "./causes.js";
import { marginText, measureOf } from "./finding-view.js";
import { shippedChangesNote } from "./shipped-changes.js";

/** A margin has moved when it differs by this much of the limit. */
const NOTICEABLE = 0.001;
const OUTSTANDING = ["fail", "needs-input", "review", "waived"];

/** The items of the list go by id, so that inserting one does not change those after it. */
function fieldsOf<Item extends { id: string }>(rest: object, list: string, items: Item[]): Map<string, unknown> {
  const byId = items.flatMap(({ id, ...item }) => leavesOf(item, [list, id]));
  return new Map([...leavesOf(rest), [list, items.map(({ id }) => id).join(", ")], ...byId]);
}

/** A file's fields in canonical units, and as they are written. A machine's leave out its designs. */
function inputsOf({ examination, machine }: Checked) {
  if (examination) {
    const { design, input, writtenAs } = examination.drive.parsed;
    const ofDesign = ({ pulleys, ...rest }: { pulleys: { id: string }[] }) => fieldsOf(rest, "pulleys", pulleys);
    return { values: ofDesign(design), written: ofDesign(input), writtenAs };
  }
  const { drives = [], ...rest } = machine?.stated ?? {};
  const values = fieldsOf(
    rest,
    "drives",
    drives.map(({ design: _design, ...drive }) => drive),
  );
  const torques = [...values].filter(([path]) => path.endsWith(".otherTorque"));
  const written = torques.map(
    ([path, value]) => [path, show(Number(value), "torque", machine?.system ?? "metric")] as const,
  );
  return { values, written: new Map<string, unknown>(written), writtenAs: {} as ParsedDesign["writtenAs"] };
}

/** Values are compared in canonical units and shown as written, so a change of units alone is no change. */
function changedInputs(before: ReturnType<typeof inputsOf>, after: ReturnType<typeof inputsOf>) {
  const shown = (path: string, { written, values }: typeof before): unknown =>
    written.get(path) ?? values.get(path) ?? null;
  return [...new Set([...before.values.keys(), ...after.values.keys()])]
    .filter((path) => {
      const [a, b] = [before.values.get(path), after.values.get(path)];
      const same = typeof a === "number" && typeof b === "number" ? nearlyEqual(a, b) : a === b;
      return (!same && path !== "$schema") || before.writtenAs[path] !== after.writtenAs[path];
    })
    .map((path) => ({ path, old: shown(path, before), new: shown(path, after) }));
}

/** What the fitter and the designer of the shafts take from a design, by label. */
function settingsOf({ examination }: Checked, system: UnitSystem): Map<string, string | undefined> {
  if (!examination) return new Map();
  const { drive, toSet } = examination;
  const ofPulleys = (label: string, text: string) =>
    drive.pulleys.map(
      (subject) => [`${label} at "${subject.stated.id}"`, fillText(text, { subject, system })] as const,
    );
  return new Map([
    ["Tension to set, per span", fillText("{{staticTension|up}}", { subject: toSet, system })],
    ...ofPulleys("Running shaft load", "{{pulley.shaftLoad}}"),
    ...ofPulleys("Highest shaft load", "{{pulley.highestShaftLoad}}"),
  ]);
}

function changedFigures(before: Map<string, string | undefined>, after: typeof before) {
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((label) => ({ label, old: before.get(label) ?? null, new: after.get(label) ?? null }))
    .filter((figure) => figure.old !== figure.new);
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
  if (!a.actual || !a.limit || !a.comparison || !b.actual || !b.limit || !b.comparison) return false;
  if (a.margin !== undefined && b.margin !== undefined) return Math.abs(a.margin - b.margin) >= NOTICEABLE;
  return !nearlyEqual(a.actual.value, b.actual.value) || !nearlyEqual(a.limit.value, b.limit.value);
}

/** What a revision of a design changed; or of a machine, without its designs. */
export function diffOf(before: Checked, after: Checked) {
  const system = basisOf(after)?.system ?? "metric";
  const [oldFindings, newFindings] = [before, after].map(
    ({ result }) => new Map(result.findings.map((finding) => [keyOf(finding), finding])),
  ) as [Map<string, Finding>, Map<string, Finding>];
  const side = ({ result: { file, name, revision, verdict, profile, fingerprint, assumptions } }: Checked) => ({
    file,
    name,
    revision,
    verdict,
    profile,
    fingerprint,
    assumedEncoding: assumptions.find(({ field }) => field === "encoding")?.message,
  });
  const figures = (finding: Finding) => {
    const { actual, limit } = measureOf(finding, system) ?? {};
    return {
      actual: finding.actual,
      limit: finding.limit,
      margin: finding.margin,
      case: finding.case,
      text: `${actual} (${marginText(finding) ?? limit})`,
    };
  };
  return {
    old: side(before),
    new: side(after),
    shippedChanges: shippedChangesNote(after.result),
    revisionUnchanged:
      before.result.fingerprint !== after.result.fingerprint &&
      after.result.revision !== undefined &&
      before.result.revision === after.result.revision,
    inputs: changedInputs(inputsOf(before), inputsOf(after)),
    figures: changedFigures(settingsOf(before, system), settingsOf(after, system)),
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
export function diffView<Diff extends ReturnType<typeof diffOf>>(diff: Diff) {
  const margins = diff.margins.filter((each) => each.old.text !== each.new.text || each.old.case !== each.new.case);
  return { ...diff, margins, appeared: byCause(diff.appeared), gone: byCause(diff.gone) };
}
