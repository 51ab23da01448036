import { readFact, subjectFor } from "../../belts/facts.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Fact } from "../../facts/core/fact.js";
import { isKnown, type Need, orUndefined } from "../../facts/core/maybe.js";
import { ABSOLUTE_ZERO } from "../../input/units/units.js";
import { leastBy, nearlyEqual } from "../../mechanics/numeric.js";
import { type Comparison, type Condition, isOrdering } from "../condition.js";
import { type Limit, rowFor } from "../limit.js";
import type { ResultNode } from "./engine.js";
import { floorOf, UnknownOperand } from "./operators.js";

/** The comparison of numbers that a finding reports. */
export interface Measure {
  comparison: Comparison;
  actual: number;
  limit: number;
  /** Room left, as a fraction of the limit. */
  margin: number;
  /** The side of which only a part is known. */
  partial?: "actual" | "limit";
}

const NO_PARTS: Answer[] = [];

function marginOf({ operator, fact }: Comparison, actual: number, limit: number): number {
  if (nearlyEqual(actual, limit)) return 0;
  const room = operator.startsWith("less") ? limit - actual : actual - limit;
  return Number.isFinite(room) ? room / Math.abs(fact.type === "temperature" ? limit - ABSOLUTE_ZERO : limit) : room;
}

/**
 * What the engine said of a condition, read from its result trees: one with unknown comparisons taken as true, and one
 * with them taken as false. Nothing is evaluated here.
 */
export class Answer {
  /** Undefined, for "unknown", where the two runs disagree. */
  readonly truth: boolean | undefined;
  private readonly parts: Answer[];

  constructor(
    readonly condition: Condition,
    private readonly subject: Drive | Pulley,
    private readonly atBest: ResultNode,
    atWorst: ResultNode = atBest,
  ) {
    this.truth = atBest.result === atWorst.result ? atBest.result : undefined;
    const { kind } = condition;
    this.parts =
      kind === "comparison"
        ? NO_PARTS
        : condition.parts.map(
            (part, index) => new Answer(part, subject, atBest[kind]?.[index] as ResultNode, atWorst[kind]?.[index]),
          );
  }

  /** What an unknown condition lacks. With `oneWay`, only what the first open alternative lacks. */
  needs(oneWay: boolean): Need[] {
    if (this.truth !== undefined) return [];
    const { kind } = this.condition;
    if (kind === "comparison") return this.lacking;
    const lacking = this.parts.map((part) => part.needs(oneWay)).filter((needs) => needs.length);
    return (oneWay && kind === "any" ? lacking.slice(0, 1) : lacking).flat();
  }

  /** What the sides of a comparison lack, even where their known parts settled it. */
  get lacking(): Need[] {
    // A kept result may be from another design or pulley, which lacked other fields.
    const left = readFact((this.condition as Comparison).fact, this.subject);
    const right = this.atBest.valueResult;
    return [...(isKnown(left) ? [] : left.needs), ...(right instanceof UnknownOperand ? right.unknown.needs : [])];
  }

  /** The comparisons that settle a known condition, as far as possible those that rest on stated fields. */
  deciders(): Answer[] {
    const { condition, truth } = this;
    if (condition.kind === "comparison") return [this];
    if (truth !== (condition.kind === "any")) return this.parts.flatMap((part) => part.deciders());
    let first: Answer[] | undefined;
    for (const part of this.parts) {
      if (part.truth !== truth) continue;
      const deciders = part.deciders();
      if (deciders.every((each) => !each.defaulted().length && !each.absentField)) return deciders;
      first ??= deciders;
    }
    return first ?? [];
  }

  private get row() {
    const { table } = this.condition as Comparison;
    return table && orUndefined(rowFor(table.rows, this.subject));
  }

  /** The threshold that a comparison was held against. */
  get threshold(): Limit | undefined {
    return (this.condition as Comparison).limit ?? this.row?.limit;
  }

