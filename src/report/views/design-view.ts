import { familyOf } from "../../belts/families.js";
import type { Checked } from "../../check.js";
import { isSoldByLength } from "../../facts/stock/listed.js";
import { errorInWords } from "../../form/labels.js";
import type { Design } from "../../generated/design.js";
import type { Finding, InputError } from "../../generated/result.js";
import { describeError } from "../../input/problem.js";
import { assumptionsView } from "./assumptions-view.js";
import { byCause, merged } from "./causes.js";
import { calculations, figureList, pulleyRows } from "./figures.js";
import { explainsFailure, type FindingView, findingView } from "./finding-view.js";
import { grouped } from "./grouped.js";
import { loadCasesOf } from "./load-cases.js";
import { marginsView } from "./margins-view.js";
import { missingFields, questionsOf } from "./missing-view.js";
import { partsView } from "./parts-view.js";
import { closestPasses } from "./passes.js";
import { shippedChangesNote } from "./shipped-changes.js";
import { worksIn } from "./sources.js";
import { statedFiguresLine } from "./stated-figures.js";
import { statedView } from "./stated-view.js";
import { capitalised, inWordsOf, type Words, wordsFor } from "./words.js";

export interface ViewOptions {
  /** Adds the passes and the whole calculation sheet, which a short report only counts. */
  full: boolean;
  /** Keeps the anchors of several designs in one document apart. */
  position?: number;
  /** Names fields by their labels and rules by their titles, for readers who never see the file. */
  labels?: boolean;
}

export type DesignView = ReturnType<typeof designView>;

export function byTopic<Item extends FindingView>(findings: Item[]) {
  return grouped(findings, ({ topic = "" }) => [topic]).map(([topic, items]) => ({ topic, items }));
}

function errorView(error: InputError, { labels, field }: Words, { machine, inTable }: Checked) {
  const { line, column, path, message } = error;
  // The error of a row starts with its cell.
  const place = inTable ? "" : [line && `line ${line}`, path && field(path)].filter(Boolean).join(", ");
  const words = [capitalised(place), labels && !inTable ? errorInWords({ path, message }, undefined) : message]
    .filter(Boolean)
    .join(": ");
  return { ...error, line, column, words, text: labels && !machine ? words : describeError(error) };
}

const titleBlock = (document: Design["document"]) =>
  document && { number: undefined, author: undefined, company: undefined, customer: undefined, ...document };

