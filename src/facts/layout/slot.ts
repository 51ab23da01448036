import { distanceToSegment } from "../../mechanics/plane.js";
import { factsFor } from "../core/fact.js";
import { NONE } from "../core/maybe.js";

const { pulleyFact } = factsFor();

export const offSlot = pulleyFact(
  "pulley.offSlot",
  "length",
  "How far the shaft's stated position is from its slot, where it has both.",
  ({ stated: { x, y, slot } }) =>
    slot && x !== undefined && y !== undefined ? distanceToSegment(slot, { x, y }) : NONE,
);