  /** The fields that would have given the limit, had they been stated, where a threshold gave it instead. */
  passedOver(): string[] {
    const { row } = this;
    const rows = (this.condition as Comparison).table?.rows ?? [];
    return row?.limit
      ? rows.slice(0, rows.indexOf(row)).flatMap(({ optional, figure }) => (optional && figure.field) || [])
      : [];
  }

  /** The facts for which a comparison read a default. */
  defaulted(): Fact[] {
    const { fact } = this.condition as Comparison;
    const { row } = this;
    if (!row && !fact.defaultFor) return [];
    const read = row ? [fact, ...row.choices.map((choice) => choice.fact)] : [fact];
    return read.filter((each) => each.defaultFor?.(subjectFor(each, this.subject)) !== undefined);
  }

  /** The optional field that a comparison looked for and did not find. */
  get absentField(): string | undefined {
    const { listAsUnchecked, fact } = this.condition as Comparison;
    if (!listAsUnchecked || !(this.atBest.factResult instanceof UnknownOperand)) return undefined;
    return fact.field ?? this.lacking[0]?.field;
  }

  private measure(): Measure | undefined {
    const comparison = this.condition as Comparison;
    if (comparison.negated || !isOrdering(comparison.operator)) return undefined;
    const { factResult, valueResult } = this.atBest;
    const [actual, limit] = [Number(floorOf(factResult)), Number(floorOf(valueResult))];
    const partial =
      factResult instanceof UnknownOperand ? "actual" : valueResult instanceof UnknownOperand ? "limit" : undefined;
    return { comparison, actual, limit, margin: marginOf(comparison, actual, limit), partial };
  }

  /** Of all that must hold, the tightest; of alternatives, the most lenient that concerns this design. */
  tightest(): { measure: Measure; answer: Answer } | undefined {
    const { condition, truth } = this;
    if (condition.kind === "comparison") {
      const measure = truth === undefined ? undefined : this.measure();
      return measure && { measure, answer: this };
    }
    const measured = this.parts.filter((part) => part.truth === truth).map((part) => part.tightest());
    const found = measured.filter((each) => each !== undefined);
    // An alternative that fails on something other than a number is one for other designs.
    if (!found.length || (condition.kind === "all" && !truth && found.length < measured.length)) return undefined;
    return leastBy(found, ({ measure }) => (condition.kind === "all" ? measure.margin : -measure.margin));
  }

  /** The fields whose own values make the condition false. */
  wrongFields(): string[] {
    const { condition } = this;
    if (this.truth !== false) return [];
    if (condition.kind !== "comparison") return this.parts.flatMap((part) => part.wrongFields());
    return condition.fact.field && condition.operator !== "given" ? [condition.fact.field] : [];
  }

  /** The parts that a failure comes down to: each that must hold and does not, and the most lenient alternative. */
  private failedParts(): Answer[] {
    if (this.truth !== false) return [];
    if (this.condition.kind === "all") return this.parts.flatMap((part) => part.failedParts());
    const reported = this.tightest()?.answer;
    return this.parts.find((part) => reported && part.tightest()?.answer === reported)?.failedParts() ?? [this];
  }

  /** A measure for each of the things that must hold and do not. */
  failures(): Measure[] {
    return this.failedParts().flatMap((part) => part.tightest()?.measure ?? []);
  }

  comparisons(): Answer[] {
    return this.condition.kind === "comparison" ? [this] : this.parts.flatMap((part) => part.comparisons());
  }

  /** The comparisons that make it fail, with a figure or without. */
  failedComparisons(): Comparison[] {
    return this.failedParts()
      .flatMap((part) => part.comparisons())
      .flatMap(({ truth, condition }) => (truth === false ? (condition as Comparison) : []));
  }

  /** Every comparison of numbers, whatever its outcome. An unknown side is NaN. */
  measures(): Measure[] {
    return this.comparisons().flatMap((each) => each.measure() ?? []);
  }
}
