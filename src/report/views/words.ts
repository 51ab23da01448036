import { basisOf, type Checked } from "../../check.js";
import { signsWhole } from "../../engine/result/notices.js";
import { GROUPS } from "../../form/form-plan.js";
import { ownerOf, placeInForm, withChoiceLabels, withLabels } from "../../form/labels.js";
import { parsePath } from "../../input/paths.js";

/** How a document names fields and rules: by path and id for those who edit the file, or by label and title. */
export interface Words {
  labels: boolean;
  field(path: string): string;
  rule(id: string): string;
  sentence(text: string): string;
}

const RULE_ID = /[\w-]+\/[\w-]+/g;
/** A pulley's name, or a value from the design, stays as the user wrote it. */
const QUOTED = /("[^"]*")/;
/** Such as `load.cases`, which has no label of its own. */
const LIST = new RegExp(
  GROUPS.flatMap(({ list }) => (list?.path.includes(".") ? `\\b${list.path.replace(".", "\\.")}\\b` : [])).join("|"),
  "g",
);

const asWritten = (text: string): string => text;
export const PATHS: Words = { labels: false, field: asWritten, rule: asWritten, sentence: asWritten };

export const capitalised = (text: string): string => text.replace(/^[a-z](?=[\w-])/, (letter) => letter.toUpperCase());

export function wordsFor(checked: Checked, labels: boolean): Words {
  if (!labels) return PATHS;
  const design = checked.examination?.drive.design;
  const titleOf = (id: string): string | undefined => basisOf(checked)?.ruleset.rules.get(id)?.file.title;
  const reworded = (text: string): string =>
    withLabels(text, design)
      .replace(LIST, (path) => `“${placeInForm(path)?.name}”`)
      .replace(RULE_ID, (id) => (titleOf(id) ? `“${titleOf(id)}”` : id));
  return {
    labels,
    field(path) {
      const name = placeInForm(path)?.name;
      const owner = name && !path.includes("[]") ? ownerOf(parsePath(path), design) : undefined;
      return owner ? `${name} of "${owner}"` : (name ?? titleOf(path) ?? path);
    },
    rule: (id) =>
      titleOf(id) ?? (signsWhole({ rule: id }) ? `the whole ${checked.machine ? "machine" : "design"}` : id),
    sentence: (text) =>
      withChoiceLabels(text)
        .split(QUOTED)
        .map((part, index) => (index % 2 ? part : reworded(part)))
        .join(""),
  };
}

/** A copy of a result whose own sentences use these words. What the user wrote, such as a waiver's reason, is kept. */
export function inWordsOf(checked: Checked, { labels, sentence }: Words): Checked {
  if (!labels) return checked;
  const { findings, notices, assumptions, config } = checked.result;
  const reworded = <Entry extends { message: string }>(entry: Entry): Entry => ({
    ...entry,
    message: sentence(entry.message),
  });
  const result = {
    ...checked.result,
    findings: findings.map((finding) => ({ ...reworded(finding), fix: finding.fix && sentence(finding.fix) })),
    notices: notices.map(reworded),
    assumptions: assumptions.map(reworded),
    config: config && { ...config, changes: config.changes.map(sentence) },
  };
  return { ...checked, result };
}
