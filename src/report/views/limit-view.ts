import names from "../../../templates/fact-names.json" with { type: "json" };
import { figureText, type Limit, type LimitRow } from "../../engine/limit.js";
import { inWords } from "../../engine/phrase.js";
import type { Rule } from "../../engine/rule.js";
import type { Fact } from "../../facts/core/fact.js";

const NAMES: Partial<Record<string, string>> = names;

/** A fact in plain words: `pulley.faceWidth` is "the pulley's face width". */
function nameOf({ id }: Fact): string {
  return NAMES[id] ?? `the ${inWords(id.replace(/^(belt|pulley)\./, "$1's ").replace(/^.*\./, ""))}`;
}

function limitText(limit: Limit): string {
  return limit.times ? `${figureText(limit)} × ${nameOf(limit.times)}` : figureText(limit);
}

export const thresholdView = (limit: Limit) => ({ name: limit.name, value: limitText(limit), origin: limit.origin });

function choiceText({ fact, values }: LimitRow["choices"][number]): string {
  if (fact.type === "boolean") return values.includes(true) ? nameOf(fact) : `not ${nameOf(fact)}`;
  return `${values.join(" or ")} ${NAMES[fact.id] ?? inWords(fact.id.replace(/^.*\./, ""))}`;
}

function rowView({ choices, figure, limit, optional }: LimitRow) {
  const conditions = [...choices.map(choiceText), ...(optional ? [`${nameOf(figure)} is known`] : [])];
  return {
    for: conditions.join(", if ") || "otherwise",
    value: limit ? limitText(limit) : optional ? "that figure" : nameOf(figure),
    name: limit?.name,
    origin: limit?.origin,
  };
}

/** A rule's limits for people: those that vary as tables, and the rest as a list. */
export function limitViews({ limits, tables }: Rule) {
  const inTables = new Set(tables.flatMap(({ rows }) => rows.map(({ limit }) => limit)));
  return {
    tables: tables.map(({ name, rows }) => ({
      name,
      title: tables.length > 1 ? inWords(name) : "",
      rows: rows.map(rowView),
      width: Math.max(...rows.map((row) => rowView(row).for.length)),
    })),
    fixedLimits: [...limits.values()].filter((limit) => !inTables.has(limit)).map(thresholdView),
  };
}
