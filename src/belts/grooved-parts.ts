import type { Part } from "../facts/core/belt-model.js";
import type { BeltModel, Drive, Pulley } from "../facts/core/drive.js";
import { sharedMemo } from "../facts/core/fact.js";
import { orUndefined } from "../facts/core/maybe.js";
import { grooveCount, groovesOf, sectionOf } from "../facts/grooved/section.js";
import { shaftDiameter } from "../facts/layout/bore.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { bushTakes } from "../facts/stock/bush.js";
import { sameLength } from "../facts/stock/listed.js";
import { designation, lengthListed } from "../facts/stock/stock.js";
import { entryNamed } from "../tables/catalogue.js";
import type { GroovedPulley, GroovedRange } from "./grooved-range.js";

/** The lists are of single belts and their pulleys. A band comes in other lengths, and may need other groove spacings. */
const isBand = (drive: Drive): boolean => (groovesOf(drive).joinedBelts?.(drive) ?? 1) > 1;

const listedSection = (drive: Drive): string | undefined => (isBand(drive) ? undefined : drive.design.belt.section);

/** `soldAs` says under which name a parts list gives a pulley's diameter. */
export function groovedStock(
  range: GroovedRange,
  rule: string,
  soldAs: (pulley: Pulley, diameter?: number) => Partial<Part>,
): BeltModel["stock"] {
  const pulleysWithItsGrooves = sharedMemo((drive: Drive): GroovedPulley[] => {
    const section = listedSection(drive);
    const pulleys = section ? range.listedPulleys(drive.catalogue, section) : [];
    return pulleys.filter(({ grooves }) => grooves === grooveCount(drive));
  });

  function listedAs(pulley: Pulley): GroovedPulley | undefined {
    const size = orUndefined(pathDiameter(pulley));
    const { side, material = range.material } = pulley.stated;
    if (!size || side === "backside" || material !== (range.material ?? material)) return undefined;
    return pulleysWithItsGrooves(pulley.drive).find(({ diameter }) => sameLength(diameter, size));
  }

  return {
    table: range.stock,
    rule,
    listOf(drive) {
      const section = listedSection(drive);
      return {
        source: entryNamed(drive.catalogue(range.stock), section)?.source,
        lengths: section ? range.listedLengths(drive.catalogue, section) : [],
        pulleys: pulleysWithItsGrooves(drive).map(({ diameter }) => diameter),
      };
    },
    sizeOf: (pulley) => (pulley.stated.side === "backside" ? undefined : pathDiameter(pulley)),
    designation: ({ catalogue, design }, section, length) =>
      range.designation(catalogue, section, length, design.belt.ribs),
    bushOf: (pulley) => listedAs(pulley)?.bush,
    // With no length chosen, the belt has no designation and is not known to be listed.
    beltPart: (drive) => ({
      designation: orUndefined(designation(drive)),
      listed: isBand(drive) ? undefined : orUndefined(lengthListed(drive)),
    }),
    pulleyPart(pulley) {
      const { drive, stated } = pulley;
      const { groove } = orUndefined(sectionOf(drive)) ?? {};
      if (!groove) return {};
      // One roller runs on the backs of all the belts.
      if (stated.side === "backside") return { count: 1 };
      const listed = listedAs(pulley);
      const fits = listed !== undefined && bushTakes(listed.bush, orUndefined(shaftDiameter(pulley)));
      return {
        groove: groove.name,
        grooves: orUndefined(grooveCount(drive)),
        ...soldAs(pulley, orUndefined(pathDiameter(pulley))),
        bush: fits ? listed.bush : undefined,
        listed: isBand(drive) ? undefined : fits,
      };
    },
  };
}
