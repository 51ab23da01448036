import { FAMILIES } from "../../src/belts/families.js";
import { check } from "../../src/check.js";
import { statedFiguresOf } from "../../src/facts/stated-figures/compare.js";
import { replacementsOf } from "../../src/facts/stated-figures/figures.js";
import { patched } from "../../src/input/paths.js";
import { designFields, fieldAt } from "../../src/input/schema/fields.js";
import { canonicalUnit } from "../../src/input/units/units.js";

/** The optional figures that a sound drive may also state, in groups that belong together, each with a sound value. */

const mm = (length) => `${length} mm`;
const newtons = (force) => `${force} N`;

/** Each maker's figure at its built-in value. One that has no built-in value comes from `otherwise`. */
async function makersFigures(input, otherwise) {
  const { type } = input.belt;
  const groups = [];
  // A coefficient of friction replaces nothing for a V belt with a section: it can only ask for more tension.
  const isOpen = (field) => !input.belt[field] && !(field === "friction" && input.belt.section);
  for (const [field] of replacementsOf(FAMILIES[type]).filter(([field]) => isOpen(field))) {
    const path = `belt.${field}`;
    const { examples, dimension } = fieldAt(designFields(type), ["belt", field]);
    const { examination } = await check(patched(input, { [path]: examples[0] }));
    const builtIn = examination && statedFiguresOf(examination.drive).find((each) => each.field === path)?.builtIn;
    const value =
      builtIn && dimension ? `${builtIn} ${canonicalUnit(dimension).symbol}` : (builtIn ?? otherwise[field]);
    if (value) groups.push({ [path]: value });
  }
  return groups;
}

function backsideIdler(input, { driver }) {
  const [first, second] = input.pulleys;
  const idler = { id: "back", role: "idler", side: "backside", diameter: mm(3 * driver) };
  return {
    "belt.teeth": null,
    "layout.centerDistance": null,
    "layout.rotation": "ccw",
    pulleys: [
      { ...first, x: "0 mm", y: "0 mm" },
      { ...idler, x: mm(3 * driver), y: mm(-1.9 * driver) },
      { ...second, x: mm(6 * driver), y: "0 mm" },
    ],
  };
}

/** Figures whose limits come from a section's tables, which may have gaps. */
export async function sectionFigures(input, values) {
  const sizes = sizesOf(input, values);
  const { pull, driver, centers, width, pitch } = sizes;
  const timing = input.belt.type === "synchronous";
  const otherwise = {
    allowableTension: newtons(10 * pull),
    breakStrength: newtons(50 * pull),
    stiffness: newtons(2000 * pull),
    minIdlerDiameter: mm(driver),
    minFlatIdlerDiameter: mm(driver),
    minTension: newtons(0.3 * pull),
    generalTension: newtons(pull),
    faceAllowance: mm(0.5 * pitch),
    minFlangeHeight: mm(0.5 * pitch),
    requiredTravel: mm(5 * pitch),
    workingLoad: newtons(3 * pull),
  };
  return [
    ...(await makersFigures(input, otherwise)),
    ...(input.belt.type === "metal" ? [] : [{ "layout.takeUpTravel": mm(0.4 * centers) }]),
    ...(width ? [{ "pulleys[0].faceWidth": mm(width + 1.5 * (pitch || 4)) }] : []),
    ...(timing ? [{ "pulleys[0].flangeHeight": mm(pitch) }] : []),
    // 14M and XH have no figure for an idler of this size, and ask for the maker's.
    ...(/^(timing|v|ribbed) (?!without|14M|XH)/.test(input.name) ? [backsideIdler(input, sizes)] : []),
  ];
}

function sizesOf(input, { effectiveTension, centerDistance, pulleys, beltSpeed }) {
  const [first] = Object.values(pulleys);
  const [driver, { teeth }] = [first.pitchDiameter.value, input.pulleys[0]];
  const width = input.belt.width && Number.parseFloat(input.belt.width) * (/in/.test(input.belt.width) ? 25.4 : 1);
  const pull = effectiveTension.value;
  return {
    pull,
    driver,
    width,
    pitch: teeth && (Math.PI * driver) / teeth,
    torque: (pull * driver) / 2000,
    rpm: first.speed.value,
    speed: beltSpeed.value,
    centers: centerDistance.value,
    shaftLoad: first.highestShaftLoad?.value ?? 10 * pull,
  };
}

const TIMING_ONLY = (s) => [
  { "application.machineClass": 4, "application.hoursPerDay": 8, "load.startingTorque": "normal" },
  { "application.serviceFactor": 1.8 },
  { "belt.count": 2, "belt.tension": null },
  { "belt.construction": "conductive", "belt.material": "neoprene", "belt.resistance": "200 kohm" },
  { "belt.tension": null, "belt.teeth": null, "layout.centerDistance": mm(s.centers) },
  { "environment.ozone": "10 pphm", "environment.radiation": "1e7 rad" },
  { storage: { temperature: "25 degC", humidity: "50 %", duration: "2 years", sheltered: true } },
  { "requirements.maxPositionError": "2 mm" },
];

/** Figures that every section of a belt type judges alike. */
export function commonFigures(input, values) {
  const s = sizesOf(input, values);
  const ratio = s.rpm / Object.values(values.pulleys)[1].speed.value;
  const driven = input.pulleys[1].role === "driven";
  const torque = (factor) => `${factor * s.torque} N*m`;
  return [
    { "pulleys[0].maxShaftLoad": newtons(2 * s.shaftLoad), "pulleys[0].maxPeakShaftLoad": newtons(3 * s.shaftLoad) },
    { "pulleys[0].bore": mm(0.3 * s.driver) },
    { "requirements.driverBore": mm(0.3 * s.driver) },
    { "layout.parallelOffset": "0.1 mm" },
    { "layout.misalignment": "0.1 deg" },
    { "load.holdingTorque": torque(1) },
    { "load.cases": [{ name: "Slow", speed: `${s.rpm / 2} rpm`, torque: torque(0.9) }] },
    { "load.cases": [{ name: "Slow", beltSpeed: `${s.speed / 2} m/s`, force: newtons(0.9 * s.pull) }] },
    { "load.cases": [{ name: "Slow", speed: `${s.rpm / 2} rpm`, power: `${0.4 * s.pull * s.speed} W` }] },
    { "load.cases": [{ name: "Held", kind: "holding", force: newtons(0.9 * s.pull) }] },
    { "environment.temperature": "35 degC", "environment.peakTemperature": "50 degC" },
    { "environment.minTemperature": "10 degC" },
    {
      requirements: {
        minCenterDistance: mm(0.8 * s.centers),
        maxCenterDistance: mm(1.2 * s.centers),
        maxDiameter: mm(3 * s.driver),
        ...(s.width && { maxWidth: mm(2 * s.width) }),
      },
    },
    ...(driven
      ? [
          { "load.torque": null, "load.power": `${s.pull * s.speed} W` },
          { "pulleys[1].torque": torque(ratio) },
          { "pulleys[1].inertia": `${1e-7 * s.driver ** 2} kg*m^2` },
          { "requirements.drivenBore": mm(0.3 * s.driver) },
          { "requirements.ratio": ratio, "requirements.tolerance": "3 %" },
          { "requirements.drivenSpeed": `${s.rpm / ratio} rpm` },
        ]
      : []),
    ...(input.name === "timing 3GT" ? TIMING_ONLY(s) : []),
  ];
}
