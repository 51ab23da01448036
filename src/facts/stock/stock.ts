import { neighbours } from "../../mechanics/numeric.js";
import { alwaysToothed, chosenLength, endless } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { centresFor } from "../layout/take-up.js";
import { designationOf, isListedPulley, longerLength, sameLength, shorterLength, stockListOf } from "./listed.js";

const { driveFact } = factsFor(({ stock }) => stock);
const soldByLength = factsFor(({ stock }) => stock?.designation);

export const sectionListed = driveFact("stock.sectionListed", "boolean", "The section has a stock list.", (drive) =>
  derive([belt(drive, "section")], () => stockListOf(drive).source !== undefined),
);

export const lengthListed = driveFact(
  "stock.lengthListed",
  "boolean",
  "The chosen belt's length is listed, or the belt is open and cut to length.",
  (drive) =>
    !endless(drive) ||
    derive([belt(drive, "section"), chosenLength(drive)], (_, chosen) =>
      stockListOf(drive).lengths.some((length) => sameLength(length, chosen)),
    ),
);

/** Each unlisted pulley's id, with its size as sold. */
const unlistedOf = (drive: Drive): Maybe<{ id: string; size: number }[]> =>
  derive(
    [belt(drive, "section"), allOf(drive.pulleys.map((pulley) => drive.model.stock?.sizeOf(pulley)))],
    (_, sizes) =>
      drive.pulleys.flatMap(({ index, stated: { id } }) => {
        const size = sizes[index];
        return size === undefined || isListedPulley(drive, size) ? [] : { id, size: Number(size.toFixed(1)) };
      }),
  );

export const unlistedPulleys = driveFact(
  "stock.unlistedPulleys",
  "number",
  "Toothed or grooved pulleys and idlers that are not listed for this width or number of belts.",
  (drive) => derive([unlistedOf(drive)], ({ length }) => length),
);

export const nearestPulleys = driveFact(
  "stock.nearestPulleys",
  "text",
  "Each unlisted pulley's teeth or diameter in mm, and the listed sizes next to it.",
  (drive) =>
    derive([unlistedOf(drive)], (unlisted) => {
      const [{ pulleys }, unit] = [stockListOf(drive), alwaysToothed(drive) ? "" : " mm"];
      const texts = unlisted.map(
        ({ id, size }) => `"${id}" ${size}${unit} → ${neighbours(pulleys, size).join(" or ")}${unit}`,
      );
      return texts.length && pulleys.length ? texts.join("; ") : NONE;
    }),
);

const centresWith = (lengthOf: (drive: Drive) => Maybe<number>) => (drive: Drive) =>
  derive([belt(drive, "section"), lengthOf(drive)], (_, length) => centresFor(drive, length));

export const shorterCenters = driveFact(
  "stock.shorterBeltCenters",
  "length",
  "Centre distance for the belt of `stock.shorterBeltTeeth` or `stock.shorterBelt`.",
  centresWith(shorterLength),
);

export const longerCenters = driveFact(
  "stock.longerBeltCenters",
  "length",
  "Centre distance for the belt of `stock.longerBeltTeeth` or `stock.longerBelt`.",
  centresWith(longerLength),
);

const named = (lengthOf: (drive: Drive) => Maybe<number>) => (drive: Drive) =>
  derive([belt(drive, "section"), lengthOf(drive)], (_, length) => designationOf(drive, length) ?? NONE);

export const designation = soldByLength.driveFact(
  "designation",
  "text",
  "The chosen belt, as catalogues name it.",
  named(chosenLength),
);

export const shorterBelt = soldByLength.driveFact(
  "stock.shorterBelt",
  "text",
  "The next listed belt that is shorter than the chosen one, or than the path.",
  named(shorterLength),
);

export const longerBelt = soldByLength.driveFact(
  "stock.longerBelt",
  "text",
  "The next listed belt that is longer than the chosen one, or than the path.",
  named(longerLength),
);
