import { usualUnit } from "../input/units/units.js";
import type { Row } from "./grid.js";
import { type ListedPulley, pairRow, pulleysPatch, type Range } from "./pairs.js";
import { lengthText } from "./patch.js";
import { type Brief, roomOf } from "./wants.js";

/** The rows of an axis or a conveyor, whose driver and idler are alike. */

/** A carriage at the end of its stroke stays clear of the pulley. */
function centresForStroke({ design: { layout: { stroke, clampGap = 0 } = {} } }: Brief, diameter: number): number {
  return stroke ? stroke + clampGap + diameter : 0;
}

/** A belt that is cut or welded to order suits any centres, so the design states those and no length. */
function rowOnCentres(brief: Brief, pulley: ListedPulley): Row {
  const { system } = brief.parsed;
  const { minCenterDistance, maxCenterDistance } = roomOf(brief);
  const step = usualUnit("length", system).factor * (system === "metric" ? 10 : 0.5);
  const forStroke = Math.ceil(centresForStroke(brief, pulley.outside) / step) * step;
  const stated = brief.design.layout?.centerDistance;
  const centres = stated ?? Math.min(maxCenterDistance, Math.max(minCenterDistance, forStroke));
  const patch = {
    ...pulleysPatch([pulley, pulley]),
    ...(!stated && { "layout.centerDistance": lengthText(centres, system) }),
  };
  const outside: Row["outside"] = [pulley.outside, pulley.outside];
  return { outside, ratioError: 0, first: 0, last: 0, centresAt: () => centres, patch: () => patch };
}

export function axisRows(brief: Brief, range: Range, pulleys: ListedPulley[]): Row[] {
  if (!Number.isFinite(range.belts.count)) return pulleys.map((pulley) => rowOnCentres(brief, pulley));
  const closest = (together: number): number =>
    Math.max(range.closest(together), centresForStroke(brief, together / 2));
  return pulleys.flatMap((pulley) => pairRow(brief, { ...range, closest }, [pulley, pulley]));
}
