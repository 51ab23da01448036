import { SECTIONS } from "../src/belts/synchronous/sections.js";
import { groovesFor, STOCK } from "../src/belts/synchronous/stock.js";
import { check } from "../src/check.js";
import { builtInRuleset } from "../src/engine/load/ruleset.js";
import type { Design } from "../src/generated/design.js";
import type { DesignInput } from "../src/generated/design-input.js";
import { documentOf } from "../src/input/text/document.js";
import { centerDistanceFor } from "../src/mechanics/two-pulley.js";
import { readBrief } from "../src/size/brief.js";
import { type Seeded, stockDrive } from "./briefs.js";

/** It shares no search, pruning or code for the measure with `size`: every stock drive gets a whole check, in order. */

interface Standing {
  /** Warnings that fail, then those that cannot be judged. */
  faults: number;
  /** 1 for a drive that positions and has only a near ratio, otherwise 0. */
  inexact: number;
  volume: number;
}

/** Wider than any rounding between a pitch and an outside diameter, so that only the engine rules a near case out. */
const SLACK = 1.15;

const volumeOf = (centres: number, [a = 0, b = 0]: number[], width: number): number =>
  (centres + a / 2 + b / 2) * Math.max(a, b) * width;

function inexactOf(
  { load, application, requirements }: Pick<Design, "load" | "application" | "requirements">,
  ratio: number,
): number {
  const positions = load?.motor === "servo" || load?.motor === "stepper" || application?.duty === "registration";
  const wanted = requirements?.ratio ?? (load?.speed ?? 0) / (requirements?.drivenSpeed ?? 1);
  return Number(positions && Math.abs(ratio / wanted - 1) > 1e-4);
}

/** Of a design that passes; on pitch diameters, and a pitch wider than the belt. */
export async function standingOf(design: DesignInput): Promise<Standing | undefined> {
  const { result, examination } = await check(design);
  if (result.verdict !== "pass" || !examination) return undefined;
  const parsed = examination.drive.design;
  const { width = 0, section = "" } = parsed.belt;
  const { pitch } = builtInRuleset().catalogue(SECTIONS).get(section);
  const warnings = result.findings.filter(({ severity }) => severity === "warning");
  const counted = (status: string): number => warnings.filter((finding) => finding.status === status).length;
  const diameters = Object.values(result.values.pulleys ?? {}).map(({ pitchDiameter }) => pitchDiameter?.value ?? 0);
  return {
    faults: counted("fail") + counted("needs-input") / 100,
    inexact: inexactOf(parsed, (parsed.pulleys[1]?.teeth ?? 1) / (parsed.pulleys[0]?.teeth ?? 1)),
    volume: volumeOf(result.values.centerDistance?.value ?? 0, diameters, width + pitch),
  };
}

function stockDrives({ brief, drive }: Seeded): { inexact: number; volume: number; design(): DesignInput }[] {
  const ruleset = builtInRuleset();
  const parsed = readBrief(documentOf(brief), ruleset).design;
  const {
    minCenterDistance = 0,
    maxCenterDistance = 1e9,
    maxDiameter = 1e9,
    maxWidth = 1e9,
    tolerance = 0,
  } = parsed.requirements ?? {};
  const ratio = (drive.pulleys[1]?.teeth ?? 1) / (drive.pulleys[0]?.teeth ?? 1);
  // The construction follows from the place, and is the same for every drive.
  const duty = { ...brief, belt: { type: "synchronous", construction: drive.belt.construction } };
  return ruleset.catalogue(STOCK).names.flatMap((section) => {
    const { pitch } = ruleset.catalogue(SECTIONS).get(section);
    const list = ruleset.catalogue(STOCK).get(section);
    return list.widths.flatMap((width) => {
      const grooves = width > maxWidth ? [] : groovesFor(list, width);
      const pairs = grooves.flatMap((driver) => grooves.map((driven) => [driver, driven] as const));
      return pairs.flatMap((pair) => {
        const [a, b] = [(pair[0] * pitch) / Math.PI, (pair[1] * pitch) / Math.PI];
        if (100 * Math.abs(b / a / ratio - 1) > tolerance * SLACK || Math.max(a, b) > maxDiameter * SLACK) return [];
        return list.beltTeeth.flatMap((teeth) => {
          const centres = centerDistanceFor(teeth * pitch, a / 2, b / 2) ?? 0;
          if (centres < Math.max(minCenterDistance, (a + b) / 2 / SLACK) || centres > maxCenterDistance) return [];
          return {
            inexact: inexactOf(parsed, pair[1] / pair[0]),
            volume: volumeOf(centres, [a, b], width + pitch),
            design: () => stockDrive(duty, section, width, teeth, [...pair]),
          };
        });
      });
    });
  });
}

/** The stock drive with the fewest warnings, then with an exact ratio where that matters, then the most compact. */
export async function bestOfAll(seeded: Seeded): Promise<Standing | undefined> {
  let best: Standing | undefined;
  for (const { design } of stockDrives(seeded).sort((a, b) => a.inexact - b.inexact || a.volume - b.volume)) {
    const standing = await standingOf(design());
    if (standing && (!best || standing.faults < best.faults)) best = standing;
    if (best?.faults === 0) break;
  }
  return best;
}
