import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import { installedTension } from "../../facts/load/installed-tension.js";
import type { Finding } from "../../generated/result.js";
import { atMost } from "../../mechanics/numeric.js";
import type { Rule } from "../rule.js";
import { evaluate, isOpen, type Outcome, placeOf } from "../run/evaluate.js";
import type { Judged } from "./findings.js";

/** A fitter is never told to set a tension that the report itself finds wrong. */

type Reason = NonNullable<ParsedDesign["replacedTension"]>["because"];

const isBinding = ({ severity }: Pick<Rule, "severity">): boolean => severity === "error" || severity === "warning";

/** The drive as it should be set: with the advised tension, if that cures a failure or is higher and does no harm. */
export async function driveToSet(drive: Drive, judged: Judged[], rules: readonly Rule[]): Promise<Drive> {
  const force = drive.design.belt.tension === undefined ? undefined : orUndefined(installedTension(drive));
  if (force === undefined) return drive;
  const withStatus = (status: Finding["status"]): Outcome[] =>
    judged.flatMap(({ finding, outcome }) => (finding.status === status && isBinding(finding) ? outcome : []));
  const isLow = !atMost(orUndefined(drive.model.advisedTension?.(drive)) ?? 0, force);
  if (!isLow && !withStatus("fail").length) return drive;

  const advised = (because: Reason): Drive =>
    drive.changed({ "belt.tension": null }, { replacedTension: { force, because } });
  const open = (await evaluate(advised("fails"), rules.filter(isBinding))).outcomes.filter(isOpen);
  const isCured = (outcome: Outcome): boolean => !open.some((each) => placeOf(each) === placeOf(outcome));
  const openBefore = judged.flatMap(({ outcome }) => (isOpen(outcome) ? placeOf(outcome) : []));
  const raised = open.filter((each) => !openBefore.includes(placeOf(each)));
  if (withStatus("fail").some(isCured))
    return advised(
      raised.some(({ status, severity }) => status === "fail" && severity === "error") ? "both-fail" : "fails",
    );
  // A waiver that the advised tension would not need shows that the lower one is meant.
  return isLow && !raised.length && !withStatus("waived").some(isCured) ? advised("low") : drive;
}

/** The review items that tell the fitter what to set are those that can name the tension which was set aside. */
export const instructsFitter = ({ status, rule }: Outcome): boolean =>
  status === "review" && JSON.stringify(rule.file.message ?? "").includes("{{replacedTension}}");
