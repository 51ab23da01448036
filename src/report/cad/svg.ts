import { usualUnit } from "../../input/units/units.js";
import { moved, type Point } from "../../mechanics/plane.js";
import { render } from "../templating/render.js";
import type { CadLayout, LayerName, Shape } from "./shapes.js";

/** Widths are in tenths of the lettering's height. */
const PENS: Record<LayerName, { colour: string; width: number; dashed?: boolean }> = {
  BELT: { colour: "#b0221a", width: 1.4 },
  PITCH: { colour: "#17663a", width: 0.5, dashed: true },
  OUTSIDE: { colour: "#1c242c", width: 0.7 },
  FLANGES: { colour: "#7c8894", width: 0.5 },
  CENTRES: { colour: "#1c242c", width: 0.5 },
  SLOTS: { colour: "#17589c", width: 1.4 },
  CARRIAGE: { colour: "#17589c", width: 0.7 },
  DIMENSIONS: { colour: "#55616d", width: 0.5 },
  LABELS: { colour: "#1c242c", width: 0 },
};

/** CAD gives the height of a capital; SVG that of the whole font. */
const FONT_PER_CAPITAL = 1.4;

/** One user unit is one millimetre or inch. SVG has y down, so each y is negated. */
export function svgOf({ title, layers, system, extent, lettering }: CadLayout): Promise<string> {
  const { factor, symbol } = usualUnit("length", system);
  const size = (length: number): number => Number((length / factor).toFixed(6));
  const place = ({ x, y }: Point): Point => ({ x: size(x), y: size(-y) });
  const element = (shape: Shape) => {
    if (shape.kind === "line") return { line: { from: place(shape.from), to: place(shape.to) } };
    if (shape.kind === "text")
      return { label: { ...place(shape.at), size: size(FONT_PER_CAPITAL * shape.height), text: shape.text } };
    const radius = size(shape.radius);
    if (shape.kind === "circle") return { circle: { ...place(shape.centre), radius } };
    const end = (angle: number): Point => place(moved(shape.centre, shape.start + angle, shape.radius));
    return { arc: { from: end(0), to: end(shape.sweep), radius, large: Number(shape.sweep > Math.PI) } };
  };
  return render("xml", "layout", {
    title,
    unit: symbol,
    ...place({ x: extent.left - lettering, y: extent.bottom + lettering }),
    width: size(extent.right - extent.left + 2 * lettering),
    height: size(extent.bottom - extent.top + 2 * lettering),
    layers: Object.entries(layers).map(([name, shapes]) => {
      const { colour, width, dashed } = PENS[name as LayerName];
      const dash = dashed && size(lettering / 2);
      return { name, colour, width: size((width * lettering) / 10), dash, shapes: shapes.map(element) };
    }),
  });
}
