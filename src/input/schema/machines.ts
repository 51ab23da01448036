import type { Field } from "./fields.js";

/** A machine in a maker's list, under one of its names. */
export interface ListedMachine {
  name: string;
  machineClass: number | string;
  /** For a machine whose class goes by its power: the most that this class has, such as "7.5 kW". */
  upTo?: string;
  byPower: boolean;
}

const BY_POWER = /^(.*) (up to|over) ([\d.]+ kW)$/;

/** Every machine of `application.machineClass`, the lightest class first. "Fan or pump up to 7.5 kW" makes two. */
export function listedMachines({ classes = [] }: Partial<Field> = {}): ListedMachine[] {
  return classes.flatMap(({ value: machineClass, members }) =>
    members.flatMap((member): ListedMachine[] => {
      const [, names, side, power] = BY_POWER.exec(member) ?? [];
      if (!names) return [{ name: member, machineClass, byPower: false }];
      const upTo = side === "up to" ? power : undefined;
      return names.split(" or ").map((name) => ({ name, machineClass, upTo, byPower: true }));
    }),
  );
}
