import type { BeltResolver } from "../belts/resolver.js";

/** A brief has no pulleys, so it states under `load` what its driven pulley turns. The designs made from it keep that. */
export const DRIVEN_LOAD = { drivenInertia: "inertia", drivenTorque: "torque" } as const;

export function resolveDrivenLoad(resolver: BeltResolver): void {
  const { load = {}, pulleys } = resolver.design;
  const [driven, other] = pulleys.filter(({ role }) => role === "driven");
  for (const [name, field] of Object.entries(DRIVEN_LOAD) as [keyof typeof DRIVEN_LOAD, "inertia" | "torque"][]) {
    if (load[name] === undefined) continue;
    const path = ["load", name];
    if (!driven) resolver.refuse(path, "No pulley is driven. State the load as load.mass and load.force.");
    else if (other) resolver.refuse(path, `Several pulleys are driven. State the ${field} of each at that pulley.`);
    else if (driven[field] !== undefined) resolver.refuse(path, `The driven pulley states its ${field} too. Keep one.`);
    else resolver.set(["pulleys", pulleys.indexOf(driven), field], load[name]);
    resolver.set(path, undefined);
  }
}
