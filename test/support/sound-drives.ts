import { ALLOYS } from "../../src/belts/metal/alloys.js";
import { RIBBED_SECTIONS } from "../../src/belts/ribbed/sections.js";
import { SECTIONS } from "../../src/belts/synchronous/sections.js";
import { V_SECTIONS } from "../../src/belts/v/sections.js";
import { check } from "../../src/check.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { patched } from "../../src/input/paths.js";
import { design } from "./designs.js";

/** A passing drive for each section, alloy and belt type, with the main figures stated. */

const [sections, alloys, vSections, ribbedSections] = [SECTIONS, ALLOYS, V_SECTIONS, RIBBED_SECTIONS].map((kind) =>
  builtInRuleset().catalogue(kind),
);
const STEEL = { "belt.material": "urethane", "belt.cord": "steel" };

const valuesOf = async (input) => (await check(input)).result.values;

/** Loads a drive to a third of its rating, with a peak of 20 % more, and states the advised tension. */
async function loaded(input, field, unit) {
  const trial = patched(input, { [field]: `0.001 ${unit}` });
  const load = (0.001 * (await valuesOf(trial)).serviceFactor.value) / 3;
  const peak = field.replace(/\.(.)/, (_, letter) => `.peak${letter.toUpperCase()}`);
  return tensioned(patched(input, { [field]: `${load} ${unit}`, [peak]: `${1.2 * load} ${unit}` }));
}

async function tensioned(input) {
  const { staticTension } = await valuesOf(input);
  return patched(input, { "belt.tension": `${1.05 * staticTension.value} N` });
}

function timingDrive(name, patch = {}) {
  const { rating, toothForce, pitch } = sections.get(name);
  const width = patch["belt.width"] ?? `${(rating ?? toothForce).widths[1].width} mm`;
  const belt = { "belt.section": name, "belt.width": width, "belt.teeth": 150 };
  const rest = { "pulleys[0].teeth": 36, "pulleys[1].teeth": 48, "load.motor": null, "load.peakTorque": null };
  return loaded(
    design({ ...belt, ...rest, "load.speed": `${pitch > 8 ? 500 : 1000} rpm`, ...patch }),
    "load.torque",
    "N*m",
  );
}

function vDrive(name) {
  const diameter = 1.25 * vSections.get(name).minPulley;
  const patch = {
    "belt.section": name,
    "belt.length": null,
    "pulleys[0].datumDiameter": `${diameter} mm`,
    "pulleys[1].datumDiameter": `${2 * diameter} mm`,
    "layout.centerDistance": `${4 * diameter} mm`,
    "load.speed": name === "E" ? "720 rpm" : "950 rpm",
    "load.power": null,
    "belt.ratedPower": vSections.get(name).rating ? null : "0.3 kW",
  };
  return loaded(design(patch, "v-section"), "load.torque", "N*m");
}

function ribbedDrive(name) {
  const diameter = 2 * ribbedSections.get(name).minPulley;
  const patch = {
    "belt.section": name,
    "belt.length": null,
    "pulleys[0].diameter": `${diameter} mm`,
    "pulleys[1].diameter": `${2 * diameter} mm`,
    "layout.centerDistance": `${4 * diameter} mm`,
    "load.speed": "950 rpm",
    "load.power": null,
  };
  return loaded(design(patch, "ribbed"), "load.torque", "N*m");
}

const isRated = (name) => sections.get(name).rating ?? sections.get(name).toothForce;
const OWN_SECTION = { "belt.section": "custom", "belt.pitch": "3 mm", "belt.profile": "GT" };

export const SOUND_DRIVES = {
  ...Object.fromEntries(sections.names.filter(isRated).map((name) => [`timing ${name}`, () => timingDrive(name)])),
  ...Object.fromEntries(
    ["T2.5", "T5", "T10"].map((name) => [
      `timing ${name} steel`,
      () => timingDrive(name, { ...STEEL, "belt.width": name === "T10" ? "25 mm" : "10 mm" }),
    ]),
  ),
  "timing custom": () =>
    design({
      ...OWN_SECTION,
      "belt.pitchLineOffset": "0.38 mm",
      "belt.ratedTorque": "1.4 N*m",
      "belt.minTeeth": 16,
      "belt.massPerLength": "25 g/m",
      "belt.tension": "60 N",
    }),
  ...Object.fromEntries(
    [
      ["AT5", "16 mm"],
      ["AT10", "32 mm"],
      ["T5", "16 mm"],
      ["5M", "15 mm"],
      ["XL", "0.5 in"],
      ["L", "1 in"],
    ].map(([section, width]) => [
      `axis ${section}`,
      () =>
        tensioned(
          design(
            { ...STEEL, "belt.section": section, "belt.width": width, "load.mass": "8 kg", "load.peakForce": "130 N" },
            "axis",
          ),
        ),
    ]),
  ),
  "axis 3GT": () =>
    tensioned(
      design({ "belt.section": "3GT", "belt.width": "15 mm", "load.mass": "4 kg", "load.peakForce": "100 N" }, "axis"),
    ),
  conveyor: () => tensioned(design({}, "conveyor")),
  ...Object.fromEntries(vSections.names.map((name) => [`v ${name}`, () => vDrive(name)])),
  "v without a section": () => design({ "belt.tension": "80 N" }, "v"),
  ...Object.fromEntries(["PJ", "PK", "PL", "PM"].map((name) => [`ribbed ${name}`, () => ribbedDrive(name)])),
  flat: () =>
    design(
      {
        "belt.tension": "400 N",
        "pulleys[1].diameter": "200 mm",
        "layout.centerDistance": "500 mm",
        "load.power": null,
        "load.torque": "12 N*m",
      },
      "flat",
    ),
  round: () => design({ "belt.diameter": "3 mm", "belt.tension": "8 N" }, "round"),
  cable: () => design({ "belt.tension": "40 N" }, "cable"),
  ...Object.fromEntries(
    alloys.names.map((name) => [
      `metal ${name}`,
      () =>
        design(
          {
            "belt.alloy": name,
            "belt.tension": "20 MPa",
            "pulleys[0].diameter": "16 in",
            "pulleys[1].diameter": "16 in",
            "load.speed": "30 rpm",
          },
          "metal",
        ),
    ]),
  ),
};
