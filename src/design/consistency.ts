import type { ParsedDesign } from "../facts/core/parsed-design.js";
import type { Design } from "../generated/design.js";
import { didYouMean } from "../input/nearest.js";
import { fieldValue, parsePath } from "../input/paths.js";
import { fault, type Problem, quote } from "../input/problem.js";

/** Faults that lie between fields, which a schema cannot see. */
type Audit = (design: Design, written: Written) => Iterable<Problem>;

interface Written extends Pick<ParsedDesign, "writtenAs"> {
  /** The quantities that have no unit. */
  bareFields: string[];
}

/** Room for a distance that was worked out from coordinates and rounded, in mm. */
const DISTANCE_ROUNDING = 0.05;

function* oneDriver({ pulleys }: Design): Iterable<Problem> {
  const [first, ...others] = pulleys.filter(({ role }) => role === "driver");
  if (!first && pulleys.every(({ role }) => role))
    yield fault(["pulleys"], 'No pulley is the driver. Give exactly one the role "driver".');
  for (const other of others) {
    yield fault(
      ["pulleys", pulleys.indexOf(other), "role"],
      `${quote(other.id)} is a second driver, after ${quote(first?.id)}. Make one of them "driven" or "idler".`,
    );
  }
}

function* eachPulley({ pulleys, layout }: Design): Iterable<Problem> {
  const firstMover = pulleys.find(({ slot, pivot }) => slot || pivot);
  for (const [index, pulley] of pulleys.entries()) {
    const at = (field: string, message: string): Problem => fault(["pulleys", index, field], message);
    const { id, role, slot, pivot, mount } = pulley;
    if (id !== undefined && pulleys.findIndex((other) => other.id === id) < index)
      yield at("id", `The id ${quote(id)} is used twice. Give each pulley its own.`);
    for (const draw of ["torque", "power"] as const) {
      if (pulley[draw] !== undefined && role !== "driven")
        yield at(draw, `Only a driven pulley draws a ${draw}. The driver's belongs in load.${draw}.`);
    }
    if (pulley.inertia !== undefined && role !== "driven")
      yield at(
        "inertia",
        role === "driver"
          ? "The driver's inertia loads only the motor. Add it to load.motorInertia."
          : "Only a driven pulley's inertia is counted. Remove it, or add it to load.mass as inertia ÷ radius².",
      );
    if (pulley.steeringCollar && pulley.steerable === false)
      yield at("steerable", "A pulley with a steering collar is steerable. Correct one of the two.");
    if (pulley.flanges === "none" && (pulley.flangeHeight || pulley.flangeMaterial))
      yield at("flanges", 'The flanges are described, yet "flanges" is "none". Correct one of the two.');
    if (Number(pulley.bore) >= Number(pulley.diameter))
      yield at("bore", "The bore is not smaller than the pulley. Correct one of the two.");
    if (!slot && !pivot) continue;
    const track = slot ? "slot" : "pivot";
    if (slot && pivot) yield at("pivot", "A shaft moves along a slot or about a pivot, not both. Keep one.");
    else if (pulley !== firstMover)
      yield at(
        track,
        `Only one shaft's position can be solved, and ${quote(firstMover?.id)} moves already. Keep one slot or pivot.`,
      );
    else if (mount === "fixed" || layout?.takeUp === "none")
      yield at(
        track,
        `This shaft moves, yet ${mount === "fixed" ? 'its mount is "fixed"' : 'layout.takeUp is "none"'}. Correct one of the two.`,
      );
    else if (layout?.centerDistance || layout?.centerDistances)
      yield at(track, `A ${track} needs the shafts placed by "x" and "y". Give those, and remove the centre distance.`);
  }
}

function* centerDistances({ pulleys, layout = {} }: Design): Iterable<Problem> {
  const { centerDistance, centerDistances, clamps } = layout;
  const forms = [
    ["centerDistance", 2, centerDistance === undefined ? undefined : [centerDistance]],
    ["centerDistances", 3, centerDistances],
  ] as const;
  for (const [field, count, distances] of forms) {
    if (!distances) continue;
    if (pulleys.length !== count || clamps) {
      yield fault(
        ["layout", field],
        `This is for a loop of ${count} pulleys. Remove it, and give each pulley "x" and "y".`,
      );
      continue;
    }
    for (const [index, stated] of distances.entries()) {
      const [from, to] = [pulleys[index], pulleys[(index + 1) % count]];
      const actual = Math.hypot(
        (from?.x ?? Number.NaN) - (to?.x ?? Number.NaN),
        (from?.y ?? Number.NaN) - (to?.y ?? Number.NaN),
      );
      if (Math.abs(actual - stated) > DISTANCE_ROUNDING) {
        yield fault(
          ["layout", field],
          `The coordinates put ${quote(from?.id)} and ${quote(to?.id)} ${actual.toFixed(2)} mm apart, not ${stated.toFixed(2)} mm. Correct one, or remove one.`,
        );
      }
    }
  }
}

