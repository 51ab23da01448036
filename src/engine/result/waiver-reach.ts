import { isDimension } from "../../facts/core/fact.js";
import { MAIN_CASE } from "../../facts/core/operating-point.js";
import type { Design } from "../../generated/design.js";
import type { Finding, Quantity } from "../../generated/result.js";
import { quote, Unreadable } from "../../spec/problem.js";
import { dimensionOf, quantityOf, show, showApart } from "../../spec/units/display.js";
import { parseQuantity } from "../../spec/units/quantity.js";
import type { Dimension, UnitSystem } from "../../spec/units/units.js";
import { comparisonsIn, isOrdering } from "../condition.js";
import type { Rule } from "../rule.js";
import { type Bound, breachOf, type Figures, type WrittenBound, type WrittenFigures } from "./bound.js";

/** Reads a waiver's bound, and holds it against a failure. Only the rule knows what its figures measure. */

type BareSystem = Design["units"];

function boundIn(
  { accepted = "", acceptedLimit }: WrittenFigures,
  dimension: Dimension,
  bare: BareSystem,
): Bound | Unreadable {
  const read = (figure: string | number): number => parseQuantity(figure, dimension, bare).value;
  try {
    return { accepted: read(accepted), acceptedLimit: acceptedLimit === undefined ? undefined : read(acceptedLimit) };
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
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

/** The words for a load case that fails and that the waiver leaves out, however mild the failure is there. */
export function caseBeyond({ cases }: WrittenBound, { failsIn = [MAIN_CASE] }: Finding): string | undefined {
  const beyond = cases && failsIn.find((name) => !cases.includes(name));
  return (
    beyond &&
    `is for the load case ${cases.map((name) => quote(name)).join(" and ")}, but the rule now fails in ${quote(beyond)}`
  );
}

function reachOfOne(
  waiver: WrittenFigures,
  { actual, limit, comparison }: Figures,
  bare: BareSystem,
  system: UnitSystem,
): Quantity | string {
  const accepts = `accepts ${quote(waiver.accepted)}`;
  if (!actual || !comparison) return `${accepts}, but the rule now fails without a figure`;
  const dimension = dimensionOf(actual);
  const bound = boundIn(waiver, dimension, bare);
  if (bound instanceof Unreadable)
    return `${accepts}, but the rule now fails on another figure, ${show(actual.value, dimension, system)}`;
  const breach = breachOf(bound, { actual, limit, comparison }, dimension);
  if (!breach) return quantityOf(bound.accepted, dimension) as Quantity;
  const [accepted, now] = showApart(bound.accepted, actual.value, dimension, system);
  if (breach === "actual") return `accepts ${accepted}, but the figure is now ${now}`;
  const [was, is] = showApart(bound.acceptedLimit ?? 0, limit?.value ?? Number.POSITIVE_INFINITY, dimension, system);
  return `accepts ${accepted} against a limit of ${was}, but the limit is now ${is}`;
}

/** The accepted figure if the waiver covers each comparison that fails; if not, the words for why not. */
export function reachOf(
  waiver: WrittenBound,
  finding: Finding,
  bare: BareSystem,
  system: UnitSystem,
): Quantity | string {
  const reachFor = (failure: Figures): Quantity | string =>
    (waiver.alsoAccepted ?? [])
      .map((bound) => reachOfOne(bound, failure, bare, system))
      .find((reach) => typeof reach !== "string") ?? reachOfOne(waiver, failure, bare, system);
  const reach = reachFor(finding);
  const { actual } = finding.alsoFails?.find((failure) => typeof reachFor(failure) === "string") ?? {};
  if (!actual || typeof reach === "string") return reach;
  return `accepts ${quote(waiver.accepted)}, but the rule also fails on ${show(actual.value, dimensionOf(actual), system)}`;
}
