import { plainFigure } from "../../input/units/display.js";
import { usualUnit } from "../../input/units/units.js";
import { render } from "../templating/render.js";
import { designView } from "../views/design-view.js";
import { addedUp } from "../views/parts-view.js";
import { drivesOf, type RunDrive } from "../views/run-drives.js";
import { changedRulesIn, SUMMARY_COLUMNS, summaryLine } from "../views/summary-view.js";
import { collecting, type Report, type ReportOptions } from "./report.js";

/** The reports that give each drive of a run one line or one card. */

/** Keeps only these fields of each drive. */
function reportOnDrives<Key extends keyof RunDrive>(
  keys: Key[],
  write: (drives: Pick<RunDrive, Key>[], tally: object) => Promise<string>,
): Report {
  const kept = (drive: RunDrive) => Object.fromEntries(keys.map((key) => [key, drive[key]])) as Pick<RunDrive, Key>;
  return collecting(
    (checked) => drivesOf(checked).map(kept),
    (drives, tally) => write(drives.flat(), tally),
  );
}

const HEAD = ["file", "row", "title", "verdict", "cause", "profile", "shippedChanges"] as const;

/** A column has one unit, so the units are those that most of the drives use. */
const summary = (): Report =>
  reportOnDrives([...HEAD, "belt", "system", "values", "readings", "defaults", "cells"], (drives) => {
    const having = (wanted: string): number => drives.filter(({ system }) => system === wanted).length;
    const system = having("imperial") > having("metric") ? "imperial" : "metric";
    const columns = SUMMARY_COLUMNS.map((column, index) => ({
      ...column,
      index,
      unit: usualUnit(column.dimension(), system),
    })).filter(({ entries, index }) => !entries[0].ifAny || drives.some(({ values }) => values[index] !== undefined));
    const carried = [...new Set(drives.flatMap(({ cells }) => Object.keys(cells)))];
    const rows = drives.map(({ values, cells, cause, ...drive }) => ({
      ...drive,
      cause: cause && `${cause.title}: ${cause.message}`,
      assumed: [...drive.readings, drive.shippedChanges ?? []].flat().join(" "),
      figures: columns.map(({ index, unit, round }) => plainFigure(values[index], unit, { round })),
      carried: carried.map((heading) => (Object.hasOwn(cells, heading) ? cells[heading] : "")),
    }));
    const headings = columns.map(({ label, unit }) => (unit.symbol ? `${label} (${unit.symbol})` : label));
    return render("csv", "summary", { headings, carried, rows });
  });

const parts = (): Report =>
  reportOnDrives([...HEAD, "parts"], (drives, tally) => {
    // Nobody should order the parts of a drive that fails without knowing it.
    const marked = drives.map((drive) => ({
      ...drive,
      title: drive.verdict === "pass" ? drive.title : `${drive.title} [${drive.verdict}]`,
    }));
    const leftOut = drives.filter(({ verdict }) => verdict === "invalid");
    return render("csv", "parts", {
      ...tally,
      parts: addedUp(marked),
      leftOut,
      shippedChanges: changedRulesIn(drives),
    });
  });

const cards = (): Report =>
  reportOnDrives([...HEAD, "belt", "installation", "carried"], (drives, tally) =>
    render("html", "card-pages", { ...tally, drives, shippedChanges: changedRulesIn(drives) }),
  );

export const OVERVIEW_REPORTS = { summary, parts, cards };

/** A table in the text report: a few lines for each row, and each question once for all of them. */
export function rowLines(options: ReportOptions): Report {
  const asked = new Map<string, { fields: string[]; advice?: string; rows: number[] }>();
  let presetWouldHelp = false;
  const configs = new Map<string, object>();
  return {
    add(checked) {
      const view = designView(checked, { full: false });
      const blocking = view.questions.filter((question) => question.blocking);
      const isCondition = ({ field }: { field: string }): boolean =>
        view.presetWouldHelp && field.startsWith("environment.");
      if (view.config) configs.set(view.config.file, { config: view.config });
      presetWouldHelp ||= blocking.some(isCondition);
      for (const { fields, advice } of blocking.filter((question) => !isCondition(question))) {
        const question = asked.get(`${fields} ${advice}`) ?? { fields, advice, rows: [] };
        asked.set(`${fields} ${advice}`, question);
        question.rows.push(view.row ?? 0);
      }
      const missing = [
        ...new Set(blocking.flatMap((question) => (isCondition(question) ? "environment" : question.fields))),
      ];
      return render(
        "text",
        "row",
        { ...view, ...summaryLine(checked, view), errors: view.errors, missing, ...options },
        options,
      );
    },
    finish: () =>
      render(
        "text",
        "row-questions",
        { questions: [...asked.values()], presetWouldHelp, configs: [...configs.values()], ...options },
        options,
      ),
  };
}
