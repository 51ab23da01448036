import { pitch } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { longerLength, shorterLength } from "../../../facts/stock/listed.js";
import type { Stock } from "../../../generated/stock.js";
import { atMost } from "../../../mechanics/numeric.js";
import { sameWidth, stockFor } from "../stock.js";

const { driveFact } = factsFor("synchronous");

export const stockOf = ({ design, catalogue }: Drive): Stock | undefined =>
  stockFor(catalogue, design.belt.section, design.belt);

export const widthListed = driveFact("stock.widthListed", "boolean", "The belt's width is listed.", (drive) =>
  derive(
    [belt(drive, "section"), belt(drive, "width")],
    (_, width) => stockOf(drive)?.widths.some((listed) => sameWidth(listed, width)) ?? false,
  ),
);

const widthNear = (drive: Drive, pick: (widths: number[], width: number) => number | undefined): Maybe<number> =>
  derive([belt(drive, "width")], (width) => pick(stockOf(drive)?.widths ?? [], width) ?? NONE);

export const narrowerWidth = driveFact("stock.narrowerWidth", "length", "The next narrower listed width.", (drive) =>
  widthNear(drive, (widths, width) => widths.findLast((listed) => !atMost(width, listed))),
);

export const widerWidth = driveFact("stock.widerWidth", "length", "The next wider listed width.", (drive) =>
  widthNear(drive, (widths, width) => widths.find((listed) => !atMost(listed, width))),
);

const teethOf = (drive: Drive, listed: Maybe<number>): Maybe<number> =>
  derive([listed], (length) => Math.round(length / Number(pitch(drive))));

export const shorterTeeth = driveFact(
  "stock.shorterBeltTeeth",
  "number",
  "Teeth of the longest listed belt within the chosen belt's length, or within the path.",
  (drive) => teethOf(drive, shorterLength(drive)),
);

export const longerTeeth = driveFact(
  "stock.longerBeltTeeth",
  "number",
  "Teeth of the shortest listed belt beyond the chosen belt's length, or beyond the path.",
  (drive) => teethOf(drive, longerLength(drive)),
);
