// @module-tag sweep

import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { statedFiguresOf } from "../../src/facts/stated-figures/compare.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { commonFigures, sectionFigures } from "../support/further-figures.js";
import { SOUND_DRIVES } from "../support/sound-drives.js";

/** Each entry is a field, `×` or `÷` 100, and perhaps the start of the names of the drives that it is for. */
const MAY_PASS = {
  "A lighter load, a lower speed or a shorter day describes another real machine.": [
    ...["torque", "power", "force", "mass", "acceleration", "speed", "holdingTorque"].map((name) => `load.${name} ÷`),
    ...["torque", "power", "force", "speed", "beltSpeed"].map((name) => `load.cases[].${name} ÷`),
    "load.cases[].speed × conveyor",
    "application.hoursPerDay ÷",
  ],
  "The conditions are still mild, or the machine is built more accurately.": [
    ...["temperature", "minTemperature", "ozone", "radiation"].map((name) => `environment.${name} ÷`),
    ...["duration", "humidity", "temperature"].map((name) => `storage.${name} ÷`),
    "layout.misalignment ÷",
    "layout.parallelOffset ÷",
    "layout.clampGap ÷",
    "belt.resistance ÷",
    "belt.lengthTolerance ÷",
  ],
  "It is the engineer's own requirement, or a figure of the shaft, and we have nothing to compare it with.": [
    ...["maxCenterDistance", "maxDiameter", "maxPositionError", "maxWidth", "tolerance"].map(
      (name) => `requirements.${name} ×`,
    ),
    ...["minCenterDistance", "driverBore", "drivenBore", "tolerance"].map((name) => `requirements.${name} ÷`),
    "pulleys[].bore ÷",
    "pulleys[].maxShaftLoad ×",
    "pulleys[].maxPeakShaftLoad ×",
  ],
  "The figure becomes stricter, and this drive still meets it or has nothing that it limits.": [
    ...[
      "faceAllowance",
      "minFlangeHeight",
      "minFlatIdlerDiameter",
      "minIdlerDiameter",
      "requiredTravel",
      "thermalExpansion",
    ].map((name) => `belt.${name} ×`),
    ...["limitingTorque", "ratedHoldingTorque", "stiffness"].map((name) => `belt.${name} ÷`),
    "belt.massPerLength × metal",
    "belt.maxSpeed ÷ conveyor",
    "pulleys[].maxPeakShaftLoad ÷",
  ],
  "More room than is needed does no harm, and a long axis or chain can be real.": [
    "layout.takeUpTravel ×",
    "pulleys[].faceWidth ×",
    "pulleys[].flangeHeight × axis",
    "pulleys[].flangeHeight × conveyor",
    "layout.centerDistance × axis",
    "layout.centerDistance × conveyor",
    "layout.centerDistance × round",
    "layout.centerDistance × flat",
    "layout.centerDistance × cable",
    "layout.centerDistance × v without",
    "belt.teeth × cable",
  ],
  "No guide has a limit for this belt, so the check is listed as not done, or is a review item.": [
    "layout.takeUpTravel ÷",
    "pulleys[].flangeHeight ÷",
    "belt.tension ÷ cable",
    "belt.diameter ÷ round",
    "belt.thickness ÷ flat",
    "belt.width × flat",
    "layout.misalignment × flat",
    "layout.parallelOffset × flat",
    "layout.misalignment × round",
    "layout.parallelOffset × round",
    "layout.parallelOffset × metal",
  ],
};

/** A maker's figure that we have no figure to compare with is believed, and the report shows it as stated. */
const isBelieved = (drive, field) =>
  /^belt\.(allowableTension|breakStrength|faceAllowance|generalTension|massPerLength|min[A-Z]\w+|pitchLineOffset|stiffness|ultimateLoad|workingLoad)$/.test(
    field,
  ) && !statedFiguresOf(drive).some((figure) => figure.field === field && figure.builtIn !== undefined);

/** One drive of each kind is enough for the figures that every section judges alike. */
const ONE_OF_EACH_KIND = /timing 3GT|timing 8M|axis AT5|conveyor|v SPA|ribbed PK|flat|without|round|cable|301-full/;

const FIGURE = /^-?[\d.]+(e-?\d+)?(?= )/;
const scaled = (value, factor) =>
  typeof value === "number" ? value * factor : value.replace(FIGURE, (figure) => String(figure * factor));
const isFigure = ([field, value]) =>
  field !== "schemaVersion" && (typeof value === "number" || FIGURE.test(value)) && Number.parseFloat(value) !== 0;

const objectionsIn = ({ findings }) =>
  findings
    .filter(({ status, severity }) => status !== "pass" && severity !== "advice")
    .map(({ rule, subject, status }) => `${rule} ${subject} ${status}`);

describe("a figure that is 100 times too large or too small never passes cleanly, except for a listed reason", () => {
  const listed = Object.values(MAY_PASS).flat();

  test.each(Object.entries(SOUND_DRIVES))("%s", async (name, build) => {
    const input = { ...(await build()), name };
    const { values } = (await check(input)).result;
    const further = ONE_OF_EACH_KIND.test(name) ? commonFigures(input, values) : [];
    const unexplained = [];
    for (const group of [input, ...(await sectionFigures(input, values)), ...further]) {
      const sound = patched(input, group);
      const { result: before, examination } = await check(sound);
      expect(before.verdict, JSON.stringify(group)).toBe("pass");
      const known = objectionsIn(before);
      for (const [field, value] of leavesOf(patched({}, group)).filter(isFigure))
        for (const [sign, factor] of Object.entries({ "×": 100, "÷": 0.01 })) {
          const mistake = `${field.replace(/\[\d+\]/, "[]")} ${sign} ${name}`;
          if (listed.some((start) => mistake.startsWith(start)) || isBelieved(examination.drive, field)) continue;
          const { result } = await check(patched(sound, { [field]: scaled(value, factor) }));
          if (result.verdict === "pass" && objectionsIn(result).every((each) => known.includes(each)))
            unexplained.push(mistake);
        }
    }
    expect(unexplained).toEqual([]);
  });
});
