import { ZenEngine } from "@gorules/zen-engine";
import { Engine, type TopLevelCondition } from "json-rules-engine";
import { readFact } from "../src/belts/facts.js";
import { type Comparison, type Condition, comparisonsIn } from "../src/engine/condition.js";
import type { Rule } from "../src/engine/rule.js";
import type { Drive } from "../src/facts/core/drive.js";
import type { Fact } from "../src/facts/core/fact.js";
import { orUndefined } from "../src/facts/core/maybe.js";

/**
 * Our rules as two other engines take them. Each is set up once and given facts that are computed already, so only its
 * running is timed. Neither has an "unknown", so each just tells which rules fire: fail, or raise their question.
 */
export type Rival = (drive: Drive) => () => Promise<string[]>;

const SCOPES = ["drive", "pulley"] as const;

const names = new Map<Fact, string>();
const nameOf = (fact: Fact): string => names.get(fact) ?? (names.set(fact, `f${names.size}`).get(fact) as string);

/** Neither compares with a tolerance, and zen's decimals cannot hold a rounding error such as 1e-30. */
const rounded = <Value>(value: Value): Value =>
  typeof value === "number" ? (Number(value.toFixed(9)) as Value) : value;

/** A threshold that is a plain figure is given as a constant, which is cheaper for both. */
const rightSide = ({ against, limit }: Comparison) => (limit && !limit.times ? rounded(limit.value) : against);

const conditionsOf = ({ when, require }: Rule): Condition[] => [when, require].filter((each) => each !== undefined);

function rivalFrom(
  rules: Rule[],
  runnerFor: (rules: Rule[]) => (facts: Record<string, unknown>) => Promise<string[]>,
): Rival {
  const runnerOf = (scope: Fact["scope"], chosen: Rule[]) => {
    const scoped = chosen.filter(({ file }) => file.scope === scope);
    const sides = scoped
      .flatMap(conditionsOf)
      .flatMap(comparisonsIn)
      .flatMap((comparison) => [comparison.fact, rightSide(comparison)]);
    return {
      scope,
      run: scoped.length ? runnerFor(scoped) : undefined,
      facts: [...new Set(sides.filter((side) => typeof side === "function"))],
    };
  };
  // A further load case is run only against the rules that judge it, as in beltcheck.
  const runners = new Map<string, ReturnType<typeof runnerOf>[]>();
  const runnersFor = (loadCase: Drive) => {
    const chosen = rules.filter(({ cases }) =>
      cases ? loadCase.casesOf(cases.kinds, cases.bothWays).includes(loadCase) : loadCase === loadCase.main,
    );
    const key = chosen.map(({ id }) => id).join();
    const found = runners.get(key) ?? SCOPES.map((scope) => runnerOf(scope, chosen));
    runners.set(key, found);
    return found;
  };
  return (drive) => {
    const jobs = [...new Set([...drive.cases, ...drive.casesOf(["peak"])])].flatMap((loadCase) =>
      runnersFor(loadCase).flatMap(({ scope, run, facts }) =>
        (scope === "drive" ? [undefined] : loadCase.pulleys).flatMap((pulley) => {
          const known = facts
            .map((fact) => [nameOf(fact), rounded(orUndefined(readFact(fact, pulley ?? loadCase)))])
            .filter(([, value]) => value !== undefined);
          const values = { beltType: drive.design.belt.type, ...Object.fromEntries(known) };
          return run ? { run, suffix: `@${pulley?.stated.id ?? ""}`, values } : [];
        }),
      ),
    );
    return async () => {
      const fired: string[] = [];
      for (const { run, suffix, values } of jobs) fired.push(...(await run(values)).map((id) => id + suffix));
      return fired;
    };
  };
}

function stockCondition(condition: Condition): object {
  if (condition.kind !== "comparison") return { [condition.kind]: condition.parts.map(stockCondition) };
  if (condition.negated) return { not: stockCondition({ ...condition, negated: false }) };
  const right = rightSide(condition);
  return {
    fact: nameOf(condition.fact),
    operator: condition.operator,
    value: typeof right === "function" ? { fact: nameOf(right) } : right,
  };
}

export function stockEngine(rules: Rule[]): Rival {
  return rivalFrom(rules, (scoped) => {
    const engine = new Engine([], { allowUndefinedFacts: true });
    engine.addOperator("given", (value, wanted) => (value !== undefined) === wanted);
    for (const rule of scoped) {
      const { when, require, belts } = rule;
      const all = [
        { fact: "beltType", operator: "in", value: belts },
        when && stockCondition(when),
        require && { not: stockCondition(require) },
      ].filter(Boolean);
      engine.addRule({ conditions: { all } as TopLevelCondition, event: { type: rule.id } });
    }
    return async (facts) => (await engine.run(facts)).events.map(({ type }) => type);
  });
}

const ZEN_OPERATORS = {
  equal: "==",
  notEqual: "!=",
  in: "in",
  notIn: "not in",
  lessThan: "<",
  lessThanInclusive: "<=",
  greaterThan: ">",
  greaterThanInclusive: ">=",
};

function zenExpression(condition: Condition): string {
  if (condition.kind !== "comparison")
    return `(${condition.parts.map(zenExpression).join(condition.kind === "all" ? " and " : " or ") || "true"})`;
  if (condition.negated) return `not (${zenExpression({ ...condition, negated: false })})`;
  const [left, right] = [nameOf(condition.fact), rightSide(condition)];
  if (condition.operator === "given") return `${left} ${right ? "!=" : "=="} null`;
  const other = typeof right === "function" ? nameOf(right) : JSON.stringify(right);
  const comparison = `${left} ${ZEN_OPERATORS[condition.operator]} ${other}`;
  // Ordering a null is an error there.
  return condition.operator.endsWith("qual")
    ? comparison
    : `(${left} != null and ${typeof right === "function" ? `${other} != null and ` : ""}${comparison})`;
}

/** One expression node with an expression for each rule. */
export function zenEngine(rules: Rule[]): Rival {
  return rivalFrom(rules, (scoped) => {
    const expressions = scoped.map(({ when, require }, index) => ({
      id: String(index),
      key: `r${index}`,
      value:
        [when && zenExpression(when), require && `not (${zenExpression(require)})`].filter(Boolean).join(" and ") ||
        "true",
    }));
    const decision = new ZenEngine().createDecision({
      nodes: [
        { id: "in", name: "in", type: "inputNode" },
        { id: "rules", name: "rules", type: "expressionNode", content: { expressions } },
        { id: "out", name: "out", type: "outputNode" },
      ],
      edges: [
        { id: "a", sourceId: "in", targetId: "rules" },
        { id: "b", sourceId: "rules", targetId: "out" },
      ],
    });
    return async (facts) => {
      const { result } = await decision.evaluate(facts);
      return scoped.filter((_, index) => result[`r${index}`]).map(({ id }) => id);
    };
  });
}
