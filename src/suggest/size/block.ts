import { cyclic } from "../../mechanics/numeric.js";
import type { Family, Row } from "./family.js";

export interface Cell {
  row: Row;
  column: number;
}

/** A rectangle of a family's grid, with what is known of every drive in it. */
export class Block {
  /** Of its most compact drive. */
  readonly bulk: number;

  private constructor(
    readonly family: Family,
    readonly rows: Row[],
    private readonly first: number,
    private readonly last: number,
    /** The cost of the objections that all its drives share. */
    public cost: number,
  ) {
    this.bulk = Math.min(...rows.map((row) => row.bulk(Math.max(row.first, first))));
  }

  /** None if it would be empty. */
  static of(family: Family, rows = family.rows, first = 0, last = Number.POSITIVE_INFINITY, cost = 0): Block[] {
    const within = rows.filter((row) => row.first <= last && row.last >= first);
    if (!within.length) return [];
    const from = Math.max(first, Math.min(...within.map((row) => row.first)));
    const to = Math.min(last, Math.max(...within.map((row) => row.last)));
    return [new Block(family, within, from, to, cost)];
  }

  get isCell(): boolean {
    return this.rows.length === 1 && this.first === this.last;
  }

  private endsOf(row: Row): [Cell, Cell] {
    return [
      { row, column: Math.max(row.first, this.first) },
      { row, column: Math.min(row.last, this.last) },
    ];
  }

  /** The largest first: it is the likeliest to have nothing against it, which ends the questions. */
  get corners(): Cell[] {
    return [...this.endsOf(cyclic(this.rows, 0)), ...this.endsOf(cyclic(this.rows, -1))].reverse();
  }

  /** Cut across the direction in which its bulk grows more. */
  halves(): Block[] {
    const { family, rows, first, last, cost } = this;
    const [, lastRow = 0, lastColumn = 0] = this.corners.map(({ row, column }) => row.bulk(column));
    if (first === last || (rows.length > 1 && (family.rowsFirst || lastRow >= lastColumn))) {
      const middle = Math.floor(rows.length / 2);
      return [rows.slice(0, middle), rows.slice(middle)].flatMap((half) => Block.of(family, half, first, last, cost));
    }
    const middle = Math.floor((first + last) / 2);
    return [...Block.of(family, rows, first, middle, cost), ...Block.of(family, rows, middle + 1, last, cost)];
  }
}
