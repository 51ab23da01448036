import { cyclic } from "../mechanics/numeric.js";
import type { CandidateGrid, Cell, Row } from "../proposals/grid.js";

const smallerOf = ({ outside }: Row): number => Math.min(...outside);

const least = (rows: Row[], figure: (row: Row) => number): number =>
  rows.reduce((lowest, row) => Math.min(lowest, figure(row)), Number.POSITIVE_INFINITY);

/** A rectangle of a grid, with what is known of every drive in it. */
export class Block {
  /** Of its most compact drive. */
  readonly bulk: number;

  private constructor(
    readonly grid: CandidateGrid,
    readonly rows: Row[],
    private readonly first: number,
    private readonly last: number,
    /** The cost of the faults that all its drives share. */
    public cost: number,
  ) {
    this.bulk = least(rows, (row) => grid.bulk(row, Math.max(row.first, first)));
  }

  /** None if it would be empty. */
  static of(grid: CandidateGrid, rows = grid.rows, first = 0, last = Number.POSITIVE_INFINITY, cost = 0): Block[] {
    const reaches = (row: Row): boolean => row.first <= last && row.last >= first;
    const within = rows.every(reaches) ? rows : rows.filter(reaches);
    if (!within.length) return [];
    const [from, to] = [least(within, (row) => row.first), -least(within, (row) => -row.last)];
    return [new Block(grid, within, Math.max(first, from), Math.min(last, to), cost)];
  }

  get isCell(): boolean {
    return this.rows.length === 1 && this.first === this.last;
  }

  /** The first and the last of the rows that have the same smaller pulley as one of them. */
  private spanOf(index: number): [number, number] {
    const size = smallerOf(cyclic(this.rows, index));
    const alike = (row: Row): boolean => smallerOf(row) === size;
    return [this.rows.findIndex(alike), this.rows.findLastIndex(alike)];
  }

  private cellsOf(index: number): [longest: Cell, shortest: Cell] {
    const row = cyclic(this.rows, index);
    return [
      { row, column: Math.min(row.last, this.last) },
      { row, column: Math.max(row.first, this.first) },
    ];
  }

  /**
   * Its extremes in the smaller pulley, the larger pulley and the column. The largest comes first: it is the likeliest
   * to have no fault, which makes the others needless.
   */
  get corners(): Cell[] {
    const ends = new Set([this.rows.length - 1, 0, this.spanOf(-1)[0], this.spanOf(0)[1]]);
    return [...ends].flatMap((index) => this.cellsOf(index));
  }

  /** Near the middle, and if possible between two sizes of the smaller pulley. */
  private get rowCut(): number {
    const middle = Math.floor(this.rows.length / 2);
    const [start, end] = this.spanOf(middle);
    return start || (end + 1 < this.rows.length ? end + 1 : middle);
  }

  /** Cut across the direction in which its bulk grows more. */
  halves(): Block[] {
    const { grid, rows, first, last, cost } = this;
    const bulkOf = ({ row, column }: Cell): number => grid.bulk(row, column);
    const growsByRow = (): boolean => bulkOf(this.cellsOf(-1)[1]) >= bulkOf(this.cellsOf(0)[0]);
    if (first === last || (rows.length > 1 && (grid.rowsFirst || growsByRow()))) {
      const cut = this.rowCut;
      return [rows.slice(0, cut), rows.slice(cut)].flatMap((half) => Block.of(grid, half, first, last, cost));
    }
    const middle = Math.floor((first + last) / 2);
    return [...Block.of(grid, rows, first, middle, cost), ...Block.of(grid, rows, middle + 1, last, cost)];
  }
}
