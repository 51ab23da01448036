import type { Checked } from "../../check.js";
import { drawingOf } from "../drawing/drawing.js";
import { plotsOf } from "../drawing/plot.js";
import type { DesignView } from "./design-view.js";

export function illustrations({ examination }: Checked, view: DesignView) {
  if (!examination) return { drawing: undefined, plot: undefined, strokePlots: [], movePlots: [] };
  return { drawing: drawingOf(examination, view), ...plotsOf(examination) };
}
