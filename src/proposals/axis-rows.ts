import { usualUnit } from "../input/units/units.js";
import type { Row } from "./grid.js";
import { type ListedPulley, pairRow, pulleysPatch, type Range } from "./pairs.js";
import { lengthText } from "./patch.js";
import { type Brief, roomOf } from "./wants.js";

/** The rows of an axis or a conveyor, whose driver and idler are alike. */

/** A carriage at the end of its stroke stays clear of the pulley, as far as another pulley would have to. */
function centresForStroke({ design: { layout = {} } }: Brief, { closest }: Range, diameters: number): number {
  const { stroke = 0, clampGap = 0, carriageLength = 0 } = layout;
  return closest(diameters) + (stroke && stroke + Math.max(clampGap, carriageLength));
}

/** A belt that is cut or welded to order suits any centres, so the design states those and no length. */
function rowOnCentres(brief: Brief, range: Range, pulley: ListedPulley): Row {
  const { system } = brief.parsed;
  const { minCenterDistance, maxCenterDistance } = roomOf(brief);
  const step = usualUnit("length", system).factor * (system === "metric" ? 10 : 0.5);
  const forStroke = Math.ceil(centresForStroke(brief, range, 2 * pulley.diameter) / step) * step;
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
  if (!Number.isFinite(range.belts.count)) return pulleys.map((pulley) => rowOnCentres(brief, range, pulley));
  const closest = (together: number): number => centresForStroke(brief, range, together);
  return pulleys.flatMap((pulley) => pairRow(brief, { ...range, closest }, [pulley, pulley]));
}
