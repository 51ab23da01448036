import type { Drive, Pulley } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import type { Finding } from "../../generated/result.js";
import { parsePath, states } from "../../input/paths.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import { quantityOf } from "../../input/units/display.js";
import type { Dimension, UnitSystem } from "../../input/units/units.js";
import { cyclic } from "../../mechanics/numeric.js";
import { comparisonsIn, isOrdering, nameOf, ORDERINGS } from "../condition.js";
import { type Phrase, paragraphOf, type Setting } from "../phrase.js";
import type { Sentence } from "../rule.js";
import type { Measure } from "../run/answer.js";
import type { Outcome } from "../run/evaluate.js";
import { askFor } from "./missing.js";

/** A finding with the outcome behind it. */
export interface Judged {
  finding: Finding;
  outcome: Outcome;
}

/** The same for the same rule at the same pulley, in any revision of a design. */
export const keyOf = ({ rule, subject }: Finding): string => `${rule} ${subject ?? ""}`;

function figuresOf({ comparison: { fact, operator }, actual, limit, margin }: Measure): Partial<Finding> {
  const dimension = fact.type as Dimension;
  const figures: Partial<Finding> = {};
  if (Number.isFinite(actual)) figures.actual = quantityOf(actual, dimension);
  if (Number.isFinite(limit)) figures.limit = quantityOf(limit, dimension);
  if (isOrdering(operator)) figures.comparison = ORDERINGS[operator];
  // A fraction of a temperature would depend on the scale.
  if (Number.isFinite(margin) && dimension !== "temperature" && limit !== 0) figures.margin = margin;
  return figures;
}

function wordingOf({ rule, subject, measure, failures, sentences }: Outcome, system: UnitSystem): Partial<Finding> {
  const settingFor = (each?: Measure): Setting => ({
    subject,
    system,
    compared: each && { ...each, fact: each.comparison.fact },
  });
  const phrasesOf = (sentence: Sentence): [Phrase, Setting][] => {
    const { phrase, repeats, otherwise } = sentence;
    if (!sentences.includes(sentence)) return otherwise ? [[otherwise, settingFor(measure)]] : [];
    return (repeats ? failures : [measure]).map((each) => [phrase, settingFor(each)]);
  };
  const worded = (all: Sentence[]): string => paragraphOf(all.flatMap(phrasesOf), system);
  const [message, fix] = [worded(rule.wording().message), worded(rule.wording().fix)];
  return { ...(message && { message }), ...(fix && { fix }) };
}

/** A finding of the main case that has no figure is no more about that case than about any other. */
function namesCase({ rule, measure }: Outcome, loadCase: Drive): boolean {
  const { cases, main } = loadCase;
  return Boolean(rule.cases) && cases.length > 1 && cases.includes(loadCase) && (loadCase !== main || Boolean(measure));
}

/** A figure may be stated in any field of one of these lists, and a finding points to the one that it is. */
const ALTERNATIVES = [
  ["load.torque", "load.power", "load.force"],
  ["load.speed", "load.beltSpeed", "load.move"],
  ["load.peakTorque", "load.peakForce"],
  ["belt.teeth", "belt.length", "belt.designation"],
  ["belt.length", "belt.teeth", "belt.designation"],
  ["application.machineClass", "application.machine"],
  ["belt.section", "belt.designation"],
  ["belt.width", "belt.designation"],
  ["pulleys[].diameter", "pulleys[].datumDiameter", "pulleys[].pitchDiameter"],
  ["pulleys[].datumDiameter", "pulleys[].pitchDiameter", "pulleys[].diameter"],
];

/** The rule's field, or the one that this design or this kind of belt has in its place. */
function fieldFor({ rule, measure }: Outcome, { design, parsed }: Drive, pulley?: Pulley): string {
  const pattern = rule.file.field ?? measure?.comparison.fact.field ?? rule.field ?? (pulley ? "pulleys[]" : "belt");
  const patterns = ALTERNATIVES.find(([first]) => first === pattern) ?? [pattern];
  const fields = patterns.map((each) => each.replace("[]", `[${pulley?.index ?? 0}]`));
  return (
    fields.find((field) => states(parsed.input, field)) ??
    fields.find((field) => fieldAt(designFields(design.belt.type), parsePath(field))) ??
    cyclic(fields, 0)
  );
}

/** Each failing comparison but the reported one, in the load case in which it is worst. */
function furtherFailures({ measure, failures, others }: Outcome): Measure[] {
  const all = [...failures, ...others.flatMap((other) => other.failures)]
    .filter(({ comparison, actual }) => comparison !== measure?.comparison && Number.isFinite(actual))
    .sort((a, b) => a.margin - b.margin);
  return all.filter((each) => each === all.find(({ comparison }) => comparison === each.comparison));
}

/** The names of the comparisons that fail, with the `reported` ones first and in their order. */
function failingNames(outcome: Outcome, reported: Measure[]): string[] {
  const first = reported.map(({ comparison }) => nameOf(comparison));
  const all = [outcome, ...outcome.others].flatMap(({ answer }) => answer?.failedComparisons() ?? []).map(nameOf);
  return [...first, ...new Set(all.filter((name) => !first.includes(name)))];
}

export function findingOf(outcome: Outcome, system: UnitSystem): Finding {
  const { rule, subject, status, severity, measure, thresholds } = outcome;
  const drive = driveOf(subject);
  const pulley = subject === drive ? undefined : (subject as Pulley);
  const finding: Finding = {
    rule: rule.id,
    title: rule.file.title,
    ...(pulley && { subject: pulley.stated.id }),
    ...(namesCase(outcome, drive) && { case: drive.name }),
    severity,
    status,
    message: rule.requirement(),
    source: rule.citation(),
  };
  if (measure) Object.assign(finding, figuresOf(measure));
  for (const { origin } of thresholds) {
    if (origin === "beltcheck") finding.ownThreshold = true;
    if (origin === "house") finding.houseThreshold = true;
  }
  if (status === "pass") return finding;
  const others = status === "fail" ? furtherFailures(outcome) : [];
  if (measure && others.length)
    finding.alsoFails = others.map(figuresOf).map(({ margin: _margin, ...figures }) => figures);
  if (status === "fail" && comparisonsIn(rule.require).length > 1)
    finding.failsOn = failingNames(outcome, measure ? [measure, ...others] : []);
  if (status === "fail" && rule.cases && drive.cases.length > 1)
    finding.failsIn = [outcome, ...outcome.others].flatMap((each) =>
      each.status === "fail" ? driveOf(each.subject).name : [],
    );

  Object.assign(
    finding,
    { field: fieldFor(outcome, drive, pulley) },
    status === "needs-input" ? askFor([outcome, ...outcome.others], system) : wordingOf(outcome, system),
  );
  return Object.assign(finding, drive.parsed.map.locate(parsePath(finding.field ?? "")));
}