function* contradictions({ belt, layout = {}, environment = {}, storage }: Design): Iterable<Problem> {
  const open = belt.form === "open" || belt.style === "tape";
  if (belt.style === "tape" && belt.form === "endless")
    yield fault(["belt", "form"], 'A drive tape is never endless. Remove "form", or change the style.');
  for (const field of ["clamps", "clampGap"] as const) {
    if (layout[field] !== undefined && !open)
      yield fault(["layout", field], 'Only an open belt is clamped. Set belt.form to "open", or remove this.');
  }
  if (layout.takeUp === "none" && layout.takeUpTravel)
    yield fault(["layout", "takeUpTravel"], 'There is a travel, yet "takeUp" is "none". Correct one of the two.');
  if (environment.dust === false && environment.dustKind)
    yield fault(["environment", "dustKind"], 'The dust is described, yet "dust" is false. Correct one of the two.');
  if (Math.abs(Number(belt.diameter) - Number(belt.width)) > 1e-9)
    yield fault(["belt", "width"], "A round belt's width is its diameter. Keep one of the two.");
  if ((storage?.humidity ?? 0) > 100)
    yield fault(["storage", "humidity"], "Relative humidity cannot pass 100 %. Correct it.");
}

function* axisFigures({ belt, load, pulleys }: Design, { writtenAs }: Written): Iterable<Problem> {
  if (belt.ratedPull !== undefined && belt.ratedTorque !== undefined)
    yield fault(["belt", "ratedPull"], 'The rating is stated twice. Keep "ratedPull" or "ratedTorque".');
  if ((load?.incline ?? 0) > 90 + 1e-9)
    yield fault(
      ["load", "incline"],
      "An incline is at most 90°, which is a lift. Give the angle above the horizontal.",
    );
  if (writtenAs["requirements.maxPositionError"] && !pulleys.some(({ role }) => role === "driven"))
    yield fault(
      ["requirements", "maxPositionError"],
      "This is an angle, but no pulley is driven. Give a length along the belt.",
    );
}

function* move({ load, pulleys }: Design, { writtenAs, bareFields }: Written): Iterable<Problem> {
  const at = (field: string, message: string): Problem => fault(["load", "move", field], message);
  const driven = pulleys.filter(({ role }) => role === "driven").length;
  if (writtenAs["load.move.distance"] && driven !== 1)
    yield at(
      "distance",
      `This is an angle, but ${driven ? "several pulleys are" : "no pulley is"} driven. Give a length along the belt.`,
    );
  if (driven && bareFields.includes("load.move.distance"))
    yield at("distance", "This may be a length along the belt, or an angle of the driven pulley. Give its unit.");
  if (2 * Number(load?.move?.accelerationTime) - Number(load?.move?.time) > 1e-9)
    yield at(
      "accelerationTime",
      "This is more than half of load.move.time, which leaves too little time to brake. Correct one of the two.",
    );
}

function* loadCases({ load = {} }: Design): Iterable<Problem> {
  const taken = ["running"];
  if ((load.peakTorque ?? load.peakForce) !== undefined) taken.push("peak");
  if (load.holdingTorque !== undefined) taken.push("holding");
  if (load.incline) taken.push("weight held");
  for (const [index, loadCase] of (load.cases ?? []).entries()) {
    const name = loadCase.name?.trim().toLowerCase();
    if (name !== undefined && taken.includes(name))
      yield fault(
        ["load", "cases", index, "name"],
        `Another load case is called ${quote(name)}. Give this one its own name.`,
      );
    taken.push(name);
    for (const field of ["speed", "beltSpeed", "power"] as const) {
      if (loadCase.kind === "holding" && loadCase[field] !== undefined)
        yield fault(
          ["load", "cases", index, field],
          'A holding case is at rest. Give only its torque or force, or make its kind "peak".',
        );
    }
  }
}

const RISING: [string, string][] = [
  ["environment.minTemperature", "environment.temperature"],
  ["environment.temperature", "environment.peakTemperature"],
  ["environment.minTemperature", "environment.peakTemperature"],
  ["belt.minTemperature", "belt.maxTemperature"],
  ["belt.yieldStrength", "belt.tensileStrength"],
  ["requirements.minCenterDistance", "requirements.maxCenterDistance"],
];

function* inOrder(design: Design): Iterable<Problem> {
  for (const [lower, higher] of RISING) {
    const excess = Number(fieldValue(design, lower)) - Number(fieldValue(design, higher));
    if (excess > 1e-9) yield fault(parsePath(higher), `This is below ${lower}. Correct one of the two.`);
  }
}

function* knownSubjects(design: Design): Iterable<Problem> {
  const ids = design.pulleys.flatMap(({ id }) => id ?? []);
  for (const list of ["waivers", "signoffs"] as const) {
    for (const [index, { subject }] of (design[list] ?? []).entries()) {
      if (subject === undefined || ids.includes(subject)) continue;
      yield fault([list, index, "subject"], `No pulley has the id ${quote(subject)}.${didYouMean(subject, ids)}`);
    }
  }
}

const AUDITS: Audit[] = [
  oneDriver,
  eachPulley,
  centerDistances,
  contradictions,
  axisFigures,
  move,
  loadCases,
  inOrder,
  knownSubjects,
];

/** The design may lack any field that failed the schema. */
export function inconsistencies(design: Design, written: Written): Problem[] {
  return AUDITS.flatMap((audit) => [...audit(design, written)]);
}
