import type { Chart } from "../../belts/chart.js";
import { familyOf } from "../../belts/families.js";
import type { Examination } from "../../check.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { show } from "../../input/units/display.js";
import { type UnitSystem, usualUnit } from "../../input/units/units.js";
import { cyclic } from "../../mechanics/numeric.js";
import { distance } from "../../mechanics/plane.js";
import { coordinates, rounded, roundStep } from "./canvas.js";
import { moveCharts } from "./move-charts.js";

/** Lays charts out, as the numbers that `templates/html/plot.hbs` needs. */

const LARGE = { viewBox: "0 0 530 196", left: 90, right: 490, top: 12, bottom: 170, leastSteps: 2.5 };
const SMALL = { viewBox: "0 0 400 166", left: 96, right: 364, top: 12, bottom: 140, leastSteps: 1.25 };
const NUMBER_ROOM = 14;

function axisOf(
  { dimension, least = 0, most }: Chart["x"],
  from: number,
  to: number,
  system: UnitSystem,
  leastSteps: number,
) {
  const { factor } = usualUnit(dimension, system);
  const step = roundStep((most - least) / factor / leastSteps) * factor;
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  const place = (value: number): number => rounded(from + ((to - from) * (value / step - first)) / (last - first));
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => ({
    at: place((first + index) * step),
    text: show((first + index) * step, dimension, system),
  }));
  return { top: last * step, place, ticks };
}

function plotted(chart: Chart, { viewBox, ...frame }: typeof LARGE, system: UnitSystem) {
  const x = axisOf(chart.x, frame.left, frame.right, system, frame.leastSteps);
  const y = axisOf(chart.y, frame.bottom, frame.top, system, LARGE.leastSteps);
  const paths = chart
    .curves(x.top)
    .map((curve) => curve.flatMap((at) => (at.y <= y.top ? coordinates({ x: x.place(at.x), y: y.place(at.y) }) : [])));
  const places = chart.points.map((point) => ({ x: x.place(point.x), y: y.place(point.y) }));
  return {
    kind: chart.kind,
    viewBox,
    frame,
    xTicks: x.ticks,
    yTicks: y.ticks,
    curve: paths.map((path) => (path.length ? `M${path.join("L")}` : "")).join(""),
    limit:
      chart.limit === undefined
        ? undefined
        : { y: y.place(chart.limit), text: show(chart.limit, chart.y.dimension, system) },
    points: chart.points.map((point, index) => {
      const place = cyclic(places, index);
      const crowding = places.slice(0, index).filter((other) => distance(other, place) < NUMBER_ROOM).length;
      return {
        ...point,
        ...place,
        numberOffset: 8 + NUMBER_ROOM * crowding,
        text: show(point.y, chart.y.dimension, system),
      };
    }),
  };
}

export function plotsOf({ drive, system }: Examination) {
  const { capacityChart, strokeCharts } = familyOf(drive);
  const capacity = orUndefined(capacityChart?.(drive));
  return {
    plot: capacity && plotted(capacity, LARGE, system),
    movePlots: moveCharts(drive).map((chart) => plotted(chart, SMALL, system)),
    strokePlots: (strokeCharts?.(drive) ?? []).map((chart) => plotted(chart, SMALL, system)),
  };
}
