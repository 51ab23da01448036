import type { Drive } from "../facts/core/drive.js";
import type { Patch } from "./patch.js";

/** One pair of pulleys, and the columns from `first` to `last` that go with it. Many grids may share it. */
export interface Row {
  /** Outside diameters, the driver's first. */
  outside: [number, number];
  /** How far the pair is from the required speed or ratio, in percent. */
  ratioError: number;
  first: number;
  last: number;
  centresAt(column: number): number;
  /** About how far a tensioner pushes its span aside. */
  pushAt?(column: number): number;
  patch(column: number): Patch;
}

/**
 * Drives of one kind of belt that differ only in size, as a grid. The rows are pairs of pulleys, by the smaller pulley
 * and then the larger; the columns are a belt's lengths, or a metal belt's widths.
 */
export interface CandidateGrid {
  /** The section with its build, or the alloy. */
  kind: string;
  /** The answer holds the best of each group, so that its candidates really differ. */
  group: string;
  /** What all its drives have. */
  patch: Patch;
  rows: Row[];
  /** The room that a drive takes, which rises with the column. */
  bulk(row: Row, column: number): number;
  /** Among equally sound drives this decides before the bulk does. The lower is preferred. */
  preference: number;
  /** The pulleys decide far more than the column does, so they are narrowed down first. */
  rowsFirst: boolean;
  /** What is set on each drive once its sizes are known, such as a tension. */
  settings?(drive: Drive): Patch;
  /** Plainer parts to try, in order, on a drive that is found. The first that the engine accepts is kept. */
  savings: Patch[];
}

export interface Cell {
  row: Row;
  column: number;
}

export const patchAt = ({ patch }: CandidateGrid, { row, column }: Cell): Patch => ({ ...patch, ...row.patch(column) });

/** The grids with some of their rows only; those that have none left are dropped. */
export function withRows(grids: CandidateGrid[], keeps: (row: Row) => boolean): CandidateGrid[] {
  const kept = new Map(Array.from(new Set(grids.map(({ rows }) => rows)), (rows) => [rows, rows.filter(keeps)]));
  return grids.map((grid) => ({ ...grid, rows: kept.get(grid.rows) ?? [] })).filter(({ rows }) => rows.length);
}

/** The same drives, of which those on other rows than these are less preferred by `penalty`. */
export function preferring(grids: CandidateGrid[], prefers: (row: Row) => boolean, penalty: number): CandidateGrid[] {
  const others = withRows(grids, (row) => !prefers(row));
  return [...withRows(grids, prefers), ...others.map((grid) => ({ ...grid, preference: grid.preference + penalty }))];
}

type Box = [length: number, height: number, width: number];

/** The sides of the box round the pulleys and the belt. */
export function boxOf({ outside: [a, b], centresAt, pushAt }: Row, column: number, width: number): Box {
  const radius = Math.max(a, b) / 2;
  return [centresAt(column) + (a + b) / 2, radius + Math.max(radius, (a + b) / 4 + (pushAt?.(column) ?? 0)), width];
}

export const volumeOf = ([length, height, width]: Box): number => length * height * width;

export const surfaceOf = ([length, height, width]: Box): number =>
  2 * (length * height + height * width + width * length);
