import { pitch } from "../../facts/belt/belt.js";
import type { Drive } from "../../facts/core/drive.js";
import { derive, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import type { Section } from "../../generated/section.js";
import { pitchDiameterOf, pullOf } from "../../mechanics/kinematics.js";
import { cyclic, leastBy } from "../../mechanics/numeric.js";
import { allEntries } from "../../tables/catalogue.js";
import { torqueOfCell } from "../../tables/rating-units.js";
import { table } from "../../tables/tables.js";
import { miniaturePitch } from "./facts/miniature.js";
import { ratedTeeth, referred } from "./facts/rated-pulley.js";
import { sectionOf } from "./facts/section.js";
import type { Rating } from "./rating-tables.js";
import { SECTIONS } from "./sections.js";

/** Rough figures for a timing belt that no table covers. They only show up a stated figure, and never rate a belt. */

const apart = (a: number, b: number): number => Math.abs(Math.log(Math.max(a, 1) / Math.max(b, 1)));

function pullOfNearestCell({ unit, teeth: columns, rows }: Rating, toothPitch: number, teeth: number, rpm: number) {
  const cells = rows.flatMap(([speed, ...values]) =>
    values.flatMap((value, index) => (value ? { value, speed: speed ?? 0, grooves: cyclic(columns, index) } : [])),
  );
  const { value, speed, grooves } = leastBy(cells, (cell) => apart(cell.speed, rpm) + apart(cell.grooves, teeth));
  return pullOf(torqueOfCell(value, unit, speed), pitchDiameterOf(grooves, toothPitch));
}

/** The pull that a section's nearest entry carries, in proportion to the width. */
function nearestPull({ rating, toothForce, pitch }: Section, width: number, teeth: number, rpm: number): number {
  if (rating) {
    const listed = leastBy(rating.widths, (row) => apart(row.width, width));
    return (pullOfNearestCell(rating, pitch, teeth, rpm) * listed.factor * width) / listed.width;
  }
  if (!toothForce) return 0;
  const [, perCentimetre = 0] = leastBy(toothForce.rows, ([speed = 0]) => apart(speed, rpm));
  return (perCentimetre / 10) * width * Math.min(toothForce.maxTeethInMesh, teeth / 2);
}

const isRated = ({ rating, toothForce }: Partial<Section>): boolean => Boolean(rating ?? toothForce);

/** The belt's own section if it is rated, else the rated ones of the nearest pitch. */
function nearestSections({ catalogue }: Drive, own: Partial<Section>, toothPitch: number): Section[] {
  if (isRated(own)) return [own as Section];
  const rated = allEntries(catalogue(SECTIONS)).filter(isRated);
  const nearest = leastBy(rated, (section) => apart(section.pitch, toothPitch));
  return rated.filter((section) => section.pitch === nearest.pitch);
}

export function nearestRating(drive: Drive, speed: Maybe<number>): Maybe<number> {
  const pull = derive(
    [sectionOf(drive), pitch(drive), belt(drive, "width"), ratedTeeth(drive)],
    (own, toothPitch, width, teeth) =>
      Math.max(
        ...nearestSections(drive, own, toothPitch).map((each) =>
          nearestPull(each, width, teeth, orUndefined(speed) ?? 0),
        ),
      ),
  );
  return referred(drive, pull);
}

/** The miniature guide's strength for this cord, or else for its strongest, in proportion to the width. */
export function nearestBreakStrength(drive: Drive): Maybe<number> {
  return derive([miniaturePitch(drive), belt(drive, "width")], (isMiniature, width) => {
    if (!isMiniature) return NONE;
    const rows = table<{ cord: string; width: number; strength: number }>("break-strengths");
    const ofCord = rows.filter(({ cord }) => cord === belt(drive, "cord"));
    return Math.max(...(ofCord.length ? ofCord : rows).map((row) => (row.strength * width) / row.width));
  });
}
