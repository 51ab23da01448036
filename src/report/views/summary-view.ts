import { factNamed, readFact } from "../../belts/facts.js";
import { basisOf, type Checked, type Examination } from "../../check.js";
import figures from "../../generated/figure-files.js";
import type { Finding } from "../../generated/result.js";
import { show } from "../../input/units/display.js";
import type { Dimension, UnitSystem } from "../../input/units/units.js";
import type { DesignView } from "./design-view.js";
import { concerns } from "./figures.js";
import { grouped } from "./grouped.js";

/** One line for each drive of a run. It is small, so that a run can keep thousands. */

type Findings = Pick<DesignView, "errors" | "causes" | "missing" | "presetWouldHelp" | "waivers"> & {
  counts: Pick<DesignView["counts"], "unsigned">;
  /** A machine's. */
  drives?: { id: string; verdict: string }[];
};

export interface Cause {
  title: string;
  message: string;
  /** It keeps the drive from passing. */
  blocking: boolean;
}

/** Why a drive does not pass; or else what a reader should know of its pass. */
export function firstCause(
  { errors, causes, missing, presetWouldHelp, counts, waivers, drives = [] }: Findings,
  doubts: string[] = [],
): Cause | undefined {
  const [failure, warning] = [
    causes.find(({ blocking }) => blocking),
    causes.find(({ severity }) => severity !== "advice"),
  ];
  const others = drives.flatMap(({ id, verdict }) => (verdict === "pass" ? [] : id));
  const blocking = (title: string, message: string): Cause => ({ title, message, blocking: true });
  if (errors[0]) return blocking("Invalid input", errors[0].words);
  if (failure) return blocking(failure.title, failure.message);
  const needed = missing
    .filter((each) => each.blocking)
    .map(({ field, fieldName }) =>
      presetWouldHelp && field.startsWith("environment.") ? "the conditions" : fieldName,
    );
  if (needed.length) return blocking("Missing input", [`${[...new Set(needed)].join(", ")}.`, ...doubts].join(" "));
  if (counts.unsigned) return blocking("Not signed off", `${counts.unsigned} of the review items.`);
  if (others.length) return blocking("Drives that do not pass", `${others.join(", ")}.`);
  const remark = waivers[0] ?? warning;
  return remark && { title: `${remark.title} (${remark.label})`, message: remark.message, blocking: false };
}

export const SUMMARY_COLUMNS = grouped(figures.summary, ({ label }) => [label]).map(([label, entries]) => ({
  label,
  entries,
  round: entries[0].round,
  dimension: (): Dimension => factNamed(entries[0].fact).type as Dimension,
}));

/** One for each column, in canonical units. */
function figuresOf({ drive, toSet }: Examination, findings: Finding[]): (number | undefined)[] {
  return SUMMARY_COLUMNS.map(({ entries }) => {
    const limits = findings.flatMap(({ rule, limit, status }) =>
      limit && status !== "needs-input" && entries[0].limitOf?.includes(rule) ? limit.value : [],
    );
    if (limits.length) return Math.max(...limits);
    const [found] = entries.flatMap((entry) => {
      const [subject, fact] = [entry.toSet ? toSet : drive, factNamed(entry.fact)];
      const value = fact.existsFor(subject.model) && concerns(entry, subject) ? readFact(fact, subject) : undefined;
      return typeof value === "number" && Number.isFinite(value) ? value : [];
    });
    return found;
  });
}

/** The new and the run-in figure, or the one figure of a belt that does not run in. */
function pairOf(values: (number | undefined)[], name: string, system: UnitSystem): string | undefined {
  const texts = SUMMARY_COLUMNS.flatMap(({ label, dimension, round }, index) => {
    const value = label.split(", ")[0] === name ? values[index] : undefined;
    return value === undefined ? [] : show(value, dimension(), system, { round });
  });
  const [first, second] = new Set(texts);
  return second ? `${first?.replace(/ \S+$/, "")} / ${second}` : first;
}

/** What was taken for granted in reading a name or a gauge, which even a summary must say. */
function readingsOf({ examination }: Checked, { estimates }: DesignView): string[] {
  const fields = ["belt.designation", "belt.section", "application.machine"];
  if (examination?.drive.design.belt.tension !== undefined) fields.push("belt.tension");
  return estimates.flatMap(({ field, message }) => (fields.includes(field) ? message : []));
}

export type SummaryLine = ReturnType<typeof summaryLine>;

export function summaryLine(checked: Checked, view: DesignView) {
  const { anchor, file, row, name, title, revision, verdict, profile, counts, errors, shippedChanges, partOf } = view;
  const { system } = basisOf(checked) ?? {};
  const values = checked.examination ? figuresOf(checked.examination, checked.result.findings) : [];
  const shown = (label: string) => pairOf(values, label, system ?? "metric");
  return {
    ...{ anchor, file, row, name, title, revision, verdict, profile, counts, shippedChanges, partOf, system, values },
    errors: { length: errors.length },
    cause: firstCause(view, Object.values(checked.examination?.drive.parsed.doubtful ?? {}) as string[]),
    readings: readingsOf(checked, view),
    belt: view.keyFigures.find(({ label }) => label === "Belt")?.text,
    toSet: {
      serviceFactor: shown("Service factor"),
      required: shown("Required service factor"),
      tension: shown("Tension"),
      stated: shown("Stated tension"),
      advised: shown("Advised tension"),
      force: shown("Deflection force"),
      deflection: shown("Deflection"),
      frequency: shown("Frequency"),
    },
    carried: Object.entries(checked.result.carried ?? {}).flatMap(([heading, text]) => (text ? { heading, text } : [])),
  };
}

/** An invalid drive was judged by no rules, so it has no such note. */
export const changedRulesIn = (lines: { shippedChanges?: string }[]): string | undefined =>
  lines.find(({ shippedChanges }) => shippedChanges)?.shippedChanges;

const MOST_NAMED = 8;

/** What failed in a whole run, the commonest cause first and missing input last. */
export function summaryOfAll(lines: Partial<Pick<SummaryLine, "title" | "anchor" | "verdict" | "cause">>[]) {
  const isUnjudged = ({ verdict }: { verdict?: string }): number => Number(verdict === "incomplete");
  const failing = grouped(lines, ({ cause }) => (cause?.blocking ? [cause.title] : []));
  return {
    commonCauses: failing
      .toSorted(([, a], [, b]) => isUnjudged(a[0]) - isUnjudged(b[0]) || b.length - a.length)
      .map(([title, all]) => ({
        title,
        verdict: all[0].verdict,
        named: all.slice(0, MOST_NAMED).map(({ title: name, anchor }) => ({ name, anchor })),
        more: Math.max(0, all.length - MOST_NAMED),
      })),
  };
}
