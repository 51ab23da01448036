import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, type Maybe, NONE, needs, orUndefined, scaled } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { forwardCases } from "../../../facts/load/load.js";
import { cordTension } from "../../../facts/load/tension.js";
import type { Section } from "../../../generated/section.js";
import { INCH } from "../../../input/units/units.js";
import { interpolate } from "../../../mechanics/numeric.js";
import { factor, table } from "../../../tables/tables.js";
import { ratedSectionOf } from "./rating-basis.js";
import { ratingStated } from "./section.js";

/** What the makers publish about the cords of steel-cord belts. */

const { driveFact } = factsFor("synchronous");

type OpenLength = NonNullable<Section["openLength"]>;

/** The figures for belt that is sold by the metre, if this one is open or welded from it. */
export function openLengthOf(drive: Drive): OpenLength | undefined {
  const { form = "endless" } = drive.design.belt;
  return form === "endless" ? undefined : orUndefined(ratedSectionOf(drive))?.openLength;
}

export function openLengthFigure(drive: Drive, name: keyof OpenLength["widths"][number]): number | undefined {
  const [rows, { width }] = [openLengthOf(drive)?.widths, drive.design.belt];
  if (!rows || width === undefined) return undefined;
  return interpolate(rows, width, "width", name);
}

function tabulatedAllowableTension(drive: Drive): Maybe<number> {
  return derive([ratedSectionOf(drive), belt(drive, "width")], ({ toothForce }, width) => {
    if (!toothForce) return NONE;
    const allowable =
      openLengthFigure(drive, "allowableTension") ?? interpolate(toothForce.widths, width, "width", "allowableTension");
    return allowable ?? needs(ratingStated(drive) ? "belt.allowableTension" : "belt.ratedTorque", "unratedWidth");
  });
}

/** A weld halves what the cords may carry, but leaves their stiffness as it is. */
export const unweldedAllowableTension = (drive: Drive): Maybe<number> =>
  drive.design.belt.allowableTension ?? tabulatedAllowableTension(drive);

export const allowableTension = driveFact(
  "allowableTension",
  "force",
  "What the cords of one belt may carry: as stated, or as published for a section that is rated by tooth force.",
  (drive) => {
    const { allowableTension: stated, form } = drive.design.belt;
    return stated ?? scaled(tabulatedAllowableTension(drive), form === "welded" ? factor("weldedCordShare") : 1);
  },
);

export const openBreakStrength = driveFact(
  "openBreakStrength",
  "force",
  "The published break strength of an open steel-cord belt.",
  (drive) => (drive.design.belt.form === "open" && openLengthFigure(drive, "breakStrength")) || NONE,
);

export const roomInCords = (drive: Drive): Maybe<number> =>
  derive([allowableTension(drive), greatest(forwardCases(drive).map(cordTension))], (allowed, most) => allowed - most);

export const openWorkingTension = driveFact(
  "openWorkingTension",
  "force",
  "The working tension of one rubber belt of this section, in proportion to its width, where one is published.",
  (drive) => {
    const row = table<{ section: string; tension: number }>("rubber-working-tensions").find(
      ({ section }) => section === drive.design.belt.section,
    );
    if (!row || belt(drive, "material") === "urethane") return NONE;
    return derive([belt(drive, "width")], (width) => (row.tension * width) / INCH);
  },
);
