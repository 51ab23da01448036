import type { Examination } from "../../check.js";
import { statedFiguresOf } from "../../facts/stated-figures/compare.js";
import { showApart } from "../../input/units/display.js";

/** A key figure that puts each figure of the design beside the built-in one that it replaces. */
export function statedFiguresLine({ drive, system }: Examination): { label: string; text: string }[] {
  const pairs = statedFiguresOf(drive).map(({ name, dimension, stated, builtIn, nearest }) => {
    const [own, replaced] = showApart(stated, builtIn, dimension, system);
    return `${name} ${own} (${nearest ? "nearest table entry" : "built-in figure"} ${replaced})`;
  });
  return pairs.length ? [{ label: "As stated", text: pairs.join("; ") }] : [];
}
