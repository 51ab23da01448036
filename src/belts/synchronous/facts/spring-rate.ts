import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, needs, orUndefined } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { factor } from "../../../tables/tables.js";
import { springRateOfConstant } from "../formulas.js";
import { openLengthFigure, openLengthOf, unweldedAllowableTension } from "./cords.js";
import { sectionOf } from "./section.js";
import { deflectionConstant } from "./tension-table.js";

const { driveFact } = factsFor("synchronous");

const BASES = ["stated", "published", "estimate"] as const;

interface SpringRate {
  value: number;
  basis: (typeof BASES)[number];
  source: string;
}

function estimateFor(drive: Drive): Omit<SpringRate, "basis"> | undefined {
  const cord = belt(drive, "cord");
  if (cord === "steel") {
    const [allowable, multiple] = [unweldedAllowableTension(drive), factor("steelCordSpringRate")];
    return isKnown(allowable)
      ? { value: allowable * multiple, source: `${multiple} × the allowable tension` }
      : undefined;
  }
  const constant = deflectionConstant(drive);
  const isGlassAndRubber = cord === "fiberglass" && belt(drive, "material") === "neoprene";
  if (!isGlassAndRubber || !isKnown(constant) || orUndefined(sectionOf(drive))?.stiffnessFromY === false)
    return undefined;
  return { value: springRateOfConstant(constant), source: "2048 × the deflection constant Y" };
}

const springRateOf = sharedMemo((drive: Drive): Maybe<SpringRate> => {
  const { stiffness: stated } = drive.design.belt;
  if (stated !== undefined) return { value: stated, basis: "stated", source: "the design" };
  return derive([sectionOf(drive), belt(drive, "width")], (): Maybe<SpringRate> => {
    const [published, table] = [openLengthFigure(drive, "stiffness"), openLengthOf(drive)];
    if (published !== undefined && table) return { value: published, basis: "published", source: table.source };
    const estimate = estimateFor(drive);
    return estimate ? { ...estimate, basis: "estimate" } : needs("belt.stiffness", "noStiffness");
  });
});

export const beltStiffness = driveFact(
  "beltStiffness",
  "force",
  "EA, the specific spring rate of one belt: as stated, as published, or an estimate.",
  (drive) => derive([springRateOf(drive)], ({ value }) => value),
);

export const stiffnessBasis = driveFact("stiffnessBasis", BASES, "How `beltStiffness` is known.", (drive) =>
  derive([springRateOf(drive)], ({ basis }) => basis),
);

export const stiffnessSource = driveFact("stiffnessSource", "text", "Where `beltStiffness` comes from.", (drive) =>
  derive([springRateOf(drive)], ({ source }) => source),
);

/** For a figure that a reader relies on: it lists a spring rate that the design does not state as an assumption. */
export const notedStiffness = (drive: Drive): Maybe<number> =>
  derive([springRateOf(drive)], ({ value, basis }) => {
    if (basis !== "stated")
      drive.assume("belt.stiffness", basis === "estimate" ? "estimatedStiffness" : "publishedStiffness");
    return value;
  });
