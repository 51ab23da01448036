import { adviceOn } from "../../engine/result/missing.js";
import type { Need } from "../../facts/core/maybe.js";
import type { Finding } from "../../generated/result.js";
import { cyclic } from "../../mechanics/numeric.js";
import type { UnitSystem } from "../../spec/units/units.js";
import type { Obstacle } from "../types.js";
import { type Brief, canState, changed } from "./brief.js";
import type { Family } from "./family.js";
import { familiesFor } from "./propose.js";
import { BLOCKING, type Court } from "./trial.js";

/** What a brief lacks. It is asked for before any search. */

function adviceIn(findings: Finding[], field: string): string | undefined {
  const lines = findings.flatMap(({ fix = "" }) => fix.split("\n"));
  return lines.find((line) => line.startsWith(`${field}: `))?.slice(`${field}: `.length);
}

/** The fields that the brief can state, and that every one of some drives waits on. */
export function missingIn(drives: Finding[][], brief: Brief, system: UnitSystem): Obstacle[] {
  const lacking = drives.map((findings) => findings.flatMap(({ missing = [] }) => missing));
  const shared = (lacking[0] ?? []).filter((field) => lacking.every((fields) => fields.includes(field)));
  return shared
    .filter((field) => canState(field, brief))
    .map((field) => {
      // Advice that differs between drives quotes a figure of one that the reader has not seen.
      const [advice, other] = new Set(drives.map((findings) => adviceIn(findings, field)));
      return { kind: "missing", name: field, message: (!other && advice) || adviceOn({ field }, brief, system) };
    });
}

/** Without these, no pulleys can be proposed. */
function speedNeeds({ design: { requirements = {}, load = {} } }: Brief): Need[] {
  const { ratio, drivenSpeed } = requirements;
  if (drivenSpeed === undefined) return ratio ? [] : [{ field: "requirements.ratio", gap: "ratioOrSpeed" }];
  return load.speed || load.beltSpeed ? [] : [{ field: "load.speed", gap: "speedOrBeltSpeed" }];
}

/** The blocking findings of a few very different drives. */
async function samplesOf(brief: Brief, families: Family[], court: Court): Promise<Finding[][]> {
  const samples: Finding[][] = [];
  const spread = families.length ? [0, Math.floor(families.length / 2), -1] : [];
  for (const { rows } of new Set(spread.map((index) => cyclic(families, index)))) {
    const [small, large] = [cyclic(rows, 0), cyclic(rows, -1)];
    for (const patch of [small.patch(small.first), large.patch(large.last)]) {
      const objections = await court.trial(brief, patch)?.objections();
      if (objections) samples.push(objections.filter(({ cost }) => cost >= BLOCKING).map(({ finding }) => finding));
    }
  }
  return samples;
}

export async function questionsOn(brief: Brief, court: Court): Promise<Obstacle[]> {
  const needs = speedNeeds(brief);
  let [sampled, families] = [brief, needs.length ? [] : await familiesFor(brief, court)];
  if (!families.length) {
    // With any ratio and no bounds, so that all that is missing is asked for at once.
    sampled = changed(brief, { requirements: { ratio: 1 }, "layout.centerDistance": null }, court.ruleset) ?? brief;
    families = await familiesFor(sampled, court);
  }
  const missing = missingIn(await samplesOf(sampled, families, court), brief, court.system);
  const aboutPlace = brief.design.environment ? [] : missing.filter(({ name }) => name.startsWith("environment."));
  // One preset answers all the questions about the place.
  if (aboutPlace.length) needs.push({ field: "environment.preset" });
  return [
    ...needs.map(
      (need): Obstacle => ({ kind: "missing", name: need.field, message: adviceOn(need, brief, court.system) }),
    ),
    ...missing.filter((obstacle) => !aboutPlace.includes(obstacle)),
  ];
}
