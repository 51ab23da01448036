import {
  alloyOf,
  density,
  expansion,
  modulus,
  poissonRatio,
  tensileStrength,
  yieldStrength,
} from "../../belts/metal/facts/alloy.js";
import { stripMass } from "../../belts/metal/facts/friction.js";
import * as sync from "../../belts/synchronous/facts/index.js";
import { beltStiffness } from "../../belts/synchronous/facts/spring-rate.js";
import { nearestBreakStrength, nearestRating } from "../../belts/synchronous/nearest-rating.js";
import * as v from "../../belts/v/facts/index.js";
import type { Alloy } from "../../generated/alloy.js";
import type { Design } from "../../generated/design.js";
import type { BeltType } from "../../input/schema/fields.js";
import { pullOf } from "../../mechanics/kinematics.js";
import { leastBy } from "../../mechanics/numeric.js";
import { factor } from "../../tables/tables.js";
import { sectionOf } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { derive, isKnown, type Maybe, NONE } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { pitchLineOffset } from "../layout/pulley-size.js";
import { lengthTolerance } from "../layout/take-up.js";

/** Reads a figure of one belt from a copy of the design that states none of these figures. */
type Reader = (bare: Drive, stated: number) => Maybe<number>;

export interface Replacement {
  field: keyof Design["belt"];
  belts: BeltType[];
  /** Which way a wrong figure flatters the drive. */
  flatters: "higher" | "lower" | "either";
  builtIn: Reader;
  /** For a belt that the tables do not cover. */
  nearest?: Reader;
}

type Line = [Replacement["field"], Replacement["flatters"], Reader, Reader?];

const forBelts = (belts: BeltType[], lines: Line[]): Replacement[] =>
  lines.map(([field, flatters, builtIn, nearest]) => ({ field, belts, flatters, builtIn, nearest }));

const firstKnown =
  (...readers: Reader[]): Reader =>
  (bare, stated) =>
    readers.map((read) => read(bare, stated)).find(isKnown) ?? NONE;

const threshold =
  (rule: string, name: string): Reader =>
  (bare) =>
    bare.threshold(rule, name);

const asPull =
  (torque: Reader): Reader =>
  (bare, stated) =>
    derive([torque(bare, stated), sync.ratedDiameter(bare)], pullOf);

const beforeCordFactor =
  (torque: Reader): Reader =>
  (bare, stated) =>
    derive([torque(bare, stated)], (rating) =>
      belt(bare, "cord") === "fiberglass" ? rating / factor("fiberglassLimitingTorque") : rating,
    );

const running: Reader = (bare) => sync.ratingBeforeMesh(bare);
const nearestRunning: Reader = (bare) => nearestRating(bare, sync.ratedSpeed(bare));
const atRest: Reader = (bare) => sync.ratingAt(bare, 0);
const flangedAllowance: Reader = (bare) =>
  derive([sectionOf(bare)], ({ faceAllowance }) => faceAllowance?.flanged ?? NONE);

/** The alloy's own figure when cold; for a custom alloy, that of whichever listed alloy comes nearest. */
const ofAlloy =
  (key: keyof Alloy & Replacement["field"]): Reader =>
  (bare, stated) =>
    derive([alloyOf(bare)], (alloy) => {
      const { alloys } = bare.catalogue;
      const candidates = alloy[key] === undefined ? alloys.names.map((name) => alloys.get(name)) : [alloy];
      const figures = candidates.map((each) => each[key]).filter((figure) => typeof figure === "number");
      return leastBy(figures, (figure) => Math.abs(figure - stated));
    });

/** Every field that takes the place of a built-in figure. Temperatures are left out, since they have no ratio. */
export const REPLACEMENTS: Replacement[] = [
  ...forBelts(
    ["synchronous"],
    [
      ["ratedTorque", "higher", running, nearestRunning],
      ["ratedPull", "higher", asPull(running), asPull(nearestRunning)],
      ["ratedHoldingTorque", "higher", atRest, (bare) => nearestRating(bare, 0)],
      ["limitingTorque", "higher", beforeCordFactor(running), beforeCordFactor(nearestRunning)],
      ["allowableTension", "higher", sync.allowableTension],
      ["breakStrength", "higher", sync.openBreakStrength, nearestBreakStrength],
      ["stiffness", "higher", beltStiffness],
      ["maxSpeed", "higher", firstKnown(sync.sectionMaxSpeed, threshold("sync/belt-speed", "speed"))],
      ["lengthTolerance", "higher", lengthTolerance],
      ["minTeeth", "lower", sync.fewestRatedTeeth],
      ["minIdlerDiameter", "lower", (bare) => sync.tabulatedBacksideIdler(bare.driver)],
      ["minFlatIdlerDiameter", "lower", firstKnown(sync.makersFlatIdler, sync.tabulatedFlatIdler)],
      ["minTension", "lower", sync.minimumTension],
      ["faceAllowance", "lower", flangedAllowance],
      ["minFlangeHeight", "lower", sync.minFlangeHeight],
      ["requiredTravel", "lower", sync.requiredTravel, sync.travelWithoutFlanges],
      ["generalTension", "either", sync.generalTension],
      ["massPerLength", "either", sync.massPerLength],
      ["pitchLineOffset", "either", pitchLineOffset],
    ],
  ),
  ...forBelts(
    ["metal"],
    [
      ["yieldStrength", "higher", yieldStrength, ofAlloy("yieldStrength")],
      ["tensileStrength", "higher", tensileStrength, ofAlloy("tensileStrength")],
      ["modulus", "lower", modulus, ofAlloy("modulus")],
      ["poissonRatio", "lower", poissonRatio, ofAlloy("poissonRatio")],
      ["density", "either", density, ofAlloy("density")],
      ["thermalExpansion", "lower", expansion, ofAlloy("thermalExpansion")],
      ["massPerLength", "lower", stripMass],
    ],
  ),
  ...forBelts(
    ["v"],
    [
      ["workingLoad", "higher", v.builtInPull, v.nearestBuiltInPull],
      ["ratedPower", "higher", v.builtInPower, v.nearestBuiltInPower],
      ["massPerLength", "either", v.sectionMass],
    ],
  ),
  ...forBelts(
    ["round", "v"],
    [
      ["maxSpeed", "higher", firstKnown(v.sectionMaxSpeed, threshold("drive/belt-speed", "speed"))],
      ["friction", "higher", (bare) => bare.threshold("drive/slip", bare.design.belt.type)],
    ],
  ),
];
