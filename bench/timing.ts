export interface Row {
  measure: string;
  against: string;
  target: number;
  /** Both in milliseconds. */
  ours: number;
  theirs: number;
  note?: string;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The two sides take turns, so that whatever else the machine does falls on both. The first rounds only warm up. */
export async function sideBySide(
  ours: () => unknown,
  theirs: () => unknown,
  { rounds = 15, warmUp = 4, count = 1 } = {},
): Promise<Pick<Row, "ours" | "theirs">> {
  const times: [number, number][] = [];
  for (let round = 0; round < warmUp + rounds; round += 1) times.push([await timed(ours), await timed(theirs)]);
  return mediansOf(times.slice(warmUp), count);
}

/** The median time of each side for one of the `count` items in a round. */
export function mediansOf(times: [number, number][], count: number): Pick<Row, "ours" | "theirs"> {
  return { ours: median(times.map(([time]) => time)) / count, theirs: median(times.map(([, time]) => time)) / count };
}

export async function inTurn<Item>(items: Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  for (const item of items) await work(item);
}
