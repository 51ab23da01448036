import NOTES from "../../templates/notes/sizing.json" with { type: "json" };
import { speedsContradict } from "../facts/requirements/speed.js";
import { fieldValue } from "../input/paths.js";
import { atMost } from "../mechanics/numeric.js";
import type { Brief } from "../proposals/wants.js";
import type { Obstacle } from "../search/types.js";

/** Of each pair, the first has to fit within the second. */
const WITHIN = [
  ["requirements.minCenterDistance", "layout.centerDistance"],
  ["layout.centerDistance", "requirements.maxCenterDistance"],
  ["layout.stroke", "layout.centerDistance"],
  ["layout.stroke", "requirements.maxCenterDistance"],
  ["belt.width", "requirements.maxWidth"],
  ["requirements.driverBore", "requirements.maxDiameter"],
  ["requirements.drivenBore", "requirements.maxDiameter"],
] as const;

/** Two things that a brief asks for, and that no drive can have together. */
export function contradictionsIn(brief: Brief): Obstacle[] {
  const { design, parsed } = brief;
  const stated = (field: string): string =>
    `${field} of ${fieldValue(parsed.input, field) ?? fieldValue(design, field)}`;
  const obstacle = (name: string, other: string, cause = ""): Obstacle => ({
    kind: "contradiction",
    name,
    message: NOTES.contradiction
      .replace("{{both}}", `${stated(name)} and ${stated(other)}`)
      .replace("{{cause}}", cause),
  });
  const exceeds = (pair: readonly string[]): boolean => {
    const [inner = 0, outer = inner] = pair.map((field) => fieldValue(design, field) as number | undefined);
    return !atMost(inner, outer);
  };
  return [
    ...(speedsContradict(brief)
      ? [obstacle("requirements.ratio", "requirements.drivenSpeed", ` at ${stated("load.speed")}`)]
      : []),
    ...WITHIN.filter(exceeds).map(([inner, outer]) => obstacle(inner, outer)),
  ];
}
