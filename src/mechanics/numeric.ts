/** Figures that differ only by the rounding of a unit conversion are equal: 3 in is 76.2 mm. */
export function nearlyEqual(a: number, b: number): boolean {
  return (
    a === b || (Number.isFinite(a - b) && Math.abs(a - b) <= Math.max(1e-9 * Math.max(Math.abs(a), Math.abs(b)), 1e-11))
  );
}

export function atMost(value: number, limit: number): boolean {
  return value < limit || nearlyEqual(value, limit);
}

export function wholePart(value: number): number {
  return nearlyEqual(value, Math.round(value)) ? Math.round(value) : Math.floor(value);
}

/** A capacity over a demand; any capacity meets a demand of nothing. */
export function ratio(capacity: number, demand: number): number {
  return demand === 0 ? Number.POSITIVE_INFINITY : capacity / demand;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The first item with the least `measure`, from a list that is not empty. */
export function leastBy<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  return items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
}

/** The item at `index`, counting round the loop in either direction. */
export function cyclic<Item>(items: readonly Item[], index: number): Item {
  return items.at(index % items.length) as Item;
}

/** Where `holds` stops holding, between a point where it does and one where it does not. */
export function boundary(holds: (x: number) => boolean, holding: number, failing: number, steps = 60): number {
  let [inside, outside] = [holding, failing];
  for (let step = 0; step < steps; step += 1) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** A column of a table: its key in each row, or what reads it. */
type Column<Row> = keyof Row | ((row: Row) => number | undefined);

const cellOf = <Row>(row: Row, column: Column<Row>): number | undefined =>
  typeof column === "function" ? column(row) : (row[column] as number | undefined);

/** Interpolates linearly between rows in rising order. Outside them, or beside an empty cell, there is no value. */
export function interpolate<Row>(
  rows: readonly Row[],
  x: number,
  from: Column<Row>,
  to: Column<Row>,
): number | undefined {
  const [xOf, yOf] = [(row: Row) => cellOf(row, from) ?? 0, (row: Row) => cellOf(row, to)];
  const index = rows.findIndex((row) => atMost(x, xOf(row)));
  const [below, above] = [rows[index - 1], rows[index]];
  if (above === undefined) return undefined;
  if (nearlyEqual(x, xOf(above))) return yOf(above);
  if (below === undefined) return undefined;
  const [low, high] = [yOf(below), yOf(above)];
  if (low === undefined || high === undefined) return undefined;
  return low + ((high - low) * (x - xOf(below))) / (xOf(above) - xOf(below));
}

/** The first row that reaches up to `x`. A row without `upTo` has no upper end. */
export function stepUpTo<Row extends { upTo?: number }>(rows: readonly Row[], x: number): Row | undefined {
  return rows.find(({ upTo }) => upTo === undefined || atMost(x, upTo));
}

/** The last row that starts at or below `x`. A row without `from` has no lower end. */
export function stepFrom<Row extends { from?: number }>(rows: readonly Row[], x: number): Row | undefined {
  return rows.findLast(({ from }) => from === undefined || atMost(from, x));
}

/** The listed sizes next below and next above one, as far as there are any. */
export function neighbours(sizes: number[], size: number): number[] {
  return [sizes.findLast((each) => each < size), sizes.find((each) => each > size)].filter(
    (each) => each !== undefined,
  );
}
