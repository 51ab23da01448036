import { GUIDES } from "../engine/load/guides.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { SEVERITIES } from "../engine/rule.js";
import { valueLabel } from "../form/labels.js";
import { BELT_TYPES } from "../input/schema/fields.js";
import { findRule, listRules, type RuleFilter, ruleDetails } from "../report/views/rule-view.js";

export type RuleQuery = RuleFilter & { id?: string };

/** One rule, or the list of those that a search finds. */
export function rulesView(ruleset: Ruleset, filter: RuleQuery) {
  if (filter.id) {
    const rule = ruleDetails(findRule(filter.id, ruleset), ruleset);
    return { rule: { ...rule, beltLabels: rule.belts.map((type) => valueLabel("belt.type", type)) } };
  }
  return {
    filter,
    rules: listRules(ruleset, filter),
    belts: BELT_TYPES.map((id) => ({ id, label: valueLabel("belt.type", id) })),
    severities: SEVERITIES,
    guides: Array.from(GUIDES, ([id, { maker }]) => ({ id, maker })),
  };
}
