import machineSchema from "../../schemas/machine.schema.json" with { type: "json" };
import type { Ruleset } from "../engine/load/ruleset.js";
import { approvalProblems } from "../engine/result/approvals.js";
import { bothMeanings } from "../facts/core/notes.js";
import type { Machine, MachineDrive } from "../generated/machine.js";
import validateMachine from "../generated/validate-machine.js";
import { unknownName } from "../input/nearest.js";
import { formatPath, isRecord } from "../input/paths.js";
import { fault, type Problem, quote } from "../input/problem.js";
import { refuse } from "../input/refusal.js";
import { converted } from "../input/schema/convert.js";
import { fieldsOf, type Schema } from "../input/schema/fields.js";
import { newerFormat, schemaProblems } from "../input/schema/schema-errors.js";
import { isBlank, knownSpelling, respelled } from "../input/schema/spelling.js";
import type { Document } from "../input/text/tree.js";
import { nearlyEqual } from "../mechanics/numeric.js";
import { drivesBefore, onSameShaft } from "./links.js";

const MACHINE_FIELDS = fieldsOf(machineSchema as Schema);

function* driveProblems(drive: MachineDrive, index: number, drives: MachineDrive[]): Iterable<Problem> {
  const at = (message: string, ...path: string[]): Problem => fault(["drives", index, ...path], message);
  const { id, file, design, drivenBy } = drive;
  if (drives.findIndex((other) => other.id === id) < index)
    yield at(`Another drive has the id ${quote(id)}. Give each its own.`, "id");
  if (file === undefined && design === undefined) yield at('This drive has no design. Name its "file".');
  if (file !== undefined && design !== undefined) yield at('This drive has a "file" and a "design". Keep one.');
  if (!drivenBy) return;
  const [ids, before] = [drives.map((each) => each.id), drivesBefore(drive, drives)];
  if (!ids.includes(drivenBy.drive)) yield at(unknownName("drive", drivenBy.drive, ids), "drivenBy", "drive");
  if (before.includes(drive) && before.every((other) => drives.indexOf(other) >= index)) {
    const circle = [drive, ...before.toReversed().slice(1), drive].map((each) => quote(each.id)).join(" turns ");
    yield at(`The links form a circle: ${circle}. Remove "drivenBy" from the drive that has the motor.`, "drivenBy");
  }
  const first = onSameShaft(drive, drives).find((other) => other.drivenBy?.otherTorque !== undefined);
  if (drivenBy.otherTorque !== undefined && !nearlyEqual(drivenBy.otherTorque, first?.drivenBy?.otherTorque ?? 0))
    yield at(
      `${quote(first?.id)} gives another torque for the same shaft. State the shaft's whole torque once.`,
      "drivenBy",
      "otherTorque",
    );
}

function unknownSubjects({ waivers = [], signoffs = [], drives }: Machine): Problem[] {
  const ids = drives.map(({ id }) => id);
  return Object.entries({ waivers, signoffs }).flatMap(([list, entries]) =>
    entries.flatMap(({ subject }, index) =>
      subject === undefined || ids.includes(subject)
        ? []
        : fault([list, index, "subject"], unknownName("drive", subject, ids)),
    ),
  );
}

/** Any other blank field counts as left out. A blank link would keep its stage from being compared. */
function blankLinks(written: unknown): Problem[] {
  const fieldOf = (record: unknown, name: string): unknown =>
    isRecord(record) ? Object.entries(record).find(([key]) => knownSpelling(key, [name]))?.[1] : undefined;
  return [fieldOf(written, "drives")]
    .flat()
    .flatMap((drive, index) =>
      isBlank(fieldOf(drive, "drivenBy"))
        ? fault(["drives", index, "drivenBy"], 'This link is blank. Give its "drive" and "pulley", or remove it.')
        : [],
    );
}

/** Validates a parsed document as a machine, without its designs. Throws `InvalidInput` with every error in it. */
export function readMachine({ value, map, problems: earlier }: Document, ruleset: Ruleset): Machine {
  const problems = [...earlier, ...blankLinks(value)];
  const input = respelled(value, MACHINE_FIELDS, problems);
  refuse(newerFormat(input), map);
  problems.push(...schemaProblems(validateMachine, input, MACHINE_FIELDS));
  const machine = converted(input, MACHINE_FIELDS, {
    problems,
    onQuantity({ inDoubt }, path) {
      if (inDoubt) problems.push(fault(path, bothMeanings(inDoubt)));
    },
  }) as Machine;
  refuse([...new Map(problems.map((problem) => [formatPath(problem.path), problem])).values()], map);
  const { drives } = machine;
  const ofDrives = drives.flatMap((drive, index) => [...driveProblems(drive, index, drives)]);
  refuse([...ofDrives, ...approvalProblems(machine, ruleset, true), ...unknownSubjects(machine)], map);
  return machine;
}
