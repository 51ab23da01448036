import { endless, pulleyToothed } from "../../../facts/belt/belt.js";
import type { Drive, Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { allOf, derive, type Maybe, NONE } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { centresFor, lengthInUse } from "../../../facts/layout/take-up.js";
import { listedBelts, listedGrooves, listsWidth, stockOf } from "../../../facts/stock/listed.js";
import { atMost } from "../../../mechanics/numeric.js";
import { neighbours } from "../stock.js";

const { driveFact } = factsFor("synchronous");

export const sectionListed = driveFact("stock.sectionListed", "boolean", "The section has a stock list.", (drive) =>
  derive([belt(drive, "section")], () => stockOf(drive) !== undefined),
);

export const widthListed = driveFact("stock.widthListed", "boolean", "The belt's width is listed.", (drive) =>
  derive([belt(drive, "section"), belt(drive, "width")], (_, width) => listsWidth(drive, width)),
);

export const lengthListed = driveFact(
  "stock.lengthListed",
  "boolean",
  "The belt's length is listed, or the belt is open and cut to length.",
  (drive) =>
    !endless(drive) ||
    derive([belt(drive, "section"), belt(drive, "teeth")], (_, teeth) =>
      listedBelts(drive).some((listed) => listed.teeth === teeth),
    ),
);

const unlistedOf = (drive: Drive): Maybe<Pulley[]> =>
  derive([belt(drive, "section"), allOf(drive.pulleys.map(pulleyToothed))], () =>
    drive.pulleys.filter(({ stated: { teeth } }) => teeth !== undefined && !listedGrooves(drive).includes(teeth)),
  );

export const unlistedPulleys = driveFact(
  "stock.unlistedPulleys",
  "number",
  "Toothed pulleys and idlers that are not listed for this width of belt.",
  (drive) => derive([unlistedOf(drive)], ({ length }) => length),
);

export const nearestPulleys = driveFact(
  "stock.nearestPulleys",
  "text",
  "Each unlisted pulley's teeth, and the listed counts next to them.",
  (drive) =>
    derive([unlistedOf(drive)], (pulleys) => {
      const nearest = ({ stated: { id, teeth = 0 } }: Pulley): string =>
        `"${id}" ${teeth} → ${neighbours(listedGrooves(drive), teeth).join(" or ")}`;
      return pulleys.length && stockOf(drive) ? pulleys.map(nearest).join("; ") : NONE;
    }),
);

const widthNear = (drive: Drive, pick: (widths: number[], width: number) => number | undefined): Maybe<number> =>
  derive([belt(drive, "width")], (width) => pick(stockOf(drive)?.widths ?? [], width) ?? NONE);

export const narrowerWidth = driveFact("stock.narrowerWidth", "length", "The next narrower listed width.", (drive) =>
  widthNear(drive, (widths, width) => widths.findLast((listed) => !atMost(width, listed))),
);

export const widerWidth = driveFact("stock.widerWidth", "length", "The next wider listed width.", (drive) =>
  widthNear(drive, (widths, width) => widths.find((listed) => !atMost(listed, width))),
);

const shorterBelt = (drive: Drive) =>
  derive([lengthInUse(drive)], (used) => listedBelts(drive).findLast(({ length }) => atMost(length, used)) ?? NONE);

const longerBelt = (drive: Drive) =>
  derive([lengthInUse(drive)], (used) => listedBelts(drive).find(({ length }) => !atMost(length, used)) ?? NONE);

export const shorterTeeth = driveFact(
  "stock.shorterBeltTeeth",
  "number",
  "Teeth of the longest listed belt within the chosen belt's length, or within the path.",
  (drive) => derive([shorterBelt(drive)], ({ teeth }) => teeth),
);

export const longerTeeth = driveFact(
  "stock.longerBeltTeeth",
  "number",
  "Teeth of the shortest listed belt beyond the chosen belt's length, or beyond the path.",
  (drive) => derive([longerBelt(drive)], ({ teeth }) => teeth),
);

export const shorterCenters = driveFact(
  "stock.shorterBeltCenters",
  "length",
  "Centre distance for the belt of `stock.shorterBeltTeeth`.",
  (drive) => derive([shorterBelt(drive)], ({ length }) => centresFor(drive, length)),
);

export const longerCenters = driveFact(
  "stock.longerBeltCenters",
  "length",
  "Centre distance for the belt of `stock.longerBeltTeeth`.",
  (drive) => derive([longerBelt(drive)], ({ length }) => centresFor(drive, length)),
);
