import { INCH } from "../../input/units/units.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";
import type { Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE } from "../core/maybe.js";
import { shaftDiameter } from "../layout/bore.js";

/** The shafts that the taper bush of a listed pulley takes. */

const { pulleyFact } = factsFor(({ stock }) => stock?.bushOf);

interface Bores {
  least: number;
  greatest: number;
}

type Row = { bush: string; least?: number; greatest?: number; leastInch: number; greatestInch: number };

/** Inch bores come in sixteenths. */
const isInchBore = (bore: number): boolean =>
  !nearlyEqual(bore, Math.round(bore)) && Math.abs((16 * bore) / INCH - Math.round((16 * bore) / INCH)) < 0.01;

/** The widest range that any maker lists for shafts of this kind, metric or inch. */
function boresOf(bush: string | undefined, bore: number): Bores | undefined {
  const rows = table<Row>("taper-bushes").filter((row) => row.bush === bush);
  const metric = rows.flatMap(({ least, greatest }) => (least && greatest ? { least, greatest } : []));
  const inch = rows.map(({ leastInch, greatestInch }) => ({ least: leastInch, greatest: greatestInch }));
  const ranges = isInchBore(bore) || !metric.length ? inch : metric;
  if (!ranges.length) return undefined;
  return {
    least: Math.min(...ranges.map(({ least }) => least)),
    greatest: Math.max(...ranges.map(({ greatest }) => greatest)),
  };
}

/** True too where the bush, its bores or the shaft are not known. */
export function bushTakes(bush: string | undefined, bore: number | undefined): boolean {
  if (bush === undefined || bore === undefined) return true;
  const { least = bore, greatest = bore } = boresOf(bush, bore) ?? {};
  return atMost(least, bore) && atMost(bore, greatest);
}

export const pulleyBush = pulleyFact(
  "pulley.bush",
  "text",
  "The taper bush of the listed pulley that has this size and these grooves.",
  (pulley) => pulley.drive.model.stock?.bushOf?.(pulley) ?? NONE,
);

const boreOf =
  (end: keyof Bores) =>
  (pulley: Pulley): Maybe<number> =>
    derive([pulleyBush(pulley), shaftDiameter(pulley)], (bush, bore) => boresOf(bush, bore)?.[end] ?? NONE);

export const leastBushBore = pulleyFact(
  "pulley.leastBushBore",
  "length",
  "The smallest bore that any maker lists for `pulley.bush`, among the metric or the inch ones, as the shaft is.",
  boreOf("least"),
);

export const greatestBushBore = pulleyFact(
  "pulley.greatestBushBore",
  "length",
  "The largest such bore.",
  boreOf("greatest"),
);
