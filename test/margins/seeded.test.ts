import { expect, test } from "vitest";
import { variedDesigns } from "../../bench/designs.js";
import { check, margins } from "../../src/index.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { times } from "../support/designs.js";

/** Edits the text of a design as its engineer would, with none of the search's code. */

const scaled = (design, names, factor) =>
  Object.fromEntries(
    leavesOf(design)
      .filter(([path]) => /^(load|pulleys)/.test(path) && names.test(path))
      .map(([path, value]) => [path, typeof value === "number" ? value * factor : times(value, factor * (1 + 1e-12))]),
  );

const EDITS = {
  load(design, value) {
    const { "load.motorInertia": _, ...loads } = scaled(design, /(torque|power|force|mass|inertia)$/i, value);
    const { move, incline, peakTorque, holdingTorque } = design.load;
    return {
      ...loads,
      ...(move && { "load.peakTorque": peakTorque }),
      ...(incline && { "load.holdingTorque": holdingTorque }),
    };
  },
  "load.speed": (design, value, own) => ({
    ...scaled(design, /^load\.(speed|beltSpeed|power)$|^pulleys.*power$/, value / own),
    ...scaled(design, /time$/i, own / value),
  }),
  "belt.tension": (_, value) => ({ "belt.tension": `${value.toExponential()} N` }),
  "environment.temperature": ({ environment: { minTemperature, peakTemperature } }, value, own) => ({
    "environment.temperature": `${value.toFixed(6)} degC`,
    ...(minTemperature && value < own && celsius(minTemperature) > value && { "environment.minTemperature": null }),
    ...(peakTemperature && celsius(peakTemperature) < value && { "environment.peakTemperature": null }),
  }),
};
const celsius = (text) => (/F/.test(text) ? (Number.parseFloat(text) - 32) / 1.8 : Number.parseFloat(text));

test.each(["error", "warning"])(
  "with --fail-on %s, a check passes just inside each edge, and not just outside",
  { tags: ["sweep"] },
  async (failOn) => {
    const edges = { pass: 0, other: 0 };
    for (const design of variedDesigns(60, 34)) {
      const [found, { values }] = [await margins(design, { failOn }), await check(design)];
      const passed = found.verdict === "pass";
      for (const { field, own, lower, upper, searched } of found.margins) {
        const isSet = field.startsWith("load") && !design.belt.tension && values.staticTension?.value;
        const kept = isSet ? { "belt.tension": `${values.staticTension.value.toExponential()} N` } : {};
        const at = (value) =>
          check(patched(design, { ...kept, ...EDITS[field](design, value, own.value) }), { failOn });
        for (const [way, edge, end] of [
          [-1, lower, searched.from],
          [1, upper, searched.to],
        ]) {
          const place = `${field} ${way} of ${JSON.stringify(design)}`;
          // Nothing nearer has another verdict.
          for (const share of [0.1, 0.35, 0.6, 0.85]) {
            const { verdict } = await at(own.value + share * ((edge ?? end).value - own.value));
            const isAtEdge = edge && Math.abs(edge.value - own.value) < 0.03 * Math.abs(own.value);
            if (!isAtEdge) expect(verdict === "pass", `${share} of ${place}`).toBe(passed);
          }
          if (!edge) continue;
          const step = way * (passed ? 1 : -1) * 0.01 * Math.max(Math.abs(edge.value), field.includes("temp") ? 5 : 0);
          expect((await at(edge.value - 1e-6 * step)).verdict, place).toBe("pass");
          const outside = await at(edge.value + step);
          expect(outside.verdict, place).not.toBe("pass");
          expect(
            outside.findings
              .filter(({ status }) => status === "fail" || status === "needs-input")
              .map(({ rule }) => rule),
            place,
          ).toContain(edge.rule);
          edges[passed ? "pass" : "other"] += 1;
        }
      }
    }
    expect(edges.pass).toBeGreaterThan(60);
    expect(edges.other).toBeGreaterThan(5);
  },
);
