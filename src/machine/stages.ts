import WORDING from "../../templates/notes/machine.json" with { type: "json" };
import type { CheckedDrive } from "../check.js";
import type { Drive, NamedDrive } from "../facts/core/drive.js";
import type { Assumption } from "../generated/result.js";
import { unknownName } from "../input/nearest.js";
import { fault, type Problem, quote } from "../input/problem.js";
import { onSameShaft } from "./links.js";

/** The links between a machine's drives, once its designs have been read. */

function linkFault({ drivenBy }: CheckedDrive, drives: CheckedDrive[]): string | undefined {
  const source = drives.find(({ id }) => id === drivenBy?.drive)?.checked?.examination?.drive;
  if (!drivenBy || !source) return undefined;
  const { pulleys } = source.design;
  const role = pulleys.find(({ id }) => id === drivenBy.pulley)?.role;
  const named = `${quote(drivenBy.pulley)} of ${quote(drivenBy.drive)}`;
  if (role === "idler")
    return `${named} is an idler, so its design gives it no load. Make it a driven pulley there, or name another.`;
  if (role === "driver")
    return `${named} is a driver, so its belt does not turn it. Name a driven pulley. Two drives on one shaft have the same "drivenBy", or none if a motor turns that shaft.`;
  const ids = pulleys.map(({ id }) => id);
  return role
    ? undefined
    : `${unknownName("pulley", drivenBy.pulley, ids)} ${quote(drivenBy.drive)} has: ${ids.join(", ")}.`;
}

export function linkProblems(drives: CheckedDrive[]): Problem[] {
  return drives.flatMap((drive, index) => {
    const message = linkFault(drive, drives);
    return message ? fault(["drives", index, "drivenBy", "pulley"], message) : [];
  });
}

/** A gearbox may turn such a drive, but its link may also have been forgotten. */
export function unlinkedDrives(drives: CheckedDrive[]): Assumption[] {
  return drives.flatMap(({ id, drivenBy, checked }, index) =>
    !drivenBy && checked?.examination?.drive.design.load?.motor === "none"
      ? { field: `drives[${index}].drivenBy`, message: WORDING.notCompared.replace("DRIVE", () => id) }
      : [],
  );
}

/** Each drive that another turns, at its place. The designs and the links must be valid. */
export function stagesOf(drives: CheckedDrive[]): Drive[] {
  // Copies, so that what these rules assume stays out of each design's own report.
  const copies = new Map(drives.map(({ id, checked }) => [id, checked?.examination?.drive.with({})]));
  const named = (id: string): NamedDrive => ({ id, drive: copies.get(id) as Drive });
  return drives.flatMap((entry) => {
    const { id, drivenBy } = entry;
    if (!drivenBy) return [];
    const [source, onShaft] = [named(drivenBy.drive), onSameShaft(entry, drives)];
    return named(id).drive.asStage({
      id,
      source: { ...source, pulley: source.drive.design.pulleys.findIndex((each) => each.id === drivenBy.pulley) },
      others: onShaft.flatMap((other) => (other === entry ? [] : named(other.id))),
      otherTorque: onShaft.flatMap((each) => each.drivenBy?.otherTorque ?? [])[0],
    });
  });
}
