import type { Checked } from "../../check.js";
import { adviceOn } from "../../engine/result/findings.js";
import { describeError } from "../../spec/problem.js";
import { calculations, figureList, pulleyRows } from "./figures.js";
import { type FindingView, findingView } from "./finding-view.js";

export interface ViewOptions {
  /** Adds the passes and the whole calculation sheet, which a short report only counts. */
  full: boolean;
  /** Keeps the anchors of several designs in one document apart. */
  position?: number;
}

export type DesignView = ReturnType<typeof designView>;

function grouped<Item>(items: Item[], keysOf: (item: Item) => string[]): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups];
}

/** Each missing field once, with the rules that wait for it. */
function missingFields(waiting: FindingView[], { result, examination }: Checked) {
  const needs = examination?.outcomes.flatMap((outcome) => outcome.needs) ?? [];
  // An impossible layout is a failure to mend, not also an input to add.
  const echoes =
    result.verdict === "fail" ? needs.filter(({ gap }) => gap === "impossibleLayout").map(({ field }) => field) : [];
  const fieldsOf = ({ missing = [], rule }: FindingView): string[] =>
    missing.length ? missing.filter((field) => !echoes.includes(field)) : [rule];
  return grouped(waiting, fieldsOf).map(([field, findings]) => {
    const need = needs.find((candidate) => candidate.field === field);
    return {
      field,
      advice: need && examination ? adviceOn(need, examination.drive, examination.system) : findings[0]?.fix,
      rules: [...new Set(findings.map(({ rule }) => rule))],
      blocking: findings.some(({ blocking }) => blocking),
    };
  });
}

function byTopic(findings: FindingView[]) {
  return grouped(findings, ({ topic = "" }) => [topic]).map(([topic, items]) => ({ topic, items }));
}

function assumptionsView({ result: { assumptions, notChecked, findings }, examination }: Checked) {
  const askedFor = new Set(findings.flatMap(({ missing = [] }) => missing));
  // A short report names only the first few, so those that could change the verdict lead.
  const errorsAmong = (ids: string[]): number =>
    ids.filter((id) => examination?.ruleset.rules.get(id)?.severity === "error").length;
  const notable = assumptions.filter(({ routine }) => !routine);
  return {
    estimates: notable.flatMap(({ field, message, default: taken }) => (taken === undefined ? { field, message } : [])),
    defaults: notable.flatMap(({ field, default: taken }) => (taken === undefined ? [] : `${field} ${taken}`)),
    routine: assumptions.filter(({ routine }) => routine).map(({ message }) => message),
    notChecked: grouped(
      notChecked.filter(({ field }) => !askedFor.has(field)),
      ({ field }) => [field.replace(/(\.tolerances)\..*/, "$1")],
    )
      .map(([field, entries]) => ({ field, rules: [...new Set(entries.flatMap(({ rules }) => rules))] }))
      .sort((a, b) => errorsAmong(b.rules) - errorsAmong(a.rules)),
  };
}

/** All that a document says about one design. `docs/reports.md` describes it, and custom templates rely on it. */
export function designView(checked: Checked, { full, position = 0 }: ViewOptions) {
  const { result, examination } = checked;
  const anchor = `design-${position + 1}`;
  const findings = result.findings
    .filter(({ status }) => full || status !== "pass")
    .map((finding, index) => findingView(finding, checked, `${anchor}-finding-${index + 1}`));
  const withStatus = (status: FindingView["status"]): FindingView[] =>
    findings.filter((finding) => finding.status === status);
  const failures = withStatus("fail");
  const failing = (severity: string): number => failures.filter((finding) => finding.severity === severity).length;
  const missing = missingFields(withStatus("needs-input"), checked).sort((a, b) => (a.field < b.field ? -1 : 1));
  const reviews = findings.filter(({ severity }) => severity === "review");
  return {
    anchor,
    file: result.file,
    name: result.name,
    title: result.name ?? result.file ?? "Untitled design",
    revision: result.revision,
    description: examination?.drive.design.description,
    beltType: examination?.drive.design.belt.type,
    verdict: result.verdict,
    failOn: result.failOn,
    fingerprint: result.fingerprint,
    ruleset: result.ruleset,
    counts: {
      errors: failing("error"),
      warnings: failing("warning"),
      advice: failing("advice"),
      missing: missing.filter(({ blocking }) => blocking).length,
      optional: missing.filter(({ blocking }) => !blocking).length,
      notRun: withStatus("needs-input").length,
      waivers: withStatus("waived").length,
      passes: result.findings.filter(({ status }) => status === "pass").length,
      open: withStatus("review").length,
      signedOff: withStatus("signed-off").length,
      unsigned: reviews.filter(({ blocking }) => blocking).length,
    },
    errors: (result.errors ?? []).map((error) => ({
      line: undefined,
      column: undefined,
      ...error,
      text: describeError({ file: result.file, ...error }),
    })),
    findings,
    failures,
    missing,
    presetWouldHelp:
      !examination?.drive.design.environment?.preset && missing.some(({ field }) => field.startsWith("environment.")),
    waived: withStatus("waived"),
    passes: withStatus("pass"),
    reviews,
    reviewTopics: byTopic(reviews),
    automatic: findings.filter(({ severity }) => severity !== "review"),
    notices: result.notices,
    config: result.config,
    ...assumptionsView(checked),
    keyFigures: examination ? figureList("keyFigures", examination) : [],
    installation: examination && full ? figureList("installation", examination) : [],
    pulleys: examination ? pulleyRows(examination) : [],
    calculations: examination ? calculations(examination, full) : [],
  };
}
