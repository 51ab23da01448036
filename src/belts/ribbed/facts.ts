import { type Drive, type Pulley, pulleyIn } from "../../facts/core/drive.js";
import { factsFor } from "../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs } from "../../facts/core/maybe.js";
import { serviceFactor } from "../../facts/friction/service-factor.js";
import { smallestLoadedWrap } from "../../facts/layout/geometry.js";
import { idlerAddition } from "../../facts/load/duty.js";
import { bothWays } from "../../facts/load/spans.js";
import { onTightSide } from "../../facts/load/tight-side.js";
import { leastBy, sum } from "../../mechanics/numeric.js";
import { toRadians } from "../../mechanics/plane.js";
import { factor, table } from "../../tables/tables.js";
import { RIBBED_SECTIONS, type RibbedSection } from "./sections.js";

const { driveFact, caseFact } = factsFor("ribbed");

export const ribbedSectionOf = ({ design: { belt }, catalogue }: Drive): Maybe<RibbedSection> =>
  belt.section === undefined ? needs("belt.section") : catalogue(RIBBED_SECTIONS).get(belt.section);

export const pitchLineOffset = driveFact(
  "ribbedPitchOffset",
  "length",
  "How far a ribbed belt's pitch line lies outside a pulley's effective diameter, on each side.",
  (drive) => derive([ribbedSectionOf(drive)], (section) => section.pitchLineOffset),
);

function additionFor(pulley: Pulley, isTight: boolean): number {
  const [span, side] = [isTight ? "tight" : "slack", pulley.stated.side ?? "inside"];
  const rows = table<{ span: string; side: string; addition: number }>("ribbed-idler-additions");
  return rows.find((row) => row.span === span && row.side === side)?.addition ?? 0;
}

/** The standard has one idler and two loaded pulleys. Each further one of either kind is added as such an idler. */
export function additionForIdlers({ main }: Drive): number {
  if (main.pulleys.length <= 2) return 0;
  const inEachDirection = bothWays(main).map((loadCase) => {
    const others = main.pulleys.filter((pulley) => pulley !== main.driver).map((pulley) => pulleyIn(loadCase, pulley));
    const additions = others.map((pulley) => ({
      isLoaded: pulley.stated.role === "driven",
      addition: additionFor(pulley, pulley.stated.role === "driven" || onTightSide(pulley) === true),
    }));
    // The rating itself allows for one pulley besides the driver.
    const loaded = additions.filter(({ isLoaded }) => isLoaded);
    const second = leastBy(loaded.length ? loaded : additions, ({ addition }) => addition);
    return sum(additions.filter((each) => each !== second).map(({ addition }) => addition));
  });
  if (main.pulleys.length > 3 || main.loaded.length > 2) main.assume("pulleys", "ribbedFurtherPulleys");
  return Math.max(...inEachDirection);
}

export const factorLessIdlers = caseFact(
  "serviceFactorLessIdlers",
  "number",
  "A ribbed belt's service factor, less `idlerAddition`: what is left for the machine.",
  (drive) => derive([serviceFactor(drive), idlerAddition(drive)], (reached, addition) => reached - addition),
);

export const tensionRatio = driveFact(
  "ribbedTensionRatio",
  "number",
  "Kr: the tight side of a ribbed belt ÷ its slack side, at the design load and the smallest loaded wrap.",
  (drive) =>
    derive([smallestLoadedWrap(drive)], (wrap) => (wrap > 0 ? Math.exp(factor("ribbedGrip") * toRadians(wrap)) : NONE)),
);
