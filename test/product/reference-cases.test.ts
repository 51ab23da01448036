import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { patched } from "../../src/spec/paths.js";
import reference from "../fixtures/reference-cases.json" with { type: "json" };
import { statusOf } from "../support/designs.js";

test.each(reference.cases)(
  "$id",
  async ({ base, set, expect: { verdict, rules = {}, values = {}, errorMentions = [] } }) => {
    const result = await check(patched(reference.bases[base] ?? {}, set));

    expect(verdict ? [verdict] : ["pass", "fail", "incomplete"]).toContain(result.verdict);
    for (const [key, wanted] of Object.entries(rules))
      expect(wanted.split("|"), key).toContain(statusOf(result, ...key.split("@")));
    for (const [path, [wanted, tolerance]] of Object.entries(values)) {
      const { value } = path.split(".").reduce((node, key) => node[key], result.values);
      expect(Math.abs(value - wanted), path).toBeLessThanOrEqual(tolerance);
    }
    for (const text of errorMentions) expect(JSON.stringify(result.errors)).toContain(text);
  },
);
