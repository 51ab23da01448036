import type { Part } from "../core/belt-model.js";
import type { Drive, Pulley } from "../core/drive.js";
import { orUndefined } from "../core/maybe.js";
import { outsideDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";

function beltPart(drive: Drive): Part {
  const { designation, section, alloy, teeth, width, thickness, diameter, count = 1 } = drive.design.belt;
  const sizes = { teeth, length: orUndefined(lengthInUse(drive)), width, thickness, diameter };
  return { kind: "belt", designation, section, alloy, ...sizes, count, ...drive.model.stock?.beltPart(drive) };
}

function pulleyPart(pulley: Pulley): Part {
  const { id, role, teeth, flanges } = pulley.stated;
  const kind = role === "idler" ? "idler" : "pulley";
  const diameter = orUndefined(outsideDiameter(pulley));
  return { kind, id, teeth, diameter, flanges, count: 1, ...pulley.drive.model.stock?.pulleyPart(pulley) };
}

/** The belt, then each pulley and idler. */
export const partsOf = (drive: Drive): Part[] => [beltPart(drive), ...drive.pulleys.map(pulleyPart)];
