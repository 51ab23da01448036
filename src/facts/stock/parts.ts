import type { Part } from "../core/belt-model.js";
import type { Drive, Pulley } from "../core/drive.js";
import { orUndefined } from "../core/maybe.js";
import { shaftDiameter } from "../layout/bore.js";
import { outsideDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";

function beltPart(drive: Drive): Part {
  const { designation, section, alloy, teeth, ribs, width, thickness, diameter, count = 1 } = drive.design.belt;
  const sizes = { teeth, ribs, length: orUndefined(lengthInUse(drive)), width, thickness, diameter };
  return { kind: "belt", designation, section, alloy, ...sizes, count, ...drive.model.stock?.beltPart(drive) };
}

function pulleyPart(pulley: Pulley): Part {
  const { id, role, teeth, flanges, crown, material, faceWidth: width } = pulley.stated;
  const kind = role === "idler" ? "idler" : "pulley";
  const diameter = orUndefined(outsideDiameter(pulley));
  const bore = orUndefined(shaftDiameter(pulley));
  const sold = pulley.drive.model.stock?.pulleyPart(pulley);
  // Belts that run side by side share a pulley only if it has a groove for each.
  const count = sold?.grooves ? 1 : (pulley.drive.design.belt.count ?? 1);
  return { kind, id, teeth, diameter, width, flanges, crown, material, bore, count, ...sold };
}

/** The belt, then each pulley and idler. */
export const partsOf = (drive: Drive): Part[] => [beltPart(drive), ...drive.pulleys.map(pulleyPart)];
