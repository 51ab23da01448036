import { beltCount } from "../../facts/belt/belt.js";
import { derive, needs, orUndefined, scaled } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { lengthInUse } from "../../facts/layout/take-up.js";
import { stepUpTo } from "../../mechanics/numeric.js";
import { entryNamed } from "../../tables/catalogue.js";
import { table } from "../../tables/tables.js";
import type { BeltFamily } from "../family.js";
import { ratingChart, strokeCharts } from "./charts.js";
import { findTimingBelt, styleOf } from "./designation.js";
import { timingDuty } from "./duty.js";
import * as facts from "./facts/index.js";
import { runningTensions } from "./formulas.js";
import { timingStock } from "./parts.js";
import { notesOnBuild } from "./repair-notes.js";
import { timingAdjustments } from "./repairs.js";
import { resolveTimingBelt } from "./resolve.js";
import { SECTIONS } from "./sections.js";
import { timingSizing } from "./sizing.js";
import { TIMING_FIGURES } from "./stated-figures.js";

export const timingBelts: BeltFamily = {
  type: "synchronous",
  facts,
  products: SECTIONS,
  knowsName: (written, catalogue) => findTimingBelt(written, catalogue(SECTIONS)) !== undefined,
  resolve: resolveTimingBelt,
  starters: { synchronous: "synchronous", axis: "axis", conveyor: "conveyor" },

  neutralDiameter: (pulley, outside) => derive([facts.cordOffset(pulley)], (offset) => outside + 2 * offset),
  outsideDiameter: facts.timingPulleyDiameter,
  // Some sections are made in one material or with one cord.
  defaultOf(drive, field) {
    if (field !== "belt.material" && field !== "belt.cord") return undefined;
    return orUndefined(facts.sectionOf(drive))?.[field === "belt.cord" ? "cord" : "material"];
  },
  lengthTolerance: (drive) =>
    derive(
      [lengthInUse(drive)],
      (length) =>
        stepUpTo(table<{ upTo: number; tolerance: number }>("length-tolerances"), length)?.tolerance ??
        needs("belt.lengthTolerance", "pastTable"),
    ),
  faces: facts.facesOf,
  massPerLength: facts.massPerLength,
  isSoldInMillimetres(name, catalogue) {
    const section = entryNamed(catalogue(SECTIONS), name);
    return section !== undefined && styleOf(name, section) !== "inch";
  },
  replacements: TIMING_FIGURES,
  capacity: (drive) => scaled(facts.ratedPullPerBelt(drive), beltCount(drive)),
  advisedTension: facts.recommendedTension,
  band(drive) {
    if (facts.polyChain(drive)) return "Poly Chain";
    return belt(drive, "material") === "neoprene" ? "rubber timing" : undefined;
  },
  gauge: facts.tensionByGauge,
  tensionRoom: facts.roomInCords,
  selfTensioned: runningTensions,

  teeth: {
    pitch: (drive) => derive([facts.sectionOf(drive)], (section) => section.pitch ?? belt(drive, "pitch")),
    outsideDiameter: facts.diameterOfTeeth,
    allowedMisalignment: (drive) => drive.threshold("sync/misalignment", "most"),
  },
  friction: undefined,
  duty: timingDuty,
  stock: timingStock,

  sizing: timingSizing,
  adjustments: timingAdjustments,
  notesOnRepair: notesOnBuild,
  newPulley: { flanges: "both" },
  capacityChart: ratingChart,
  strokeCharts,
};
