import { FAMILIES } from "../../src/belts/families.js";
import { type Comparison, comparisonsIn } from "../../src/engine/condition.js";
import type { LimitRow } from "../../src/engine/limit.js";
import type { Rule } from "../../src/engine/rule.js";
import type { Fact } from "../../src/facts/core/fact.js";
import type { BeltType } from "../../src/input/schema/fields.js";

/**
 * A rule says nothing where a fact is absent, so a family that lacks one would pass it unseen. Only the rules that ship
 * are held to this: a stored house rule must go on loading.
 */

const isOpenTo = ({ choices }: LimitRow, type: BeltType): boolean =>
  choices.every(({ fact, values }) => fact.id !== "belt.type" || values.includes(type));

function factsNeeded({ fact, against, limit, table }: Comparison, type: BeltType): Fact[] {
  const rows = table?.rows.filter((row) => !row.optional && isOpenTo(row, type)) ?? [];
  const fromRows = rows.flatMap((row) => [row.figure, row.limit?.times, ...row.choices.map((choice) => choice.fact)]);
  return [fact, against, limit?.times, ...fromRows].filter((side): side is Fact => typeof side === "function");
}

export function gapsIn({ id, belts, when, require, tables }: Rule): string[] {
  const comparisons = [when, require].flatMap(comparisonsIn);
  // A rule that asks whether a field is stated is ready for a belt that cannot state it.
  const optional = comparisons.flatMap(({ fact, operator }) => (operator === "given" && fact.field ? fact : []));
  return belts.flatMap((type) => [
    ...[...new Set(comparisons.flatMap((comparison) => factsNeeded(comparison, type)))]
      .filter((fact) => !optional.includes(fact) && !fact.existsFor(FAMILIES[type]))
      .map((fact) => `${id} reads ${fact.id}, which does not exist for ${type} belts.`),
    ...tables
      .filter(
        ({ rows }) => rows.some((row) => !row.optional) && rows.every((row) => row.optional || !isOpenTo(row, type)),
      )
      .map(({ name }) => `${id} has no row in its table "${name}" for ${type} belts.`),
  ]);
}
