import { Colors, DxfWriter, point3d, Units } from "@tarikjabiri/dxf";
import { usualUnit } from "../../input/units/units.js";
import { FULL_TURN, type Point, toDegrees } from "../../mechanics/plane.js";
import type { CadLayout, LayerName, Shape } from "./shapes.js";

const GREY = 8;
const COLOURS: Record<LayerName, number> = {
  BELT: Colors.Red,
  PITCH: Colors.Green,
  OUTSIDE: Colors.White,
  FLANGES: GREY,
  CENTRES: Colors.Cyan,
  SLOTS: Colors.Magenta,
  CARRIAGE: Colors.Blue,
  DIMENSIONS: Colors.White,
  LABELS: Colors.White,
};

const unicodeEscape = (char: string): string => `\\U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

/**
 * In a TEXT entity, `%%d`, `^J` and `\U+00B0` are codes. This version of DXF is UTF-8, but some readers use the code page
 * instead. A file of ASCII alone reads the same either way.
 */
function literal(text: string): string {
  const percent = text.includes("%%") ? text.replaceAll("%", "%%%") : text;
  return percent.replaceAll("^", "^ ").replace(/\\(?=[UM]\+)|[^ -~]/gi, unicodeEscape);
}

// Some readers take no exponent, which is how JavaScript would print a rounding error such as 6e-15.
const plain = (value: number): number => (Math.abs(value) < 1e-6 ? 0 : Number(value.toFixed(9)));

const degrees = (angle: number): number => plain(toDegrees((angle + FULL_TURN) % FULL_TURN));

export function dxfOf({ layers, system, extent }: CadLayout): string {
  const { factor } = usualUnit("length", system);
  const size = (length: number): number => plain(length / factor);
  const place = ({ x, y }: Point) => point3d(size(x), size(y));
  const dxf = new DxfWriter();
  dxf.setUnits(system === "metric" ? Units.Millimeters : Units.Inches);
  dxf.setVariable("$DWGCODEPAGE", { 3: "ANSI_1252" });
  dxf.setVariable("$MEASUREMENT", { 70: system === "metric" ? 1 : 0 });
  dxf.setVariable("$EXTMIN", { 10: size(extent.left), 20: size(extent.top), 30: 0 });
  dxf.setVariable("$EXTMAX", { 10: size(extent.right), 20: size(extent.bottom), 30: 0 });

  const add = (shape: Shape): unknown => {
    if (shape.kind === "line") return dxf.addLine(place(shape.from), place(shape.to));
    if (shape.kind === "text") return dxf.addText(place(shape.at), size(shape.height), literal(shape.text));
    const [centre, radius] = [place(shape.centre), size(shape.radius)];
    if (shape.kind === "circle") return dxf.addCircle(centre, radius);
    return dxf.addArc(centre, radius, degrees(shape.start), degrees(shape.start + shape.sweep));
  };
  for (const [name, shapes] of Object.entries(layers)) {
    dxf.addLayer(name, COLOURS[name as LayerName], "Continuous");
    dxf.setCurrentLayerName(name);
    for (const shape of shapes) add(shape);
  }
  dxf.setZeroLayerAsCurrent();
  return `${dxf.stringify()}\n`;
}
