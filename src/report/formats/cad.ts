import { InvalidInput } from "../../input/problem.js";
import { layoutOf } from "../cad/layers.js";
import { svgOf } from "../cad/svg.js";
import { collecting, type Report } from "./report.js";

/** It refuses only at the end, so that a run's other outputs are whole by then. */
export function cadReport(format: "dxf" | "svg"): Report {
  return collecting(
    (checked, position) => (position === 0 ? checked : undefined),
    async ([first], { summary }) => {
      if (!first || summary.checked > 1)
        throw InvalidInput.because(`A drawing holds one design, not ${summary.checked}. Draw each on its own.`);
      const layout = layoutOf(first);
      return format === "svg" ? svgOf(layout) : (await import("../cad/dxf.js")).dxfOf(layout);
    },
  );
}
