import type { Drive } from "../../facts/core/drive.js";
import { sharedMemo } from "../../facts/core/fact.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { sameLength } from "../../facts/stock/listed.js";
import { designation, lengthListed } from "../../facts/stock/stock.js";
import { entryNamed } from "../../tables/catalogue.js";
import type { BeltFamily } from "../family.js";
import { writeVDesignation } from "./designation.js";
import { vSectionOf } from "./facts/section.js";
import { V_SECTIONS } from "./sections.js";
import { LISTED_MATERIAL, listedVLengths, listedVPulleys, V_STOCK } from "./stock.js";

/** Those with one groove for each belt. */
const pulleysForSet = sharedMemo(({ design: { belt }, catalogue }: Drive) =>
  belt.section ? listedVPulleys(catalogue, belt.section).filter(({ grooves }) => grooves === (belt.count ?? 1)) : [],
);

export const vStock: BeltFamily["stock"] = {
  table: V_STOCK,
  rule: "v/stock-parts",
  listOf(drive) {
    const { section } = drive.design.belt;
    return {
      source: entryNamed(drive.catalogue(V_STOCK), section)?.source,
      lengths: section ? listedVLengths(drive.catalogue, section) : [],
      pulleys: pulleysForSet(drive).map(({ diameter }) => diameter),
    };
  },
  sizeOf: (pulley) => (pulley.stated.side === "backside" ? undefined : pathDiameter(pulley)),
  designation: (section, length, catalogue) => writeVDesignation(section, length, catalogue(V_SECTIONS)),
  // With no length chosen, the belt has no designation and is not known to be listed.
  beltPart: (drive) => ({ designation: orUndefined(designation(drive)), listed: orUndefined(lengthListed(drive)) }),
  pulleyPart(pulley) {
    const { groove } = orUndefined(vSectionOf(pulley.drive)) ?? {};
    if (!groove || pulley.stated.side === "backside") return {};
    const datum = orUndefined(pathDiameter(pulley));
    const { material = LISTED_MATERIAL } = pulley.stated;
    const listed = pulleysForSet(pulley.drive).find(
      ({ diameter }) => datum && sameLength(diameter, datum) && material === LISTED_MATERIAL,
    );
    return {
      groove: groove.name,
      grooves: pulley.drive.design.belt.count ?? 1,
      datumDiameter: groove.rim ? datum : undefined,
      bush: listed?.bush,
      listed: listed !== undefined,
    };
  },
};
