import { readFact } from "../belts/facts.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import type { Fact } from "../facts/core/fact.js";
import { derive, isKnown, type Maybe, NONE } from "../facts/core/maybe.js";
import { Unreadable } from "../input/problem.js";
import type { Scalar } from "../input/schema/fields.js";
import { show } from "../input/units/display.js";
import { parseQuantity, unitsNamed } from "../input/units/quantity.js";
import { type Dimension, dimensionName } from "../input/units/units.js";

/** A rule's threshold, which its conditions and messages read like any other fact. */
export interface Limit {
  name: string;
  fact: Fact;
  /** As the rule file or the config has it. */
  written: string;
  /** In the canonical unit; a factor if it multiplies another fact. */
  value: number;
  times?: Fact;
  origin: "guide" | "beltcheck" | "house";
}

export interface LimitRow {
  /** The row holds where each of these facts is one of its values. */
  choices: { fact: Fact; values: Scalar[] }[];
  figure: Fact;
  /** The threshold that `figure` is, if it is one. */
  limit?: Limit;
  /** The row is passed over where its figure is unknown. */
  optional: boolean;
}

/** A limit that depends on the design. The first row that holds gives it. */
export interface LimitTable {
  name: string;
  fact: Fact;
  rows: LimitRow[];
}

function factorOf(written: string | number): number {
  const isPercentage = String(written).includes("%");
  const factor = isPercentage ? parseQuantity(written, "percent").value / 100 : parseQuantity(written, "number").value;
  if (factor < 0) throw new Unreadable("A factor cannot be negative.");
  return factor;
}

function limitFact(
  name: string,
  type: Dimension,
  sources: Fact[],
  read: (subject: Drive | Pulley) => Maybe<Scalar>,
): Fact {
  const scope: Fact["scope"] = sources.some((source) => source.scope === "pulley") ? "pulley" : "drive";
  return Object.assign(read, { id: `limit.${name}`, scope, type, description: "", existsFor: () => true });
}

export function demandDimension(fact: Fact, dimension: Dimension): void {
  if (fact.type !== dimension)
    throw new Unreadable(`It is compared with ${dimensionName(dimension)}, which ${fact.id} is not.`);
}

/** A threshold takes its dimension from the fact that is compared with it. */
export function makeLimit(
  name: string,
  written: string | number,
  dimension: Dimension,
  origin: Limit["origin"],
  times?: Fact,
): Limit {
  if (times) demandDimension(times, dimension);
  const value = times ? factorOf(written) : parseQuantity(written, dimension).value;
  const fact = limitFact(name, dimension, times ? [times] : [], (subject) =>
    times ? derive([readFact(times, subject)], (base) => value * Number(base)) : value,
  );
  return { name, fact, written: String(written), value, times, origin };
}

export function rowFor(rows: LimitRow[], subject: Drive | Pulley): Maybe<LimitRow> {
  for (const row of rows) {
    const actual = row.choices.map(({ fact }) => readFact(fact, subject));
    const ruledOut = actual.some((value, index) => isKnown(value) && !row.choices[index]?.values.includes(value));
    if (ruledOut || (row.optional && !isKnown(readFact(row.figure, subject)))) continue;
    return derive(actual, () => row);
  }
  return NONE;
}

export function makeTable(name: string, dimension: Dimension, rows: LimitRow[]): LimitTable {
  const sources = rows.flatMap(({ figure, choices }) => [figure, ...choices.map(({ fact }) => fact)]);
  const fact = limitFact(name, dimension, sources, (subject) => {
    const row = rowFor(rows, subject);
    return isKnown(row) ? readFact(row.figure, subject) : row;
  });
  return { name, fact, rows };
}

/** A threshold's own figure as people read it: a factor as it is written, and an imperial figure with its metric equal. */
export function figureText({ written, value, times, fact }: Limit): string {
  if (times || fact.type === "number") return written;
  const dimension = fact.type as Dimension;
  const [unit] = unitsNamed(written.replace(/^\S+/, ""), dimension);
  const asWritten = show(value, dimension, "metric", { unit });
  const [small] = dimension === "mass" && value < 1 ? unitsNamed("g", dimension) : [];
  return unit?.system === "imperial"
    ? `${asWritten} (${show(value, dimension, "metric", { unit: small })})`
    : asWritten;
}