/** All that a document says about one design. `docs/view-model.md` describes it, and custom templates rely on it. */
export function designView(original: Checked, { full, position = 0, labels = false }: ViewOptions) {
  const words = wordsFor(original, labels);
  const checked = inWordsOf(original, words);
  const { result, examination, machine, partOf } = checked;
  const kind = machine ? "machine" : "design";
  const stated = examination?.drive.design ?? machine?.stated;
  const anchor = `${kind}-${position + 1}`;
  const shown = result.findings.filter(({ status }) => full || status !== "pass");
  const viewOf = (finding: Finding): FindingView =>
    findingView(finding, checked, `${anchor}-finding-${shown.indexOf(finding) + 1}`, words);
  const findings = shown.map(viewOf);
  const withStatus = (status: FindingView["status"]): FindingView[] =>
    findings.filter((finding) => finding.status === status);
  const failures = withStatus("fail");
  const causes = byCause(failures).map((cause) => ({
    ...cause,
    refusals: [cause, ...cause.consequences]
      .flatMap((each) => [each, ...each.alike])
      .flatMap(({ notCovered }) => notCovered),
  }));
  const waivers = merged(withStatus("waived"));
  const failing = (severity: string): number => causes.filter((cause) => cause.severity === severity).length;
  const missing = missingFields(withStatus("needs-input"), checked, words);
  const reviews = findings.filter(({ severity }) => severity === "review");
  const automatic = findings.filter(({ severity }) => severity !== "review");
  const sheet = examination ? calculations(examination, full) : [];
  const { parts = [], stock } = examination ? partsView(examination) : {};
  const pulleys = examination ? pulleyRows(examination) : [];
  const keyFigures = (
    examination ? [...figureList("key-figures", examination), ...statedFiguresLine(examination)] : []
  ).map(({ label, text }) => ({
    label,
    text: words.sentence(text),
  }));
  const citations = full
    ? [
        ...findings.map(({ shortSource }) => shortSource),
        ...keyFigures.map(({ text }) => text),
        ...sheet.flatMap(({ steps }) => steps.map(({ source }) => source)),
      ]
    : [...causes, ...waivers].map(({ shortSource }) => shortSource);
  return {
    anchor,
    file: result.file,
    row: result.row,
    name: result.name,
    nameInList: result.row ? [result.name, `row ${result.row}`].filter(Boolean).join(", ") : result.name,
    title: result.name ?? result.drive ?? (result.row ? `Row ${result.row}` : result.file) ?? `Untitled ${kind}`,
    revision: result.revision,
    whole: kind,
    partOf: partOf && { title: partOf.name ?? partOf.file ?? "Untitled machine", revision: partOf.revision },
    document: titleBlock(stated?.document),
    description: stated?.description,
    beltType: examination?.drive.design.belt.type,
    verdict: result.verdict,
    failOn: result.failOn,
    profile: result.profile,
    passesUnder: result.passesUnder,
    passesOnlyUnder: checked.passesOnlyUnder,
    shippedChanges: shippedChangesNote(result),
    fingerprint: result.fingerprint,
    ruleset: result.ruleset,
    counts: {
      errors: failing("error"),
      warnings: failing("warning"),
      advice: failing("advice"),
      missing: missing.filter(({ blocking }) => blocking).length,
      optional: missing.filter(({ blocking }) => !blocking).length,
      notRun: withStatus("needs-input").length,
      waivers: waivers.length,
      passes: result.findings.filter(({ status }) => status === "pass").length,
      open: withStatus("review").length,
      signedOff: withStatus("signed-off").length,
      stale: result.notices.filter(({ kind }) => kind === "signoff-stale").length,
      unsigned: reviews.filter(({ blocking }) => blocking).length,
    },
    errors: (result.errors ?? []).map((error) => errorView({ file: result.file, ...error }, words, checked)),
    findings,
    failures,
    causes,
    waivers,
    missing,
    requiredNames: missing.flatMap(({ blocking, fieldName }) => (blocking ? fieldName : [])),
    questions: questionsOf(missing),
    presetWouldHelp:
      !machine &&
      !examination?.drive.design.environment?.preset &&
      missing.some(({ field }) => field.startsWith("environment.")),
    waived: withStatus("waived"),
    passes: withStatus("pass"),
    passedRules: closestPasses(shown).map(({ closest, subjects }) => ({ ...viewOf(closest), subjects })),
    notRun: merged(automatic.filter(({ status }) => status === "needs-input")),
    reviews,
    reviewTopics: byTopic(reviews),
    automatic,
    notices: result.notices,
    otherNotices: result.notices.filter(
      (notice) => !result.findings.some((finding) => explainsFailure(notice, finding)),
    ),
    staleSignoffs: result.notices.flatMap(({ kind, rule }) => (kind === "signoff-stale" ? words.rule(rule) : [])),
    signers: [...new Set(withStatus("signed-off").map(({ signoff }) => signoff?.who))],
    signatures: (result.signatures ?? []).map((signoff) => ({ whole: kind, signoff: { note: undefined, ...signoff } })),
    config: result.config,
    ...assumptionsView(checked, words),
    ...(examination && full ? statedView(examination.drive.parsed) : { stated: [], mainInputs: [] }),
    keyFigures,
    margins: marginsView(original, words),
    alsoNamed: examination && !isSoldByLength(examination.drive) ? parts[0]?.designation : undefined,
    installation: examination && full ? figureList("installation", examination) : [],
    frequencies: examination && full ? figureList("frequencies", examination) : [],
    pulleys,
    diameterName: examination && (familyOf(examination.drive).diameterName ?? "Pitch"),
    runsIn: examination?.drive.model.tighteningWhenNew !== undefined,
    toothed: pulleys.some(({ teeth }) => teeth),
    highestLoads: pulleys.some(({ highestShaftLoad }) => highestShaftLoad),
    directions: pulleys.some(({ shaftLoadAngle }) => shaftLoadAngle),
    loadCases: examination && loadCasesOf(examination),
    parts,
    stock,
    calculations: sheet,
    sources: worksIn(citations),
  };
}
