import type { Checked } from "../check.js";
import { builtInRuleset, driveFor, rulesFor } from "../engine/load/ruleset.js";
import { findingOf, keyOf } from "../engine/result/findings.js";
import { blocks } from "../engine/result/verdict.js";
import { evaluate } from "../engine/run/evaluate.js";
import type { Drive } from "../facts/core/drive.js";
import { placeOf } from "../report/listing.js";

/** What a pass rests on, for a quiet run, which prints no report of it. */

/** The rules that would block it at the limits that ship, and that no waiver or sign-off has answered. */
async function relaxedRules({ result, gate, examination, machine }: Checked): Promise<string[]> {
  if (result.profile === "standard" && !result.config?.changes.length) return [];
  const answered = result.findings.filter(({ waiver, status }) => waiver || status === "signed-off").map(keyOf);
  const ids = new Set<string>();
  for (const { parsed, catalogue, stage } of machine?.stages ?? [examination?.drive as Drive]) {
    const alone = driveFor(parsed, { ...builtInRuleset(), catalogue });
    const rules = rulesFor(parsed.design, builtInRuleset(), Boolean(stage));
    for (const outcome of (await evaluate(stage ? alone.asStage(stage) : alone, rules)).outcomes) {
      const finding = { ...findingOf(outcome, "metric"), ...(stage && { subject: stage.id }) };
      if (blocks(finding, gate) && !answered.includes(keyOf(finding))) ids.add(finding.rule);
    }
  }
  return [...ids];
}

/** One line, or nothing for a design that passes as it is. */
export async function relianceOf(checked: Checked): Promise<string | undefined> {
  const { result, gate, examination } = checked;
  const { changes = [] } = result.config ?? {};
  const waived = result.findings.filter((each) => each.waiver && blocks({ ...each, status: "fail" }, gate));
  const relaxed = await relaxedRules(checked);
  const changeOf = (id: string): string | undefined => changes.find((change) => change.startsWith(`${id} `));
  const unexplained = relaxed.filter((id) => !changeOf(id));
  const isByProfile = unexplained.length > 0 && result.profile !== "standard";
  // A company's own figures for the belt take the place of the maker's, so nothing can be judged without them.
  const { section, alloy } = examination?.drive.design.belt ?? {};
  const ofBelt = changes.filter((change) => change.endsWith(` ${section ?? alloy} is replaced.`));
  const ofRules = unexplained.length && !isByProfile ? changes : relaxed.flatMap((id) => changeOf(id) ?? []);
  const reasons = new Set([
    ...waived.map(({ rule, waiver }) => `the waiver of ${rule} by ${waiver?.approvedBy}`),
    ...[...ofRules, ...ofBelt].map((change) => `the config, in which ${change.replace(/\.$/, "")}`),
    ...(isByProfile ? [`the ${result.profile} profile, for ${unexplained.join(", ")}`] : []),
  ]);
  return reasons.size ? `${placeOf(result)}: the pass rests on ${[...reasons].join("; and on ")}.` : undefined;
}
