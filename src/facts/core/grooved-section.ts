import type { BasicRating } from "../../mechanics/power-rating.js";

/** The figures that a V belt's section and a ribbed belt's have in common. Those of a ribbed belt are for one rib. */

export type PowerRating = BasicRating & {
  source: string;
  isStandard?: boolean;
  /** What each report has to say of it. */
  caution?: string;
  maxSpeed?: number;
  lengthFactors: [number, number][];
  /** What the length factor loses for each halving of the length, below its first row. */
  lossPerHalving?: number;
  wrapFactors?: [number, number][];
};

export interface GroovedSection {
  groove: { name: string; pitch?: number; edge?: number; rim?: number };
  pitchLineOffset?: number;
  massPerLength?: number;
  minPulley: number;
  minBacksideIdler?: number;
  maxSpeed?: number;
  maxFlexRate?: number;
  maxRatio?: number;
  minTemperature?: number;
  maxTemperature?: number;
  cord?: string;
  rating?: PowerRating;
  /** For a section with no rating: the nearest that has one, only to catch a slip in a stated rating. */
  comparedWith?: string;
  /** The longest belt of each step, the centre travel to fit it, and the travel to take it up. */
  travel?: [number, number, number][];
}

/** The width of a standard pulley with so many grooves, if the groove's sizes are known. */
export function groovedWidth({ groove: { pitch, edge } }: GroovedSection, grooves: number): number | undefined {
  return pitch === undefined || edge === undefined ? undefined : (grooves - 1) * pitch + 2 * edge;
}
