import { nearlyEqual } from "../../mechanics/numeric.js";
import type { TableKind } from "../../tables/catalogue.js";
import { beltChosen } from "../belt/belt.js";
import type { StockList } from "../core/belt-model.js";
import type { Drive } from "../core/drive.js";
import { sharedMemo } from "../core/fact.js";
import { derive, type Maybe, NONE } from "../core/maybe.js";
import { lengthInUse } from "../layout/take-up.js";

/** Look-ups in the stock list of a drive's section, for every kind of belt. */

/** Catalogues round lengths to the millimetre. */
export const sameLength = (a: number, b: number): boolean => Math.abs(a - b) <= 0.5;

export const stockListOf = sharedMemo(
  (drive: Drive): StockList => drive.model.stock?.listOf(drive) ?? { lengths: [], pulleys: [] },
);

/** Nobody makes such a belt to order, while a toothed one can be had in any whole number of pitches. */
export const isSoldByLength = ({ model, design }: Drive): boolean =>
  model.stock?.designation !== undefined && design.belt.section !== undefined;

export const designationOf = (drive: Drive, length: number, section = drive.design.belt.section): string | undefined =>
  section && drive.model.stock?.designation?.(drive, section, length);

/** A company's stores replace the standard lists. */
export const hasOwnStores = ({ model: { stock }, catalogue }: Drive): boolean =>
  Boolean(stock && catalogue(stock.table).areOwn);

export const isListedPulley = (drive: Drive, size: number): boolean =>
  stockListOf(drive).pulleys.some((listed) => sameLength(listed, size));

const isSameBelt = (drive: Drive, a: number, b: number): boolean =>
  (isSoldByLength(drive) ? sameLength : nearlyEqual)(a, b);

/** A listed belt of the very length counts as the shorter one, unless it is chosen and sold by its length. */
export const shorterLength = (drive: Drive): Maybe<number> =>
  derive([lengthInUse(drive)], (used) => {
    const countsItself = !isSoldByLength(drive) || !beltChosen(drive);
    return (
      stockListOf(drive).lengths.findLast((length) =>
        isSameBelt(drive, length, used) ? countsItself : length < used,
      ) ?? NONE
    );
  });

export const longerLength = (drive: Drive): Maybe<number> =>
  derive(
    [lengthInUse(drive)],
    (used) => stockListOf(drive).lengths.find((length) => length > used && !isSameBelt(drive, length, used)) ?? NONE,
  );

/** The sections of this kind that have a stock list, or of those the one that the design states. */
export function listedSections({ design: { belt }, model: { stock }, catalogue }: Drive, kind: TableKind): string[] {
  const listed = stock ? catalogue(stock.table).names : [];
  return listed.filter((name) => catalogue(kind).names.includes(name) && name === (belt.section ?? name));
}
