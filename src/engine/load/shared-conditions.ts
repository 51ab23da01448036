import { factNamed } from "../../belts/facts.js";
import { once } from "../../cached.js";
import type { Condition as ConditionFile } from "../../generated/rule.js";
import { readShipped } from "../../tables/shipped.js";
import type { Group } from "../condition.js";
import { compileCondition, type RuleNames } from "./compile-condition.js";

/** The conditions that many rules repeat, each with what it means. */
export const SHARED: ReadonlyMap<string, { means: string; when: ConditionFile }> = new Map(
  Object.entries(readShipped<Record<string, { means: string; when: ConditionFile }>>("conditions.json")),
);

const SHARED_NAMES: RuleNames = {
  fact: factNamed,
  shared: SHARED,
  limit(name) {
    throw new Error(`A shared condition cannot read the threshold ${name}`);
  },
  attempt: (_, compile) => compile(),
};

/** Each shared condition and its opposite, by the names under which rules refer to them in the engine. */
export const sharedConditions = once(
  (): Map<string, Group> =>
    new Map(
      [...SHARED.keys()]
        .flatMap((condition) => [{ condition }, { not: { condition } }])
        .map((source) => compileCondition(source, SHARED_NAMES, []) as Group)
        .map((group) => [group.shared as string, group]),
    ),
);
