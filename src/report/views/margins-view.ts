import type { Checked } from "../../check.js";
import { verdictOf } from "../../engine/result/verdict.js";
import { labelOf, ownerOf } from "../../form/labels.js";
import type { Edge, Margin, Quantity } from "../../generated/result.js";
import { parsePath } from "../../input/paths.js";
import { type Display, dimensionOf, show } from "../../input/units/display.js";
import type { UnitSystem } from "../../input/units/units.js";
import { rounded } from "../drawing/canvas.js";
import { capitalised, type Words } from "./words.js";

/** One bar and its edges for each input. */

/** Of a bar in the terminal. The design stands in the middle one. */
const CELLS = 51;
/** In K, on each side of a temperature. */
const HALF_TEMPERATURE_BAR = 100;

/** The passing stretches, from one end to the other. An end that was not found is infinite. */
function passingOf({ lower, upper }: Margin, passes: boolean): [number, number][] {
  const [down, up] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  if (passes) return [[lower?.value ?? down, upper?.value ?? up]];
  return [
    ...(lower ? [[lower.passesUntil?.value ?? down, lower.value] as [number, number]] : []),
    ...(upper ? [[upper.value, upper.passesUntil?.value ?? up] as [number, number]] : []),
  ];
}

/** A bar runs from nothing to twice the design's value, so that a tight margin looks tight. It grows to show a far pass. */
function halfBarOf({ own, lower, upper, nearestPass }: Margin): number {
  const roomFor = (edge?: Quantity): number => 1.25 * Math.abs((edge ?? own).value - own.value);
  const usual = dimensionOf(own) === "temperature" ? HALF_TEMPERATURE_BAR : Math.abs(own.value);
  return Math.max(usual || Math.max(roomFor(lower), roomFor(upper)) || 1, roomFor(nearestPass));
}

/** Places are percentages of the bar. */
function barOf(margin: Margin, passes: boolean) {
  const place = (value: number): number =>
    rounded(Math.min(100, Math.max(0, 50 + (50 * (value - margin.own.value)) / halfBarOf(margin))));
  const passing = passingOf(margin, passes)
    .map(([from, to]) => ({ from: place(from), width: rounded(place(to) - place(from)) }))
    .filter(({ from, width }) => from < 100 && from + width > 0);
  const cellOf = (percent: number): number => Math.round((percent * (CELLS - 1)) / 100);
  const cells: string[] = Array.from({ length: CELLS }, (_, cell) =>
    passing.some(({ from, width }) => cell >= cellOf(from) && cell <= cellOf(from + width)) ? "━" : "·",
  );
  return { passing, text: cells.with(cellOf(50), "●").join("") };
}

function marginView(margin: Margin, passes: boolean, design: unknown, system: UnitSystem, words: Words) {
  const { field, own, searched } = margin;
  const isFactor = field === "load";
  const dimension = dimensionOf(own);
  const shown = ({ value }: Quantity, display: Display): string =>
    isFactor ? show(100 * value, "percent", system, display) : show(value, dimension, system, display);
  /** An edge that is very near takes one more digit, so that it does not read as the design's own value. */
  const text = (quantity: Quantity, round?: "up" | "down"): string => {
    const isNear = quantity.value !== own.value && Math.abs(quantity.value - own.value) < 0.01 * Math.abs(own.value);
    return shown(quantity, { round, extraDigits: isNear ? 1 : 0 });
  };
  const changeTo = ({ value }: Quantity): string | undefined => {
    if (isFactor || dimension === "temperature" || own.value <= 0) return undefined;
    const percent = 100 * (value / own.value - 1);
    return `${percent < 0 ? "−" : "+"}${Math.abs(percent).toFixed(Math.abs(percent) < 10 ? 1 : 0)} %`;
  };
  const sideOf = (side: "lower" | "upper", edge: Edge | undefined, end: Quantity) => {
    // Each figure is rounded towards the values that pass.
    const [inwards, outwards] = (side === "lower") === passes ? (["up", "down"] as const) : (["down", "up"] as const);
    return {
      side,
      end: text(end),
      edge: edge && {
        passes,
        side,
        text: text(edge, inwards),
        isOwn: edge.value === own.value,
        change: changeTo(edge),
        until: edge.passesUntil && text(edge.passesUntil, outwards),
        rule: edge.rule && words.sentence(edge.rule),
        subject: edge.subject,
        verdict: edge.verdict,
        tableEnds: edge.tableEnds,
        missing: (edge.missing ?? []).map((each) => words.sentence(each)),
        message: edge.message && words.sentence(edge.message),
      },
    };
  };
  const sides = [sideOf("lower", margin.lower, searched.from), sideOf("upper", margin.upper, searched.to)];
  const owner = ownerOf(parsePath(field), design);
  return {
    field,
    name: isFactor ? "Every load" : capitalised(`${labelOf(field)?.name ?? field}${owner ? ` of ${owner}` : ""}`),
    own: text(own, field === "belt.tension" ? "up" : undefined),
    bar: barOf(margin, passes),
    sides: passes ? sides : sides.filter(({ edge }) => edge),
  };
}

export function marginsView({ result, examination }: Checked, words: Words) {
  const { margins, marginNotes: notes = [], findings, failOn } = result;
  if (!margins || !examination) return undefined;
  const passes = verdictOf(findings, { failOn }) === "pass";
  const inputs = margins.map((margin) =>
    marginView(margin, passes, examination.drive.design, examination.system, words),
  );
  return { inputs, notes };
}
