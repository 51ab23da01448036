import names from "../../../templates/notes/stated-figures.json" with { type: "json" };
import { designFields, fieldAt } from "../../input/schema/fields.js";
import type { Dimension } from "../../input/units/units.js";
import type { Drive, Replacement } from "../core/drive.js";
import { sharedMemo } from "../core/fact.js";
import { isKnown, NONE } from "../core/maybe.js";
import { replacementsOf } from "./figures.js";

/** A figure that the design states, beside the built-in one that it replaces. */
export interface StatedFigure {
  /** The path of its field. */
  field: string;
  name: string;
  dimension: Dimension;
  stated: number;
  builtIn: number;
  /** No table covers this belt, so `builtIn` is from the nearest entry. */
  nearest: boolean;
  /** How many times more the stated figure allows; under 1 where it is the more cautious. */
  generosity: number;
}

/** One belt of the design, with none of its maker's figures. What is assumed for it stays out of the report. */
function bareDrive(drive: Drive, stated: Replacement[]): Drive {
  const belt = { ...drive.design.belt };
  for (const field of ["count" as const, ...stated.map(([name]) => name)]) delete belt[field];
  return drive.with({ design: { ...drive.design, belt } });
}

function generosityOf(overstates: Replacement[1], stated: number, builtIn: number): number {
  const [higher, lower] = [stated / builtIn, builtIn / stated];
  return { higher, lower, either: Math.max(higher, lower) }[overstates];
}

/** Each stated figure that has a built-in one to be compared with, the most generous first. */
export const statedFiguresOf = sharedMemo((drive: Drive): StatedFigure[] => {
  const { belt } = drive.design;
  const present = replacementsOf(drive.model).filter(([field]) => belt[field] !== undefined);
  if (!present.length) return [];
  const bare = bareDrive(drive, present);
  const figures = present.flatMap(([field, overstates, readBuiltIn, nearest]): StatedFigure | [] => {
    const stated = belt[field] as number;
    const exact = readBuiltIn(bare, stated);
    const builtIn = isKnown(exact) && exact > 0 ? exact : (nearest?.(bare, stated) ?? NONE);
    if (!isKnown(builtIn) || builtIn <= 0) return [];
    return {
      field: `belt.${field}`,
      name: names[field as keyof typeof names],
      dimension: fieldAt(designFields(belt.type), ["belt", field])?.dimension ?? "number",
      stated,
      builtIn,
      nearest: builtIn !== exact,
      generosity: generosityOf(overstates, stated, builtIn),
    };
  });
  return figures.sort((a, b) => b.generosity - a.generosity);
});
