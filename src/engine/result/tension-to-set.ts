import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { installedTension } from "../../facts/load/installed-tension.js";
import type { Finding } from "../../generated/result.js";
import { atMost } from "../../mechanics/numeric.js";
import type { Rule } from "../rule.js";
import { evaluate, isOpen, type Outcome, placeOf } from "../run/evaluate.js";
import type { Judged } from "./findings.js";

/** A fitter is never told to set a tension that the report itself finds wrong. */

const isBinding = ({ severity }: Pick<Rule, "severity">): boolean => severity === "error" || severity === "warning";

/** The drive as it should be set: with the advised tension, if that cures a failure or is higher and does no harm. */
export async function driveToSet(drive: Drive, judged: Judged[], rules: readonly Rule[]): Promise<Drive> {
  const force = drive.design.belt.tension === undefined ? undefined : orUndefined(installedTension(drive));
  if (force === undefined) return drive;
  const advised = (because: "fails" | "low"): Drive =>
    drive.changed({ "belt.tension": null }, { replacedTension: { force, because } });
  const openAtAdvised = async (checked: readonly Rule[]): Promise<Set<string>> =>
    new Set((await evaluate(advised("fails"), checked)).outcomes.filter(isOpen).map(placeOf));
  const withStatus = (status: Finding["status"]): Outcome[] =>
    judged.flatMap(({ finding, outcome }) => (finding.status === status && isBinding(finding) ? outcome : []));

  const failures = withStatus("fail");
  if (failures.length) {
    const open = await openAtAdvised([...new Set(failures.map(({ rule }) => rule))]);
    if (failures.some((failure) => !open.has(placeOf(failure)))) return advised("fails");
  }
  if (atMost(orUndefined(drive.model.advisedTension?.(drive)) ?? 0, force)) return drive;
  const [open, openBefore] = [
    await openAtAdvised(rules.filter(isBinding)),
    judged
      .map(({ outcome }) => outcome)
      .filter(isOpen)
      .map(placeOf),
  ];
  // A waiver that the advised tension would not need shows that the lower one is meant.
  const isMeant = withStatus("waived").some((waived) => !open.has(placeOf(waived)));
  return isMeant || [...open].some((place) => !openBefore.includes(place)) ? drive : advised("low");
}

/** The review items that tell the fitter what to set are those that can name the tension which was set aside. */
export const instructsFitter = ({ status, rule }: Outcome): boolean =>
  status === "review" && JSON.stringify(rule.file.message ?? "").includes("{{replacedTension}}");
