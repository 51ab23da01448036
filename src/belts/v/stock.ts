import { beltChosen, chosenLength } from "../../facts/belt/belt.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../facts/core/fact.js";
import { allOf, derive, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { centresFor, lengthInUse } from "../../facts/layout/take-up.js";
import type { VStock } from "../../generated/v-stock.js";
import { neighbours } from "../synchronous/stock.js";
import { writeVDesignation } from "./designation.js";
import { type ListedVPulley, listedVBelts, listedVPulleys, sameLength } from "./sections.js";

/** V belts and pulleys against the stock list of their section. */

const { driveFact } = factsFor("v");

export function vStockOf({ design: { belt }, catalogue }: Drive): VStock | undefined {
  const { stock } = catalogue.v;
  return belt.type === "v" && belt.section && stock.names.includes(belt.section) ? stock.get(belt.section) : undefined;
}

const listedLengths = sharedMemo(
  (drive: Drive): Maybe<number[]> =>
    derive([belt(drive, "section")], (name) => listedVBelts(drive.catalogue.v, name).map(({ length }) => length)),
);

/** Those with one groove for each belt. */
const pulleysForSet = sharedMemo(({ design: { belt }, catalogue }: Drive): ListedVPulley[] =>
  belt.section ? listedVPulleys(catalogue.v, belt.section).filter(({ grooves }) => grooves === (belt.count ?? 1)) : [],
);

export function listedVPulley(pulley: Pulley): ListedVPulley | undefined {
  const datum = orUndefined(pathDiameter(pulley));
  return pulleysForSet(pulley.drive).find(({ diameter }) => datum !== undefined && sameLength(diameter, datum));
}

const designationFor = (drive: Drive, length: Maybe<number>): Maybe<string> =>
  derive([belt(drive, "section"), length], (name, size) => writeVDesignation(name, size, drive.catalogue.v.sections));

export const designation = driveFact("designation", "text", "The chosen V belt, as catalogues name it.", (drive) =>
  designationFor(drive, chosenLength(drive)),
);

export const sectionListed = driveFact("stock.sectionListed", "boolean", "V belts have lists of their own.", (drive) =>
  derive([belt(drive, "section")], () => vStockOf(drive) !== undefined),
);

export const lengthListed = driveFact("stock.lengthListed", "boolean", "A V belt has to be chosen first.", (drive) =>
  derive([listedLengths(drive), chosenLength(drive)], (lengths, chosen) =>
    lengths.some((length) => sameLength(length, chosen)),
  ),
);

function unlistedOf(drive: Drive): Maybe<Pulley[]> {
  const grooved = drive.pulleys.filter(({ stated }) => stated.side !== "backside");
  return derive([belt(drive, "section"), allOf(grooved.map(pathDiameter))], () =>
    grooved.filter((pulley) => !listedVPulley(pulley)),
  );
}

export const unlistedPulleys = driveFact(
  "stock.unlistedPulleys",
  "number",
  "For V belts, the grooved pulleys that are not listed with one groove for each belt.",
  (drive) => derive([unlistedOf(drive)], ({ length }) => length),
);

export const nearestPulleys = driveFact(
  "stock.nearestPulleys",
  "text",
  "For V belts, the diameters in mm, which is how they are sold.",
  (drive) =>
    derive([unlistedOf(drive)], (pulleys) => {
      const listed = pulleysForSet(drive).map(({ diameter }) => diameter);
      const nearest = (pulley: Pulley): string => {
        const datum = Number(Number(pathDiameter(pulley)).toFixed(1));
        return `"${pulley.stated.id}" ${datum} mm → ${neighbours(listed, datum).join(" or ")} mm`;
      };
      return pulleys.length && listed.length ? pulleys.map(nearest).join("; ") : NONE;
    }),
);

/** With no belt chosen, a listed belt that is as long as the path counts as the shorter one. */
const shorterLength = (drive: Drive): Maybe<number> =>
  derive([listedLengths(drive), lengthInUse(drive)], (lengths, used) => {
    const fits = (length: number): boolean => (sameLength(length, used) ? !beltChosen(drive) : length < used);
    return lengths.findLast(fits) ?? NONE;
  });

const longerLength = (drive: Drive): Maybe<number> =>
  derive(
    [listedLengths(drive), lengthInUse(drive)],
    (lengths, used) => lengths.find((length) => length > used && !sameLength(length, used)) ?? NONE,
  );

export const shorterBelt = driveFact(
  "stock.shorterBelt",
  "text",
  "The next listed V belt that is shorter than the chosen one, or than the path.",
  (drive) => designationFor(drive, shorterLength(drive)),
);

export const longerBelt = driveFact(
  "stock.longerBelt",
  "text",
  "The next listed V belt that is longer than the chosen one, or than the path.",
  (drive) => designationFor(drive, longerLength(drive)),
);

export const shorterCenters = driveFact(
  "stock.shorterBeltCenters",
  "length",
  "For V belts, that of `stock.shorterBelt`.",
  (drive) => centresFor(drive, shorterLength(drive)),
);

export const longerCenters = driveFact(
  "stock.longerBeltCenters",
  "length",
  "For V belts, that of `stock.longerBelt`.",
  (drive) => centresFor(drive, longerLength(drive)),
);
