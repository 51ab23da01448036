import { cached } from "../cached.js";
import type { Drive } from "../facts/core/drive.js";
import { BELT_TYPES, type BeltType } from "../input/schema/fields.js";
import { cableBelts } from "./cable/family.js";
import type { BeltFamily } from "./family.js";
import { flatBelts } from "./flat/family.js";
import { metalBelts } from "./metal/family.js";
import { ribbedBelts } from "./ribbed/family.js";
import { roundBelts } from "./round/family.js";
import { timingBelts } from "./synchronous/family.js";
import { vBelts } from "./v/family.js";

/** The compiler holds that each belt type of the design's schema has its family here. */
export const FAMILIES: Record<BeltType, BeltFamily> = {
  synchronous: timingBelts,
  v: vBelts,
  metal: metalBelts,
  cable: cableBelts,
  round: roundBelts,
  ribbed: ribbedBelts,
  flat: flatBelts,
};

/** What a brief or a starter is for, if it does not say. */
export const USUAL_FAMILY = timingBelts;

export const familyOf = ({ model }: Drive): BeltFamily => FAMILIES[model.type];

export const beltsThat = (test: (family: BeltFamily) => unknown): BeltType[] =>
  BELT_TYPES.filter((type) => test(FAMILIES[type]));

const beltsCalled = cached((name: string) =>
  beltsThat(({ type, friction }) => [type, "all", friction && "friction"].includes(name)),
);

/** The belt types that a rule or a report's figure is for, with each group spelled out. */
export const beltsNamed = (names: string[]): BeltType[] => [...new Set(names.flatMap(beltsCalled))];
