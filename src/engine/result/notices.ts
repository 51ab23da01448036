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
/** Likewise, of a machine. */
export const WHOLE_MACHINE = "machine";

/** The file that holds the approvals: a design, or a machine. */
export interface Approved extends Pick<ParsedDesign, "map" | "system"> {
  design: Pick<ParsedDesign["design"], "waivers" | "signoffs" | "units">;
  noun?: typeof WHOLE_MACHINE;
}

export const signsWhole = (signoff: Approval): boolean => [WHOLE_DESIGN, WHOLE_MACHINE].includes(ruleIdOf(signoff));

export const ruleIdOf = ({ rule }: Approval): string => rule.trim().toLowerCase();

export const textOf = ([sentence, values = {}]: Remark): string =>
  WORDING[sentence].replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name] ?? "");

/** A notice about the entry at `path` in the design. */
export function noticeOf(
  kind: Notice["kind"],
  [sentence, values]: Remark,
  about: Approval,
  path: [list: "waivers" | "signoffs", index: number],
  { map, noun: whole }: Approved,
): Notice {
  const [rule, { subject }] = [ruleIdOf(about), about];
  const noun = path[0] === "waivers" ? "waiver" : "signoff";
  const design = whole ?? WHOLE_DESIGN;
  const approval = textOf([
    signsWhole(about) ? "signoffOfDesign" : subject ? `${noun}OfPulley` : noun,
    { rule, subject, design },
  ]);
  const message = textOf([sentence, { ...values, approval, design }]);
  return { kind, rule, message, field: `${path[0]}[${path[1]}]`, ...map.locate(path) };
}
