import type { Checked } from "../../check.js";
import { InvalidInput } from "../../input/problem.js";
import { layoutOf } from "../cad/layers.js";
import { svgOf } from "../cad/svg.js";
import type { Report } from "./report.js";

/** It refuses only at the end, so that a run's other outputs are whole by then. */
export function cadReport(format: "dxf" | "svg"): Report {
  let first: Checked | undefined;
  return {
    async add(checked) {
      first ??= checked;
      return "";
    },
    async finish({ summary }) {
      if (!first || summary.checked > 1)
        throw InvalidInput.because(`A drawing holds one design, not ${summary.checked}. Draw each on its own.`);
      const layout = layoutOf(first);
      return format === "svg" ? svgOf(layout) : (await import("../cad/dxf.js")).dxfOf(layout);
    },
  };
}
