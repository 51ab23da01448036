import type { Move } from "../candidate.js";

export type Patch = Move["patch"];

/** One pair of pulleys, and the columns from `first` to `last` that go with it. */
export interface Row {
  first: number;
  last: number;
  /** The room that the drive takes, which rises with the column. */
  bulk(column: number): number;
  patch(column: number): Patch;
}

/**
 * Drives of one kind of belt that differ only in size, as a grid. The rows are pairs of pulleys, smallest first; the
 * columns are a timing belt's lengths, or a metal belt's widths.
 */
export interface Family {
  /** The section or the alloy. */
  kind: string;
  /** The answer holds the best of each group, so that its candidates really differ. */
  group: string;
  rows: Row[];
  /** The pulleys decide far more than the column does, so they are narrowed down first. */
  rowsFirst: boolean;
  /** Plainer parts to try, in order, on a drive that is found. The first that the engine accepts is kept. */
  savings: Patch[];
}

/** The sides of the box round two pulleys and the belt. */
export function boxOf(centres: number, diameters: [number, number], width: number): [number, number, number] {
  return [centres + (diameters[0] + diameters[1]) / 2, Math.max(...diameters), width];
}

export const volumeOf = ([length, height, width]: [number, number, number]): number => length * height * width;

export const surfaceOf = ([length, height, width]: [number, number, number]): number =>
  2 * (length * height + height * width + width * length);
