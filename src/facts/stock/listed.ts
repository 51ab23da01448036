import { groovesFor, sameWidth } from "../../belts/synchronous/stock.js";
import type { Stock } from "../../generated/stock.js";
import { endless, pitch } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { orUndefined } from "../core/maybe.js";

/** Look-ups in the stock list of a drive's section. A section without a list has no listed size. */

export function stockOf({ design: { belt }, catalogue: { stock } }: Drive): Stock | undefined {
  return belt.type === "synchronous" && belt.section !== undefined && stock.names.includes(belt.section)
    ? stock.get(belt.section)
    : undefined;
}

/** In rising order. An open belt is cut to length, and has none. */
export function listedBelts(drive: Drive): { teeth: number; length: number }[] {
  const each = orUndefined(pitch(drive));
  return each && endless(drive)
    ? (stockOf(drive)?.beltTeeth ?? []).map((teeth) => ({ teeth, length: teeth * each }))
    : [];
}

/** The pulleys for the belt's width, in rising order. */
export function listedGrooves(drive: Drive): number[] {
  const stock = stockOf(drive);
  return stock ? groovesFor(stock, drive.design.belt.width) : [];
}

export function listsWidth(drive: Drive, width: number): boolean {
  return stockOf(drive)?.widths.some((listed) => sameWidth(listed, width)) ?? false;
}
