import type { RuleChange } from "../../generated/config.js";
import type { RuleFile, TableRow, Threshold } from "../../generated/rule.js";
import { unknownName } from "../../input/nearest.js";
import { quote, Unreadable } from "../../input/problem.js";
import type { Dimension } from "../../input/units/units.js";
import { demandDimension, type Limit, type LimitRow, type LimitTable, makeLimit, makeTable } from "../limit.js";
import type { RuleNames } from "./compile-condition.js";

/** Every threshold that a config may change: those that stand alone, and the named rows of tables. */
export function thresholdsOf({ thresholds = {}, tables = {} }: RuleFile): [string, Threshold][] {
  const rows = Object.values(tables).flat();
  return [
    ...Object.entries(thresholds),
    ...rows.flatMap(({ name, value, times, ours }): [string, Threshold][] =>
      name === undefined || value === undefined ? [] : [[name, { value, times, ours }]],
    ),
  ];
}

/** Makes a rule's thresholds and tables as its conditions first read them, which gives each its dimension. */
export class LimitCompiler {
  readonly limits = new Map<string, Limit>();
  readonly tables = new Map<string, LimitTable>();
  private readonly thresholds: Map<string, Threshold>;
  private readonly tableSources: Map<string, TableRow[]>;

  constructor(
    file: RuleFile,
    private readonly change: RuleChange,
    private readonly names: Required<RuleNames>,
  ) {
    this.thresholds = new Map(thresholdsOf(file));
    this.tableSources = new Map(Object.entries(file.tables ?? {}));
  }

  get someUnread(): boolean {
    return this.limits.size < this.thresholds.size || this.tables.size < this.tableSources.size;
  }

  named(name: string, dimension: Dimension): Limit | LimitTable {
    const rows = this.tableSources.get(name);
    const found = rows ? this.table(name, rows, dimension) : this.threshold(name, dimension);
    if (found.fact.type !== dimension)
      throw new Unreadable(`The threshold ${quote(name)} is compared with two different kinds of quantity.`);
    return found;
  }

  private threshold(name: string, dimension: Dimension): Limit {
    const threshold = this.thresholds.get(name);
    if (!threshold)
      throw new Unreadable(unknownName("threshold", name, [...this.thresholds.keys(), ...this.tableSources.keys()]));
    const house = this.change.thresholds?.[name];
    const origin = house === undefined ? (threshold.ours ? "beltcheck" : "guide") : "house";
    const times = threshold.times === undefined ? undefined : this.names.fact(threshold.times);
    const limit = this.limits.get(name) ?? makeLimit(name, house ?? threshold.value, dimension, origin, times);
    this.limits.set(name, limit);
    return limit;
  }

  private table(name: string, rows: TableRow[], dimension: Dimension): LimitTable {
    const table =
      this.tables.get(name) ??
      makeTable(
        name,
        dimension,
        rows.map((row) => this.row(row, dimension)),
      );
    this.tables.set(name, table);
    return table;
  }

  private row(row: TableRow, dimension: Dimension): LimitRow {
    const { name, value, stated, fact: factId } = row;
    if ([name, stated, factId].filter(Boolean).length !== 1 || (name === undefined) !== (value === undefined))
      throw new Unreadable('A table\'s row has a "name" with a "value", or else "stated", or else "fact".');
    const choices = Object.entries(row.for ?? {}).map(([id, values]) => {
      const fact = this.names.fact(id);
      return { fact, values: [values].flat().map((each) => this.names.constant(fact, each)) };
    });
    const limit = name === undefined ? undefined : this.threshold(name, dimension);
    const figure = limit?.fact ?? this.names.fact(stated ?? factId ?? "");
    demandDimension(figure, dimension);
    return { choices, figure, limit, optional: stated !== undefined };
  }
}
