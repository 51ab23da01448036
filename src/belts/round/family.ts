import { allowedPull } from "../../facts/friction/grip.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { idlerAdjustments } from "../../proposals/adjustments.js";
import type { BeltFamily } from "../family.js";
import * as facts from "./facts.js";

export const roundBelts: BeltFamily = {
  type: "round",
  facts,
  products: undefined,
  starters: { round: "round" },

  neutralDiameter({ drive }, outside) {
    const cord = drive.design.belt.diameter ?? drive.design.belt.width;
    if (cord === undefined) drive.assume("belt.diameter", "thinCord");
    return outside + (cord ?? 0);
  },
  outsideDiameter: pathDiameter,
  faces({ design: { belt } }) {
    const cord = belt.diameter ?? belt.width;
    return cord ? { inside: cord / 2, back: cord / 2 } : undefined;
  },
  replacements: [],
  capacity: allowedPull,

  teeth: undefined,
  friction: {},
  duty: undefined,
  stock: undefined,

  sizing: undefined,
  adjustments: idlerAdjustments,
};
