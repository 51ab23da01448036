import { isDimension } from "../../facts/core/fact.js";
import { MAIN_CASE } from "../../facts/core/operating-point.js";
import type { Design } from "../../generated/design.js";
import type { Finding, Quantity } from "../../generated/result.js";
import { orUnreadable, quote, Unreadable } from "../../input/problem.js";
import { dimensionOf, quantityOf, show, showApart } from "../../input/units/display.js";
import { parseQuantity } from "../../input/units/quantity.js";
import type { Dimension, UnitSystem } from "../../input/units/units.js";
import { type Comparison, comparisonsIn, isOrdering, nameOf } from "../condition.js";
import type { Rule } from "../rule.js";
import type { Measure } from "../run/answer.js";
import { type Bound, breachOf, type Figures, likeness, type WrittenBound, type WrittenFigures } from "./bound.js";
import type { Remark } from "./notices.js";

/** Reads a waiver's bound, and holds it against a failure. Only the rule knows what its figures measure. */

type BareSystem = Design["units"];

function boundIn(
  { accepted = "", acceptedLimit }: WrittenFigures,
  dimension: Dimension,
  bare: BareSystem,
): Bound | Unreadable {
  const read = (figure: string | number): number => parseQuantity(figure, dimension, bare).value;
  return orUnreadable(() => ({
    accepted: read(accepted),
    acceptedLimit: acceptedLimit === undefined ? undefined : read(acceptedLimit),
  }));
}

/** The field that no failure of this rule could be held against, and why. */
export function boundFault(waiver: WrittenBound, rule: Rule, bare: BareSystem): [string, string] | undefined {
  const { accepted, acceptedLimit } = waiver;
  if (accepted === undefined)
    return acceptedLimit === undefined
      ? undefined
      : ["acceptedLimit", 'This bounds nothing without "accepted". Add that.'];
  const dimensions = comparisonsIn(rule.require)
    .filter(({ operator }) => isOrdering(operator))
    .map(({ fact }) => fact.type)
    .filter(isDimension);
  if (!dimensions.length) return ["accepted", `A failure of ${rule.id} has no figure to bound. Remove "accepted".`];
  for (const [field, written] of [
    ["accepted", { accepted }],
    ["acceptedLimit", waiver],
  ] as const) {
    const readings = dimensions.map((dimension) => boundIn(written, dimension, bare));
    if (readings.every((reading) => reading instanceof Unreadable)) return [field, readings[0]?.message ?? ""];
  }
  return undefined;
}

/** One comparison that fails, with its name where the rule has several. */
type Failure = Figures & { name?: string };

/** A finding that fails, with what is needed to hold a waiver against it. */
export interface FailedRule {
  finding: Finding;
  /** Every comparison of numbers that the rule made, whether it holds or fails. */
  compared: Measure[];
  bare: BareSystem;
  system: UnitSystem;
}

const listed = (names: string[]): string => names.map((name) => quote(name)).join(" and ");

/** A load case that fails and that the waiver leaves out, however mild the failure is there. */
export function otherCase({ cases }: WrittenBound, { failsIn = [MAIN_CASE] }: Finding): Remark | undefined {
  const other = cases && failsIn.find((name) => !cases.includes(name));
  return other ? ["otherCase", { cases: listed(cases), failing: quote(other) }] : undefined;
}

/** Likewise a comparison, whether it has a figure or not. */
export function otherComparison({ comparisons }: WrittenBound, { failsOn = [] }: Finding): Remark | undefined {
  const other = comparisons && failsOn.find((name) => !comparisons.includes(name));
  return other ? ["otherComparison", { comparisons: listed(comparisons), failing: quote(other) }] : undefined;
}

/** Of several limits on one figure, a failure reports the most lenient. A waiver that names a stricter one still holds. */
export function withPresentNames(
  waiver: WrittenBound,
  { finding: { failsOn = [] }, compared }: FailedRule,
): WrittenBound {
  const comparisons = waiver.comparisons?.map((name) => {
    const named = compared.find(({ comparison, margin }) => nameOf(comparison) === name && margin < 0)?.comparison;
    if (!named || failsOn.includes(name)) return name;
    const isAlike = ({ fact, operator }: Comparison): boolean => fact === named.fact && operator === named.operator;
    const reported = compared.find(({ comparison }) => isAlike(comparison) && failsOn.includes(nameOf(comparison)));
    return reported ? nameOf(reported.comparison) : name;
  });
  return { ...waiver, comparisons };
}

