import WORDING from "../../../templates/notes/approvals.json" with { type: "json" };
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import type { Notice } from "../../generated/result.js";

/** A waiver or a sign-off. */
export interface Approval {
  rule: string;
  subject?: string;
}

/** A sentence of `templates/notes/approvals.json`, and the text for its placeholders. */
export type Remark = [sentence: keyof typeof WORDING, values?: Record<string, string | undefined>];

/** In place of a rule's id, for a sign-off of the design as a whole. */
export const WHOLE_DESIGN = "design";

export const ruleIdOf = ({ rule }: Approval): string => rule.trim().toLowerCase();

export const textOf = ([sentence, values = {}]: Remark): string =>
  WORDING[sentence].replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name] ?? "");

/** A notice about the entry at `path` in the design. */
export function noticeOf(
  kind: Notice["kind"],
  [sentence, values]: Remark,
  about: Approval,
  path: [list: "waivers" | "signoffs", index: number],
  { map }: ParsedDesign,
): Notice {
  const [rule, { subject }] = [ruleIdOf(about), about];
  const noun = path[0] === "waivers" ? "waiver" : "signoff";
  const approval = textOf([
    rule === WHOLE_DESIGN ? "signoffOfDesign" : subject ? `${noun}OfPulley` : noun,
    { rule, subject },
  ]);
  const message = textOf([sentence, { ...values, approval }]);
  return { kind, rule, message, field: `${path[0]}[${path[1]}]`, ...map.locate(path) };
}
