import {
  type Checked,
  type CheckedDrive,
  checkDesign,
  invalid,
  type MachineExamination,
  resultUnder,
  type Settings,
} from "../check.js";
import { nextTurn } from "../clock.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import type { Machine } from "../generated/machine.js";
import type { DriveResult } from "../generated/result.js";
import { fault, InvalidInput, type Problem, quote } from "../input/problem.js";
import { refuse } from "../input/refusal.js";
import type { Document } from "../input/text/tree.js";
import { quantityOf } from "../input/units/display.js";
import { judgeMachine } from "./judge-machine.js";
import { readMachine } from "./read-machine.js";
import { linkProblems, stagesOf, unlinkedDrives } from "./stages.js";

/** Checks each drive's design. A file that several drives name is checked once. */
async function checkDrives({ drives }: Machine, { map }: Document, settings: Settings, problems: Problem[]) {
  const { designAt } = settings as Required<Settings>;
  const checkedDrives: CheckedDrive[] = [];
  for (const [index, drive] of drives.entries()) {
    // A server answers other requests meanwhile.
    await nextTurn();
    const { id, file, design } = drive;
    const path = ["drives", index, file === undefined ? "design" : "file"];
    try {
      const own =
        file === undefined
          ? await checkDesign({ value: design, problems: [], map: map.under(path) }, { ...settings, drive: id })
          : await designAt(file);
      const twin = file && checkedDrives.find((other) => other.file && other.checked?.result.file === own.result.file);
      checkedDrives.push({ ...drive, checked: twin ? twin.checked : own });
      if (!own.examination) problems.push(fault(path, `The design of ${quote(id)} is invalid. Correct its errors.`));
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      checkedDrives.push(drive);
      problems.push(fault(path, `The design ${quote(file)} cannot be read. ${error.errors[0]?.message}`));
    }
  }
  return checkedDrives;
}

function driveResult({ id, checked, drivenBy }: CheckedDrive): DriveResult {
  const { file, verdict = "invalid", fingerprint } = checked?.result ?? {};
  const { otherTorque: torque, ...link } = drivenBy ?? { drive: "", pulley: "" };
  const otherTorque = torque === undefined ? undefined : quantityOf(torque, "torque");
  return { id, file, verdict, fingerprint, ...(drivenBy && { drivenBy: { ...link, otherTorque } }) };
}

/** Checks a machine's designs, and then its stages against each other. */
export async function checkMachine(document: Document, settings: Settings, ruleset: Ruleset): Promise<Checked> {
  const machine: MachineExamination = { drives: [], stages: [], outcomes: [], ruleset, system: "metric" };
  const finished = ({ result, gate }: Checked): Checked => ({
    result: { ...result, drives: machine.drives.map(driveResult) },
    gate,
    machine,
  });
  try {
    const problems: Problem[] = [];
    machine.stated = readMachine(document, ruleset);
    machine.drives = await checkDrives(machine.stated, document, settings, problems);
    refuse([...problems, ...linkProblems(machine.drives)], document.map);
  } catch (error) {
    const { result, gate } = invalid(error, settings);
    return finished({ result: { ...result, name: machine.stated?.name }, gate });
  }
  const imperial = machine.drives.filter(({ checked }) => checked?.examination?.system === "imperial");
  if (2 * imperial.length > machine.drives.length) machine.system = "imperial";
  machine.stages = stagesOf(machine.drives);
  const { outcomes, ...judgement } = await judgeMachine(machine, document.map, settings);
  machine.outcomes = outcomes;
  const whole = resultUnder(ruleset, settings, machine.stated, {
    ...judgement,
    values: {},
    assumptions: unlinkedDrives(machine.drives),
    notChecked: [],
  });
  const { file, name, revision } = whole.result;
  for (const { checked } of machine.drives) if (checked) checked.partOf = { file, name, revision };
  return finished(whole);
}
