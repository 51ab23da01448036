import type { Drive, NamedDrive, Pulley, Stage } from "../core/drive.js";
import { isKnown, type Maybe, NONE, Unknown } from "../core/maybe.js";
import { doubtsInstead } from "../load/doubts.js";

/** A stage with its own drive, and with every drive on its shaft, its own first. */
export type Place = Stage & { own: NamedDrive; onShaft: NamedDrive[] };

/** The calculation of a fact that only a stage has. */
export function atPlace<Value>(compute: (place: Place) => Maybe<Value>): (drive: Drive) => Maybe<Value> {
  return ({ stage, main }) => {
    if (!stage) return NONE;
    const own = { id: stage.id, drive: main };
    return compute({ ...stage, own, onShaft: [own, ...stage.others] });
  };
}

/** The pulley that turns the stage, in the main running case of its drive or in another. */
export const sourcePulley = ({ source }: Place, { pulleys } = source.drive): Pulley => pulleys[source.pulley] as Pulley;

/** A figure of this drive. If it is unknown, its needs name the drive. */
export function figureIn<Value>({ id, drive }: NamedDrive, read: (drive: Drive) => Maybe<Value>): Maybe<Value> {
  const value = read(drive);
  if (isKnown(value)) return value;
  return new Unknown(doubtsInstead([...value.needs], drive).map((need) => ({ ...need, drive: id })));
}
