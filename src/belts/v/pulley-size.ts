import { fieldOf, type Pulley } from "../../facts/core/drive.js";
import { derive, isKnown, type Maybe, needs, orUndefined } from "../../facts/core/maybe.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { vSectionOf } from "./facts/section.js";

/** A V belt's datum line lies below the rim of a groove, and above a flat pulley on its back. */
function vBeltOffset(pulley: Pulley): number {
  const section = orUndefined(vSectionOf(pulley.drive));
  if (!section) return 0;
  return pulley.stated.side === "backside" ? section.datumDepth : -section.groove.rim;
}

/** V pulleys are sold by their datum diameter, where their section has one. */
export const vSizeField = (pulley: Pulley): string => (vBeltOffset(pulley) < 0 ? "datumDiameter" : "diameter");

export function vPulleyDatum(pulley: Pulley, outside: number): Maybe<number> {
  const { drive, stated } = pulley;
  if (stated.side !== "backside") {
    if (!isKnown(vSectionOf(drive))) drive.assume("pulleys[].datumDiameter", "vOutsideAsDatum");
    else if (stated.role === "idler") drive.assume(fieldOf(pulley, "diameter"), "vGroovedIdler", pulley);
  }
  const datum = outside + 2 * vBeltOffset(pulley);
  return datum > 0 ? datum : needs(fieldOf(pulley, "diameter"), "noRoomForGroove");
}

export const vPulleyRim = (pulley: Pulley): Maybe<number> =>
  derive([pathDiameter(pulley)], (datum) => Math.max(0, datum - 2 * vBeltOffset(pulley)));
