import type { Examination } from "../../check.js";
import { fillText } from "../../engine/phrase.js";
import type { LoadCase } from "../../facts/core/drive.js";
import { greatest, isKnown } from "../../facts/core/maybe.js";
import { forwardCases } from "../../facts/load/load.js";
import { shaftLoad } from "../../facts/load/shaft-load.js";
import figures from "../../generated/figure-files.js";
import { show } from "../../input/units/display.js";
import { concerns } from "./figures.js";

/** Lines the text report's table up with its key figures. */
const LEAST_NAME_WIDTH = 11;

const labelOf = ({ name, kind }: LoadCase): string => (name === kind ? name : `${name} (${kind})`);

/** The table of load cases, without the columns of which nothing is known; nothing where there is one case. */
export function loadCasesOf({ drive, system }: Examination) {
  if (drive.cases.length < 2) return undefined;
  const cases = forwardCases(drive);
  const largestShaftLoad = ({ point }: LoadCase): string | undefined => {
    const bothWays = drive.cases.filter((other) => other.point.field === point.field);
    const load = greatest(bothWays.flatMap(({ pulleys }) => pulleys.map(shaftLoad)));
    return isKnown(load) ? show(load, "force", system) : undefined;
  };
  const columns = [
    ...figures["load-cases"]
      .filter((figure) => concerns(figure, drive))
      .map(({ label, text }) => ({ label, cells: cases.map((subject) => fillText(text, { subject, system })) })),
    { label: "Max. shaft load", cells: cases.map(largestShaftLoad) },
  ].filter(({ cells }) => cells.some(Boolean));
  return {
    bothWays: cases.length < drive.cases.length,
    nameWidth: Math.max(LEAST_NAME_WIDTH, ...cases.map((each) => labelOf(each).length)),
    columns: columns.map(({ label }) => label),
    rows: cases.map((loadCase, index) => ({
      number: index + 1,
      name: loadCase.name,
      kind: loadCase.kind,
      label: labelOf(loadCase),
      cells: columns.map(({ cells }) => cells[index] ?? "–"),
    })),
  };
}
