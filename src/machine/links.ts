import type { MachineDrive } from "../generated/machine.js";

/** The drives that turn this one, nearest first. In a circle, the list ends where it would repeat. */
export function drivesBefore<Entry extends MachineDrive>(drive: Entry, drives: Entry[]): Entry[] {
  const chain = new Set<Entry>();
  const sourceOf = ({ drivenBy }: MachineDrive) => drives.find(({ id }) => id === drivenBy?.drive);
  for (let next = sourceOf(drive); next && !chain.has(next); next = sourceOf(next)) chain.add(next);
  return [...chain];
}

/** The drives that the same pulley turns, with this one. */
export const onSameShaft = <Entry extends MachineDrive>({ drivenBy: link }: Entry, drives: Entry[]): Entry[] =>
  drives.filter(({ drivenBy }) => link && drivenBy?.drive === link.drive && drivenBy.pulley === link.pulley);
