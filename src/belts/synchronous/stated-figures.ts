import type { Reader, Replacement } from "../../facts/core/drive.js";
import { derive, NONE } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { lengthTolerance } from "../../facts/layout/take-up.js";
import { firstOf, ruleFigure } from "../../facts/stated-figures/figures.js";
import { pullOf } from "../../mechanics/kinematics.js";
import { factor } from "../../tables/tables.js";
import { allowableTension, openBreakStrength } from "./facts/cords.js";
import { makersFlatIdler, tabulatedBacksideIdler, tabulatedFlatIdler } from "./facts/idlers.js";
import { pitchLineOffset } from "./facts/pulley-size.js";
import { ratedDiameter, ratedSpeed } from "./facts/rated-pulley.js";
import { ratingAt, ratingBeforeMesh } from "./facts/rating.js";
import { fewestRatedTeeth, minFlangeHeight, sectionMaxSpeed, sectionOf } from "./facts/section.js";
import { beltStiffness } from "./facts/spring-rate.js";
import { generalTension, massPerLength, minimumTension } from "./facts/tension-table.js";
import { requiredTravel, travelWithoutFlanges } from "./facts/travel.js";
import { nearestBreakStrength, nearestRating } from "./nearest-rating.js";

const asPull =
  (torque: Reader): Reader =>
  (bare, stated) =>
    derive([torque(bare, stated), ratedDiameter(bare)], pullOf);

const beforeCordFactor =
  (torque: Reader): Reader =>
  (bare, stated) =>
    derive([torque(bare, stated)], (rating) =>
      belt(bare, "cord") === "fiberglass" ? rating / factor("fiberglassLimitingTorque") : rating,
    );

const running: Reader = (bare) => ratingBeforeMesh(bare);

const nearestRunning: Reader = (bare) => nearestRating(bare, ratedSpeed(bare));

const atRest: Reader = (bare) => ratingAt(bare, 0);

const flangedAllowance: Reader = (bare) =>
  derive([sectionOf(bare)], ({ faceAllowance }) => faceAllowance?.flanged ?? NONE);

export const TIMING_FIGURES: Replacement[] = [
  ["ratedTorque", "higher", running, nearestRunning],
  ["ratedPull", "higher", asPull(running), asPull(nearestRunning)],
  ["ratedHoldingTorque", "higher", atRest, (bare) => nearestRating(bare, 0)],
  ["limitingTorque", "higher", beforeCordFactor(running), beforeCordFactor(nearestRunning)],
  ["allowableTension", "higher", allowableTension],
  ["breakStrength", "higher", openBreakStrength, nearestBreakStrength],
  ["stiffness", "higher", beltStiffness],
  ["maxSpeed", "higher", firstOf(sectionMaxSpeed, ruleFigure("sync/belt-speed", "speed"))],
  ["lengthTolerance", "higher", lengthTolerance],
  ["minTeeth", "lower", fewestRatedTeeth],
  ["minIdlerDiameter", "lower", (bare) => tabulatedBacksideIdler(bare.driver)],
  ["minFlatIdlerDiameter", "lower", firstOf(makersFlatIdler, tabulatedFlatIdler)],
  ["minTension", "lower", minimumTension],
  ["faceAllowance", "lower", flangedAllowance],
  ["minFlangeHeight", "lower", minFlangeHeight],
  ["requiredTravel", "lower", requiredTravel, travelWithoutFlanges],
  ["generalTension", "either", generalTension],
  ["massPerLength", "either", massPerLength],
  ["pitchLineOffset", "either", pitchLineOffset],
];
