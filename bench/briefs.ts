import { groovesFor, STOCK } from "../src/belts/synchronous/stock.js";
import { check, type Valid } from "../src/check.js";
import type { DesignInput } from "../src/generated/design-input.js";
import type { Values } from "../src/generated/result.js";
import { builtInCatalogue } from "../src/tables/catalogue.js";
import { picker, seeded } from "./designs.js";

export interface Seeded {
  brief: Omit<DesignInput, "pulleys">;
  /** The passing stock drive that it was made from. */
  drive: DesignInput;
}

const PLACES = [{}, {}, {}, { temperature: "100 degC" }, { minTemperature: "-45 degC" }, { oil: "prolonged" }];
const MOTORS = ["other", "other", "servo", "stepper"] as const;

export const millimetres = (length: number): string => `${length.toFixed(2)} mm`;

/** Bounds that lie 0 to 30 % round a drive. Each is left out one time in four. */
export function boundsRound(values: Values, width: number, random: () => number): Record<string, string> {
  const slack = (): number => 1 + random() * (1.3 - 1);
  const centres = values.centerDistance?.value ?? 0;
  const diameters = Object.values(values.pulleys ?? {}).map(({ pitchDiameter }) => pitchDiameter?.value ?? 0);
  const bounds = Object.entries({
    minCenterDistance: centres / slack() - 0.01,
    maxCenterDistance: centres * slack() + 0.01,
    maxDiameter: Math.max(...diameters) * slack() + 0.01,
    maxWidth: width * slack() + 0.01,
  });
  return Object.fromEntries(bounds.flatMap(([name, value]) => (random() < 0.25 ? [] : [[name, millimetres(value)]])));
}

export function stockDrive(
  brief: object,
  section: string,
  width: number,
  teeth: number,
  grooves: number[],
): DesignInput {
  const { belt, ...rest } = brief as DesignInput;
  const pulleys = (["driver", "driven"] as const).map((role, index) => ({
    id: role,
    role,
    teeth: grooves[index],
    flanges: "both" as const,
  }));
  return { ...rest, belt: { ...belt, section, width: `${width} mm`, teeth }, pulleys } as DesignInput;
}

/**
 * Briefs, each made from a random stock drive that passes: any section, at 100 to 3000 rpm, loaded to a service factor
 * of 1.5 to 4.
 */
export async function seededBriefs(count: number, seed = 2026): Promise<Seeded[]> {
  const random = seeded(seed);
  const pick = picker(random);
  const between = (least: number, most: number): number => least + random() * (most - least);
  const stock = builtInCatalogue(STOCK);
  const briefs: Seeded[] = [];
  while (briefs.length < count) {
    const section = pick(stock.names);
    const list = stock.get(section);
    const width = pick(list.widths);
    const grooves = [pick(groovesFor(list, width)), pick(groovesFor(list, width))];
    const [place, motor, speed] = [pick(PLACES), pick([...MOTORS]), Math.round(100 * 30 ** random())];
    const teeth = pick(list.beltTeeth);
    const construction =
      "temperature" in place ? "high-temperature" : "minTemperature" in place ? "low-temperature" : "standard";
    const duty = (torque: number) => ({
      belt: { type: "synchronous" as const },
      layout: { takeUp: "slot" as const, misalignment: "0.1 deg" },
      load: {
        motor,
        speed: `${speed} rpm`,
        torque: `${torque.toPrecision(4)} N*m`,
        ...(motor !== "other" && { peakTorque: `${(1.4 * torque).toPrecision(4)} N*m` }),
      },
      environment: { preset: "indoor", ...place } as DesignInput["environment"],
    });
    const driveAt = (torque: number): DesignInput =>
      stockDrive({ ...duty(torque), belt: { type: "synchronous", construction } }, section, width, teeth, grooves);
    const atOne = (await check(driveAt(1))).result.values.serviceFactor?.value;
    if (!atOne) continue;
    const torque = atOne / between(1.5, 4);
    const { result } = (await check(driveAt(torque))) as Valid;
    if (result.verdict !== "pass") continue;

    const bounds = boundsRound(result.values, width, random);
    const ratio = (grooves[1] ?? 1) / (grooves[0] ?? 1);
    const requirements = {
      ...(random() < 0.5 ? { ratio } : { drivenSpeed: `${(speed / ratio).toFixed(4)} rpm` }),
      tolerance: pick(["0.5 %", "2 %", "5 %"]),
      ...bounds,
      stock: true,
    };
    briefs.push({ brief: { ...duty(torque), requirements }, drive: { ...driveAt(torque), requirements } });
  }
  return briefs;
}
