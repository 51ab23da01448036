import { subjectFor } from "../../facts/catalogue.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { isKnown, type Need } from "../../facts/core/maybe.js";
import { leastBy, nearlyEqual } from "../../mechanics/numeric.js";
import { ABSOLUTE_ZERO } from "../../spec/units/units.js";
import { type Comparison, type Condition, isOrdering } from "../rule.js";
import type { Answers } from "./answers.js";

/** The comparison of numbers that a finding reports. */
export interface Measure {
  comparison: Comparison;
  actual: number;
  limit: number;
  /** Room left, as a fraction of the limit. */
  margin: number;
}

function marginOf({ operator, fact }: Comparison, actual: number, limit: number): number {
  if (nearlyEqual(actual, limit)) return 0;
  const room = operator.startsWith("less") ? limit - actual : actual - limit;
  return Number.isFinite(room) ? room / Math.abs(fact.type === "temperature" ? limit - ABSOLUTE_ZERO : limit) : room;
}

/** Combines the engine's answers for one drive or pulley in three-valued logic, where undefined is "unknown". */
export class Fold {
  constructor(
    private readonly answers: Answers,
    readonly subject: Drive | Pulley,
  ) {}

  truth(condition: Condition | undefined): boolean | undefined {
    if (!condition) return true;
    if (condition.kind === "comparison") return this.answers.to(condition, this.subject).holds;
    if (condition.kind === "not") {
      const inner = this.truth(condition.part);
      return inner === undefined ? undefined : !inner;
    }
    const settling = condition.kind === "any";
    let result: boolean | undefined = !settling;
    for (const part of condition.parts) {
      const truth = this.truth(part);
      if (truth === settling) return settling;
      if (truth === undefined) result = undefined;
    }
    return result;
  }

  /** What an unknown condition lacks. With `oneWay`, only what the first open alternative lacks. */
  needs(condition: Condition | undefined, oneWay: boolean): Need[] {
    if (!condition || this.truth(condition) !== undefined) return [];
    if (condition.kind === "not") return this.needs(condition.part, oneWay);
    if (condition.kind === "comparison") {
      const { left, right } = this.answers.to(condition, this.subject);
      return [left, right].flatMap((side) => (isKnown(side) ? [] : side.needs));
    }
    const lacking = condition.parts.map((part) => this.needs(part, oneWay)).filter((needs) => needs.length);
    return (oneWay && condition.kind === "any" ? lacking.slice(0, 1) : lacking).flat();
  }

  /** The comparisons that settle a known condition, as far as possible those that rest on stated fields. */
  deciders(condition: Condition | undefined): Comparison[] {
    if (!condition) return [];
    if (condition.kind === "comparison") return [condition];
    if (condition.kind === "not") return this.deciders(condition.part);
    const truth = this.truth(condition);
    if (truth !== (condition.kind === "any")) return condition.parts.flatMap((part) => this.deciders(part));
    let first: Comparison[] | undefined;
    for (const part of condition.parts) {
      if (this.truth(part) !== truth) continue;
      const deciders = this.deciders(part);
      if (deciders.every((comparison) => this.defaultIn(comparison) === undefined && !this.absentIn(comparison)))
        return deciders;
      first ??= deciders;
    }
    return first ?? [];
  }

  /** The default that a comparison read, if it read one. */
  defaultIn({ fact }: Comparison) {
    return fact.defaultFor?.(subjectFor(fact, this.subject));
  }

  /** The optional field that a comparison looked for and did not find. */
  absentIn(comparison: Comparison): string | undefined {
    const { operator, against, fact } = comparison;
    if (operator !== "given" || against !== true) return undefined;
    const { left } = this.answers.to(comparison, this.subject);
    return isKnown(left) ? undefined : (fact.field ?? left.needs[0]?.field);
  }

  /** Of all that must hold, the tightest; of alternatives, the most lenient that concerns this design. */
  measure(condition: Condition | undefined): Measure | undefined {
    if (!condition || condition.kind === "not") return undefined;
    if (condition.kind === "comparison") {
      const { left, right, holds } = this.answers.to(condition, this.subject);
      if (holds === undefined || !isOrdering(condition.operator)) return undefined;
      return {
        comparison: condition,
        actual: Number(left),
        limit: Number(right),
        margin: marginOf(condition, Number(left), Number(right)),
      };
    }
    const truth = this.truth(condition);
    const measures = condition.parts.filter((part) => this.truth(part) === truth).map((part) => this.measure(part));
    const found = measures.filter((measure) => measure !== undefined);
    // An alternative that fails on something other than a number is one for other designs.
    if (!found.length || (condition.kind === "all" && !truth && found.length < measures.length)) return undefined;
    return leastBy(found, ({ margin }) => (condition.kind === "all" ? margin : -margin));
  }
}
