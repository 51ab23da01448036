import { Almanac, Engine, Rule as EngineRule, type RuleResult, type TopLevelCondition } from "json-rules-engine";
import { factNamed, readFact } from "../../belts/facts.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Fact } from "../../facts/core/fact.js";
import { isKnown } from "../../facts/core/maybe.js";
import type { Comparison, Condition, Group } from "../condition.js";
import { sharedConditions } from "../load/shared-conditions.js";
import type { Rule } from "../rule.js";
import { OPERATORS, OPPOSITES, UnknownOperand } from "./operators.js";

/** One condition of a rule, to be run for one drive or pulley. */
export interface ConditionRun {
  rule: Rule;
  condition: Condition;
}

/** A node of the engine's result tree, which has the shape of the condition that was run. */
export interface ResultNode {
  result?: boolean;
  factResult?: unknown;
  valueResult?: unknown;
  all?: ResultNode[];
  any?: ResultNode[];
}

function comparisonFor({ fact, operator, against, negated, limit }: Comparison, ruleId?: string): object {
  if (operator === "given") return { fact: fact.id, operator, value: against !== negated };
  const reference = (other: Fact) =>
    other.id.startsWith("limit.") ? { fact: other.id, params: ruleId } : { fact: other.id };
  // A plain figure is cheaper to copy than a reference to it.
  const value = limit && !limit.times ? limit.value : typeof against === "function" ? reference(against) : against;
  return { fact: fact.id, operator: negated ? OPPOSITES[operator] : operator, value };
}

function treeFor(condition: Condition, ruleId?: string): object {
  if (condition.kind === "comparison") return comparisonFor(condition, ruleId);
  return condition.shared ? { condition: condition.shared } : groupFor(condition, ruleId);
}

function groupFor({ kind, parts }: Group, ruleId?: string): TopLevelCondition {
  const trees = parts.map((part) => treeFor(part, ruleId));
  return (kind === "all" ? { all: trees } : { any: trees }) as TopLevelCondition;
}

const NO_LISTENERS = Promise.resolve([]);

/** Nothing listens to the events, and announcing each result three times costs more than its comparison. */
const silenced = <Emitter extends object>(emitter: Emitter): Emitter =>
  Object.assign(emitter, { emitAsync: () => NO_LISTENERS });

const built = new WeakMap<Condition, EngineRule>();

/** The engine wants a group at the top. Its event is fixed, since one of type "error" would reject the run. */
function engineRuleFor({ rule, condition }: ConditionRun): EngineRule {
  let engineRule = built.get(condition);
  if (!engineRule) {
    const tree = treeFor(condition, rule.id);
    const conditions = (condition.kind === "comparison" ? { all: [tree] } : tree) as TopLevelCondition;
    engineRule = silenced(new EngineRule({ name: rule.id, conditions, event: { type: "holds" } }));
    built.set(condition, engineRule);
  }
  return engineRule;
}

/** Gives the engine our facts by name. They are computed once already, so the stock almanac's hashing is left out. */
class Facts extends Almanac {
  constructor(
    private readonly subject: Drive | Pulley,
    private readonly runs: ConditionRun[],
    private readonly unknownHolds: boolean,
  ) {
    super();
  }

  private limitOf(ruleId: unknown, id: string): Fact | undefined {
    const rule = this.runs.find(({ rule }) => rule.id === ruleId)?.rule;
    const name = id.slice("limit.".length);
    return (rule?.limits.get(name) ?? rule?.tables.find((table) => table.name === name))?.fact;
  }

  override factValue<Value>(id: string, ruleId?: unknown): Promise<Value> {
    const value = readFact((ruleId ? this.limitOf(ruleId, id) : undefined) ?? factNamed(id), this.subject);
    return Promise.resolve((isKnown(value) ? value : new UnknownOperand(value, this.unknownHolds)) as Value);
  }
}

/** All engines are alike, so it does no harm that a rule belongs to whichever took it last. */
function newEngine(): Engine {
  const engine = silenced(new Engine());
  for (const [name, operator] of Object.entries(OPERATORS)) engine.addOperator(name, operator);
  for (const [name, group] of sharedConditions()) engine.setCondition(name, groupFor(group));
  return engine;
}

/** Overlapping runs on one engine silently skip rules, so an engine serves one run at a time. */
const idle: Engine[] = [];

function rootOf({ conditions, result }: RuleResult, condition: Condition): ResultNode {
  const root = conditions as ResultNode;
  if (condition.kind === "comparison") return root.all?.[0] as ResultNode;
  root.result = result;
  return root;
}

/** Runs conditions of different rules, with each comparison that has an unknown side taken as `unknownHolds`. */
export async function run(subject: Drive | Pulley, runs: ConditionRun[], unknownHolds: boolean): Promise<ResultNode[]> {
  const engine = idle.pop() ?? newEngine();
  const rules = runs.map(engineRuleFor);
  for (const rule of rules) engine.addRule(rule);
  const almanac = new Facts(subject, runs, unknownHolds);
  const { results, failureResults } = await engine.run({}, { almanac });
  for (const rule of rules) engine.removeRule(rule);
  idle.push(engine);

  const byName = new Map<string, RuleResult>();
  for (const result of results) byName.set(result.name, result);
  for (const result of failureResults) byName.set(result.name, result);
  return runs.map(({ rule, condition }) => {
    const result = byName.get(rule.id);
    if (!result) throw new Error(`The rules engine skipped ${rule.id}`);
    return rootOf(result, condition);
  });
}
