import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import furtherBelts from "../fixtures/further-belt-cases.json" with { type: "json" };
import further from "../fixtures/load-and-machine-cases.json" with { type: "json" };
import moves from "../fixtures/move-cases.json" with { type: "json" };
import reference from "../fixtures/reference-cases.json" with { type: "json" };
import bySection from "../fixtures/section-and-axis-cases.json" with { type: "json" };
import spans from "../fixtures/span-cases.json" with { type: "json" };
import { statusOf } from "../support/designs.js";

test.each([reference, further, bySection, spans, moves, furtherBelts].flatMap(({ cases }) => cases))(
  "$id",
  async ({ base, set, profile, expect: { verdict, rules = {}, values = {}, causes = {}, errorMentions = [] } }) => {
    const result = await check(patched(reference.bases[base] ?? {}, set), { profile });

    expect(verdict ? verdict.split("|") : ["pass", "fail", "incomplete"]).toContain(result.verdict);
    for (const [key, wanted] of Object.entries(rules))
      expect(wanted.split("|"), key).toContain(statusOf(result, ...key.split("@")));
    for (const [path, [wanted, tolerance]] of Object.entries(values)) {
      const { value } = path.split(".").reduce((node, key) => node[key], result.values);
      expect(Math.abs(value - wanted), path).toBeLessThanOrEqual(tolerance);
    }
    for (const [level, most] of Object.entries(causes)) {
      const roots = result.findings.filter(
        ({ status, severity, dueTo }) => status === "fail" && severity === level && !dueTo,
      );
      expect(roots.length, level).toBeLessThanOrEqual(most);
    }
    for (const text of errorMentions) expect(JSON.stringify(result.errors)).toContain(text);
  },
);
