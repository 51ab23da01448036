import type { Checked } from "../../check.js";
import { drawingOf } from "../drawing/drawing.js";
import { plotOf } from "../drawing/plot.js";
import type { DesignView } from "./design-view.js";

export function illustrations({ examination }: Checked, view: DesignView) {
  return { drawing: examination && drawingOf(examination, view), plot: examination && plotOf(examination) };
}
