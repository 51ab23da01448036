import type { BeltResolver } from "../belts/resolver.js";
import { GAPS } from "../facts/core/notes.js";
import type { Design } from "../generated/design.js";
import { didYouMean } from "../input/nearest.js";
import { quote } from "../input/problem.js";
import type { ListedMachine } from "../input/schema/machines.js";
import { parseQuantity } from "../input/units/quantity.js";
import { atMost, sum } from "../mechanics/numeric.js";
import { machinesCalled, machinesFor } from "./machine-names.js";

/** Gives a design the class of the machine that it names. */

const FIELD = "application.machineClass";
const PATH = FIELD.split(".");

type Figures = Pick<NonNullable<Design["load"]>, "power" | "torque" | "speed" | "force" | "beltSpeed">;

function powerOf({ power, torque, speed, force, beltSpeed }: Figures, hasTerms: boolean): number | undefined {
  const atDriver = torque === undefined || speed === undefined ? power : (torque * speed * Math.PI) / 30;
  if (atDriver !== undefined) return Math.max(atDriver, power ?? 0);
  return hasTerms || force === undefined || beltSpeed === undefined ? undefined : force * beltSpeed;
}

/** The highest running power, if the design gives it whatever its pulleys are. */
function statedPower({ load = {}, pulleys }: Design): number | undefined {
  const driven = pulleys.filter(({ role }) => role === "driven");
  const moves = (load.mass ?? load.acceleration ?? load.move) !== undefined;
  const drawn = moves || load.force ? Number.NaN : sum(driven.map(({ power }) => power ?? Number.NaN));
  const hasTerms = moves || driven.some(({ power, torque }) => power || torque);
  const further = (load.cases ?? []).filter(({ kind = "running" }) => kind === "running");
  const highest = Math.max(
    powerOf(load, hasTerms) ?? drawn,
    ...further.map((figures) => powerOf(figures, false) ?? Number.NaN),
  );
  return highest > 0 ? highest : undefined;
}

/** Of a fan's two classes, the one for its power; the heavier if that is not known. */
function atPower(fits: ListedMachine[], power: number | undefined): ListedMachine[] {
  const isWithin = ({ upTo }: ListedMachine): boolean =>
    upTo === undefined || (power !== undefined && atMost(power, parseQuantity(upTo, "power").value));
  const within = fits.filter(isWithin);
  return within.filter((machine) => within.find(({ name }) => name === machine.name) === machine);
}

function question(name: string, fits: ListedMachine[], type: Design["belt"]["type"]): string {
  const all = machinesFor(type);
  const alike = fits.length
    ? fits
    : machinesCalled(name.split(" ").findLast((word) => /[a-z]/i.test(word)) ?? "", type).fits;
  const choices = alike.map((machine) => `"${machine.name}" (class ${machine.machineClass})`);
  const hint = didYouMean(name, [...new Set(all.map((machine) => machine.name))]);
  const figures: Record<string, string> = {
    NAME: quote(name),
    CHOICES: new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices),
    HINT: hint,
  };
  return GAPS[fits.length ? "severalMachines" : alike.length ? "otherKindOfMachine" : "unlistedMachine"].replace(
    /NAME|CHOICES|HINT/g,
    (key) => figures[key] ?? "",
  );
}

export function resolveMachine(resolver: BeltResolver): void {
  const { design } = resolver;
  const { machine: name, machineClass: stated, serviceFactor } = design.application ?? {};
  const all = name === undefined ? [] : machinesFor(design.belt.type);
  if (name === undefined || !all.length) return;
  const { fits: named, isExact } = machinesCalled(name, design.belt.type);
  const power = statedPower(design);
  const fits = atPower(named, power);
  const rankOf = (value: unknown): number => all.findIndex(({ machineClass }) => machineClass === value);

  if (stated !== undefined) {
    const [lightest] = power === undefined ? named : fits;
    if (lightest && rankOf(stated) < rankOf(lightest.machineClass))
      resolver.refuse(
        PATH,
        `The machine ${quote(name)} is of class ${lightest.machineClass}, which is heavier than class ${stated}. Correct one, or remove one.`,
      );
    return;
  }
  if (!fits.length && serviceFactor !== undefined) {
    resolver.assumed["application.machine"] = "machineByFactor";
    return;
  }
  // While the question stands, the heaviest class holds only where a config has turned the asking off.
  const heaviest = (fits.length ? fits : all).at(-1) as ListedMachine;
  resolver.set(PATH, heaviest.machineClass);
  if (fits[0]?.machineClass !== heaviest.machineClass)
    resolver.doubtful[FIELD] = question(name, fits, design.belt.type);
  else if (!isExact) resolver.assumed["application.machine"] = "similarMachine";
  else if (heaviest.byPower) resolver.assumed[FIELD] = power === undefined ? "machineOfUnknownPower" : "machineByPower";
}