/** A bound that names no comparison was written for the one whose figures it has, if there is one. */
function belongsElsewhere(bound: Bound, { name }: Failure, dimension: Dimension, compared: Measure[]): boolean {
  const alike = compared.filter(({ comparison }) => comparison.fact.type === dimension);
  const fact = alike.find(({ comparison }) => nameOf(comparison) === name)?.comparison.fact;
  const closest = (own: boolean): number =>
    Math.max(
      0,
      ...alike.filter((each) => (each.comparison.fact === fact) === own).map((each) => likeness(bound, each)),
    );
  return fact !== undefined && closest(false) > closest(true);
}

/** The accepted figure if this one bound covers this one failure, or else the reason why not. */
function coverageByBound(
  written: WrittenFigures & { name?: string },
  failure: Failure,
  { compared, bare, system }: FailedRule,
): Quantity | Remark {
  const { actual, limit, comparison } = failure;
  if (!actual || !comparison) return ["noFigure", { accepted: quote(written.accepted) }];
  const dimension = dimensionOf(actual);
  const bound = boundIn(written, dimension, bare);
  if (
    bound instanceof Unreadable ||
    (written.name
      ? written.name !== (failure.name ?? written.name)
      : belongsElsewhere(bound, failure, dimension, compared))
  )
    return ["otherFigure", { accepted: quote(written.accepted), actual: show(actual.value, dimension, system) }];
  const breach = breachOf(bound, { actual, limit, comparison }, dimension);
  if (!breach) return quantityOf(bound.accepted, dimension) as Quantity;
  const [accepted, now] = showApart(bound.accepted, actual.value, dimension, system);
  if (breach === "actual") return ["worseFigure", { accepted, actual: now }];
  const [was, is] = showApart(bound.acceptedLimit ?? 0, limit?.value ?? Number.POSITIVE_INFINITY, dimension, system);
  return ["movedLimit", { accepted, acceptedLimit: was, limit: is }];
}

/** For each bound, the one failure that it is given to. `options` has the bounds that could cover each failure. */
function assignBounds(options: number[][]): Map<number, number> {
  const given = new Map<number, number>();
  const assign = (failure: number, tried: Set<number>): boolean =>
    (options[failure] ?? []).some((bound) => {
      if (tried.has(bound)) return false;
      const holder = given.get(bound);
      if (holder !== undefined && !assign(holder, tried.add(bound))) return false;
      given.set(bound, failure);
      return true;
    });
  for (const failure of options.keys()) assign(failure, new Set());
  return given;
}

/** The accepted figure if each comparison that fails has a bound of its own that covers it, or else the reason why not. */
export function coverageOf(waiver: WrittenBound, failed: FailedRule): Quantity | Remark {
  const { finding, system } = failed;
  const named = <Item>(items: Item[], names: string[] = []) =>
    items.map((item, index) => ({ ...item, name: names[index] }));
  const bounds = named([waiver, ...(waiver.alsoAccepted ?? [])], waiver.comparisons);
  const failures = named<Figures>([finding, ...(finding.alsoFails ?? [])], finding.failsOn);
  const table = failures.map((failure) => bounds.map((bound) => coverageByBound(bound, failure, failed)));
  const given = assignBounds(table.map((row) => row.flatMap((cell, bound) => (Array.isArray(cell) ? [] : bound))));
  const boundOf = (failure: number): number | undefined => [...given].find(([, each]) => each === failure)?.[0];

  const [first = []] = table;
  const own = boundOf(0);
  if (own === undefined) return (first.find((cell) => (cell as Remark)[0] !== "otherFigure") ?? first[0]) as Remark;
  const { actual } = failures.find((_, index) => boundOf(index) === undefined) ?? {};
  if (!actual) return first[own] as Quantity;
  return [
    "furtherFigure",
    { accepted: quote(waiver.accepted), actual: show(actual.value, dimensionOf(actual), system) },
  ];
}
