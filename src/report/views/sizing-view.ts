import NOTES from "../../../templates/notes/sizing.json" with { type: "json" };
import { factNamed, readFact } from "../../belts/facts.js";
import type { Valid } from "../../check.js";
import { fillText } from "../../engine/phrase.js";
import type { Drive, LoadCase } from "../../facts/core/drive.js";
import figures from "../../generated/figure-files.js";
import type { Compared } from "../../generated/figures.js";
import { parsePath, valueAt } from "../../input/paths.js";
import { leastBy } from "../../mechanics/numeric.js";
import { inBeltOrder } from "../../proposals/tensioner.js";
import { isAxis } from "../../proposals/wants.js";
import type { Sizing } from "../../search/types.js";
import type { Sized } from "../../size/size.js";
import { shippedChangesNote } from "./shipped-changes.js";

const NO_FIGURE = "–";

/** The running case in which a figure is at its worst. */
function worstCase(name: string, worst: string, drive: Drive): LoadCase {
  const sign = worst === "least" ? 1 : -1;
  return leastBy(drive.casesOf(["running"]), (loadCase) => sign * Number(readFact(factNamed(name), loadCase)));
}

function cellOf(
  { fact, pulley = 0, join, asWritten, round, worst, only }: Compared,
  { examination }: Valid,
): string | undefined {
  const { drive, system } = examination;
  if (only && !only.includes(isAxis(drive) ? "axis" : drive.design.belt.type)) return undefined;
  // A width is part of a belt's name, so it is not converted.
  if (asWritten) return valueAt(drive.parsed.input, parsePath(fact))?.toString();
  const { pulleys } = worst ? worstCase(fact, worst, drive) : drive;
  // The driver and the driven pulley come first here, and any tensioner is the third.
  const figures = inBeltOrder(pulleys).map((subject) =>
    fillText(`{{${round ? `${fact}|${round}` : fact}}}`, { subject, system }),
  );
  return join ? figures.slice(0, 2).filter(Boolean).join(join) || undefined : figures[pulley];
}

function notesOn({ leftOut = [], stoppedEarly }: Sizing): string[] {
  const names: Record<string, string> = NOTES.names;
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    leftOut.map((field) => names[field] ?? field),
  );
  return [...(list ? [NOTES.leftOut.replace("{{list}}", list)] : []), ...(stoppedEarly ? [NOTES.stoppedEarly] : [])];
}

/** The comparison has a column for each candidate, and leaves out a row that none has a figure for. */
export function sizingView({ result, checked, title }: Sized) {
  const { outcome, candidates, obstacles } = result;
  const compared = figures.sizing.flatMap((row) => {
    const cells = checked.map((each) => cellOf(row, each));
    const tells = cells.some((cell) => cell !== undefined && cell !== row.unless);
    return tells ? { label: row.label, cells: cells.map((cell) => cell ?? NO_FIGURE) } : [];
  });
  const best = candidates[0]?.bulk.value ?? 1;
  const rows = [
    ...compared,
    { label: "Space taken", cells: candidates.map(({ bulk }) => `${Math.round((100 * bulk.value) / best)} %`) },
    { label: "Warnings", cells: candidates.map(({ warnings }) => String(warnings.length || "none")) },
  ];
  return {
    outcome,
    title,
    shippedChanges: shippedChangesNote(result),
    candidates: candidates.map(({ summary, warnings, unstated, unlisted }, index) => ({
      number: index + 1,
      summary,
      warnings,
      unstated,
      unlisted,
    })),
    rows: candidates.length ? rows : [],
    obstacles,
    notes: notesOn(result),
    labelWidth: Math.max(...rows.map(({ label }) => label.length)),
    cellWidth: Math.max(0, ...rows.flatMap(({ cells }) => cells.map(({ length }) => length))),
  };
}
