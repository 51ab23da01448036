import { lengthListed, widthListed } from "../../belts/synchronous/facts/stock.js";
import { writeDesignation } from "../../belts/synchronous/write-designation.js";
import { vSectionOf } from "../../belts/v/facts/section.js";
import {
  listedVPulley,
  designation as vDesignation,
  lengthListed as vLengthListed,
  vStockOf,
} from "../../belts/v/stock.js";
import type { VSection } from "../../generated/v-section.js";
import type { Drive, Pulley } from "../core/drive.js";
import { every, orUndefined } from "../core/maybe.js";
import { outsideDiameter, pathDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";
import { listedGrooves, stockOf } from "./listed.js";

/** Something to buy. Lengths are in mm. */
export interface Part {
  kind: "belt" | "pulley" | "idler";
  id?: string;
  designation?: string;
  section?: string;
  alloy?: string;
  teeth?: number;
  length?: number;
  width?: number;
  thickness?: number;
  /** A pulley's outside diameter, or a round belt's cord. */
  diameter?: number;
  flanges?: string;
  /** The groove of a V pulley, by the section under whose name it is sold. */
  groove?: string;
  grooves?: number;
  /** Absent for 3V and 5V pulleys, which go by their outside diameter. */
  datumDiameter?: number;
  /** A listed V pulley's taper bush. */
  bush?: string;
  count: number;
  /** Absent where no list speaks of such a part. */
  listed?: boolean;
}

/** A maker's range is silent about other sections, but what a company's stores do not list, they do not have. */
const hasList = (drive: Drive): boolean =>
  drive.design.belt.type === "synchronous" && (stockOf(drive) !== undefined || Boolean(drive.catalogue.ownStores));

function beltPart(drive: Drive): Part {
  const { designation, section, alloy, teeth, width, thickness, diameter, count = 1 } = drive.design.belt;
  return {
    kind: "belt",
    designation: writeDesignation(drive.design.belt, drive.catalogue.sections) ?? designation,
    section,
    alloy,
    teeth,
    length: orUndefined(lengthInUse(drive)),
    width,
    thickness,
    diameter,
    count,
    listed: hasList(drive) ? orUndefined(every([widthListed(drive), lengthListed(drive)])) : undefined,
  };
}

function pulleyPart(pulley: Pulley): Part {
  const { drive } = pulley;
  const { id, role, teeth, flanges, section = drive.design.belt.section } = pulley.stated;
  const judged = teeth !== undefined && hasList(drive) && section === drive.design.belt.section;
  return {
    kind: role === "idler" ? "idler" : "pulley",
    id,
    section: teeth === undefined ? undefined : section,
    teeth,
    diameter: orUndefined(outsideDiameter(pulley)),
    flanges,
    count: 1,
    listed: judged ? listedGrooves(drive).includes(teeth) : undefined,
  };
}

/** A V belt with no length chosen has no designation, and is not known to be listed. */
function vBeltPart(drive: Drive): Part {
  return {
    ...beltPart(drive),
    designation: orUndefined(vDesignation(drive)),
    listed: orUndefined(vLengthListed(drive)),
  };
}

function vPulleyPart(pulley: Pulley, { groove }: VSection): Part {
  if (pulley.stated.side === "backside") return pulleyPart(pulley);
  const listed = listedVPulley(pulley);
  return {
    ...pulleyPart(pulley),
    groove: groove.name,
    grooves: pulley.drive.design.belt.count ?? 1,
    datumDiameter: groove.rim ? orUndefined(pathDiameter(pulley)) : undefined,
    bush: listed?.bush,
    listed: listed !== undefined,
  };
}

/** The belt, then each pulley and idler. */
export function partsOf(drive: Drive): Part[] {
  const vSection = orUndefined(vSectionOf(drive));
  if (vSection) return [vBeltPart(drive), ...drive.pulleys.map((pulley) => vPulleyPart(pulley, vSection))];
  return [beltPart(drive), ...drive.pulleys.map(pulleyPart)];
}

/** Whose list the parts were looked up in. */
export const stockSource = (drive: Drive): string | undefined => (stockOf(drive) ?? vStockOf(drive))?.source;
