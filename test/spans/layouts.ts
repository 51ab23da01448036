import fc from "fast-check";
import { runLoop } from "../support/belt-model.js";

/** Seeded drives of every family on equal pulleys, each with what the numerical model needs to know of it. */

export const RADIUS = 200 / Math.PI;
const ROUND = { pitchDiameter: `${2 * RADIUS} mm` };
const TOOTHED = { teeth: 40, flanges: "both" };

/** `force` is a pull that suits the belt, and `grip` its coefficient of friction. The belts are too slow for m·v² to count. */
export const KINDS = {
  timing: { belt: { type: "synchronous", section: "AT10", width: "50 mm" }, pulley: TOOTHED, force: 600 },
  "V with a section": { belt: { type: "v", section: "SPZ", count: 2 }, pulley: ROUND, force: 300, grip: 0.5 },
  "V without": { belt: { type: "v", workingLoad: "500 N" }, pulley: ROUND, force: 200, grip: 0.5 },
  round: { belt: { type: "round", workingLoad: "90 N", stretch: "8 %" }, pulley: ROUND, force: 20, grip: 0.3 },
  cable: {
    belt: { type: "cable", style: "single", pitch: "10 mm", ultimateLoad: "2000 N", pinRating: "60 N" },
    pulley: { teeth: 40 },
    force: 100,
  },
  metal: {
    belt: { type: "metal", alloy: "301-full-hard", thickness: "0.1 mm", width: "100 mm" },
    pulley: { ...ROUND, diameter: `${2 * RADIUS} mm`, material: "steel", flanges: "none", steerable: true },
    force: 60,
    grip: 0.25,
  },
};

const share = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((each) => each / 100);

export const wholePull = ({ pulls, conveyed }) => pulls.reduce((total, pull) => total + pull, conveyed);

export const machines = (kind) =>
  fc
    .record({
      turns: fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 2, maxLength: 5 }),
      start: share(0, 6),
      width: fc.integer({ min: 600, max: 1500 }),
      draws: fc.array(fc.oneof(fc.constant(0), share(0.1, 0.5)), { minLength: 5, maxLength: 5 }),
      conveys: fc.boolean(),
      spring: fc.option(fc.nat(1), { freq: 2, nil: undefined }),
      reversing: fc.boolean(),
      tension: share(0.3, 3),
    })
    .map(({ turns, start, width, draws, conveys, spring, reversing, tension }) => {
      const { force, belt } = KINDS[kind];
      const corners = turns.map((jitter, index) => {
        const angle = start + (2 * Math.PI * (index + (jitter + index / 7) / 100)) / turns.length;
        return { x: width * Math.cos(angle), y: 500 * Math.sin(angle) };
      });
      const pulls = corners.map((_, index) => (index && !conveys ? draws[index] * force : 0));
      const conveyed = pulls.some(Boolean) ? 0 : force / 2;
      // A spring on the tight side runs off, so it stands on the driver, or on the next pulley of a loop that runs one way.
      const sprung = spring === 1 && (reversing || conveyed) ? undefined : spring;
      // So does a sprung pulley whose slack span is loose.
      const least = sprung === undefined ? 0 : 0.55 * (sprung ? pulls[sprung] : wholePull({ pulls, conveyed }));
      return {
        kind,
        corners,
        pulls,
        conveyed,
        sprung,
        reversing,
        tension: Math.max(least, tension * force) / (belt.count ?? 1),
      };
    });

export function designOf({ kind, corners, pulls, conveyed, sprung, reversing, tension }) {
  const { belt, pulley } = KINDS[kind];
  const whole = wholePull({ pulls, conveyed });
  return {
    belt: { ...belt, ...(tension && { tension: `${tension} N` }) },
    pulleys: corners.map(({ x, y }, index) => ({
      id: `p${index}`,
      role: index ? (pulls[index] ? "driven" : "idler") : "driver",
      ...pulley,
      x: `${x.toFixed(9)} mm`,
      y: `${y.toFixed(9)} mm`,
      ...(pulls[index] && { torque: `${(pulls[index] * RADIUS) / 1e3} N*m` }),
      ...(index === sprung && { mount: "spring" }),
    })),
    layout: { rotation: "ccw", takeUp: "slot", misalignment: "0.05 deg" },
    load: {
      beltSpeed: "0.05 m/s",
      reversing,
      ...(conveyed && { force: `${conveyed} N` }),
      ...(reversing && { peakForce: `${whole * 1.0001} N` }),
    },
    environment: { preset: "indoor" },
  };
}

/** Each pulley in each state of the numerical model, for all the belts together. */
export function statesOf(machine, ways = machine.reversing ? [1, -1] : [1]) {
  const tension = machine.tension * (KINDS[machine.kind].belt.count ?? 1);
  return ways.flatMap((way) => runLoop(machine.corners, RADIUS, { ...machine, tension, way }));
}

/** The coefficient of friction that the worst pulley needs. */
export const gripNeeded = (states) =>
  Math.max(...states.flat().map(({ tight, slack, wrap }) => (slack > 0 ? Math.log(tight / slack) / wrap : Infinity)));

/** The maker's formula stands in for the capstan law. */
export const isJudgedByMaker = ({ kind, pulls, sprung }) =>
  kind === "V with a section" && sprung === undefined && pulls.filter(Boolean).length === 1;
