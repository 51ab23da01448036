import type { Checked } from "../../check.js";
import { verdictOf, worstVerdict } from "../../engine/result/verdict.js";
import { designView } from "./design-view.js";
import { figureList } from "./figures.js";
import { partsToAdd } from "./parts-view.js";
import { firstCause, summaryLine } from "./summary-view.js";

/** The real drives of a run. A design that a machine uses twice is two drives. */

export type RunDrive = ReturnType<typeof driveOf>;

function driveOf(checked: Checked) {
  const view = designView(checked, { full: false, labels: true });
  return {
    ...summaryLine(checked, view),
    parts: partsToAdd(checked.examination),
    defaults: checked.inTable?.defaults ?? [],
    cells: checked.result.carried ?? {},
    installation: checked.examination ? figureList("installation", checked.examination) : [],
  };
}

/** A design that passes at a load which its shaft does not give it has not passed in this machine. */
function inMachine(id: string, design: Checked, machine: Checked): RunDrive {
  const drive = driveOf(design);
  const findings = machine.result.findings.filter(({ subject }) => subject === id);
  const verdict = worstVerdict([drive.verdict, verdictOf(findings, machine.gate)]);
  const ofStage = firstCause(
    designView({ ...machine, result: { ...machine.result, findings } }, { full: false, labels: true }),
  );
  const title = [machine.result.name ?? machine.result.file, id].filter(Boolean).join(": ");
  return { ...drive, title, verdict, cause: verdict === drive.verdict ? (drive.cause ?? ofStage) : ofStage };
}

/** An invalid machine stands for itself, beside its designs, so that it is not missed. */
export function drivesOf(checked: Checked): RunDrive[] {
  if (checked.partOf) return [];
  if (!checked.machine || checked.result.errors) return [driveOf(checked)];
  return checked.machine.drives.map(({ id, checked: design }) => inMachine(id, design as Checked, checked));
}
