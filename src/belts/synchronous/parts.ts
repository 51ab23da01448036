import { endless, pitch, pulleyToothed } from "../../facts/belt/belt.js";
import type { Drive } from "../../facts/core/drive.js";
import { derive, every, orUndefined } from "../../facts/core/maybe.js";
import { hasOwnStores, isListedPulley } from "../../facts/stock/listed.js";
import { lengthListed } from "../../facts/stock/stock.js";
import type { BeltFamily } from "../family.js";
import { polyChain } from "./facts/section.js";
import { stockOf, widthListed } from "./facts/stock.js";
import { SECTIONS } from "./sections.js";
import { groovesFor, STOCK } from "./stock.js";
import { writeDesignation } from "./write-designation.js";

/** A maker's range is silent about other sections, but what a company's stores do not list, they do not have. */
const hasList = (drive: Drive): boolean => stockOf(drive) !== undefined || hasOwnStores(drive);

/** Poly Chain belts and pulleys are other parts than the rubber belt's, so a parts list must tell them apart. */
const soldAs = (drive: Drive, section: string | undefined): string | undefined =>
  section && section === drive.design.belt.section && polyChain(drive) ? `${section} Poly Chain` : section;

export const timingStock: BeltFamily["stock"] = {
  table: STOCK,
  rule: "sync/stock-parts",
  listOf(drive) {
    const [stock, each] = [stockOf(drive), orUndefined(pitch(drive))];
    return {
      source: stock?.source,
      // An open belt is cut to length.
      lengths: stock && each && endless(drive) ? stock.beltTeeth.map((teeth) => teeth * each) : [],
      pulleys: stock ? groovesFor(stock, drive.design.belt.width) : [],
    };
  },
  sizeOf: (pulley) => derive([pulleyToothed(pulley)], () => pulley.stated.teeth),
  beltPart: (drive) => ({
    section: soldAs(drive, drive.design.belt.section),
    designation: writeDesignation(drive.design.belt, drive.catalogue(SECTIONS)) ?? drive.design.belt.designation,
    listed: hasList(drive) ? orUndefined(every([widthListed(drive), lengthListed(drive)])) : undefined,
  }),
  pulleyPart({ drive, stated: { teeth, section = drive.design.belt.section } }) {
    if (teeth === undefined) return {};
    const judged = hasList(drive) && section === drive.design.belt.section;
    return { section: soldAs(drive, section), listed: judged ? isListedPulley(drive, teeth) : undefined };
  },
};
