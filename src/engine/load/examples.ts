import type { DesignInput } from "../../generated/design-input.js";
import type { Finding, Status } from "../../generated/result.js";
import type { Patch } from "../../generated/rule.js";
import { patched } from "../../input/paths.js";
import { InvalidInput, quote } from "../../input/problem.js";
import { isShipped, readShipped } from "../../tables/shipped.js";
import type { Rule } from "../rule.js";

export interface Example {
  kind: "pass" | "fail" | "needsInput" | "notApplicable";
  base: string;
  patch: Patch;
  /** For a rule on stages, a machine that holds its designs. */
  design: DesignInput;
  expected: Status;
}

/** A design in `rules/bases/`. Those named after a belt type are also the starters. */
export function baseDesign(name: string): DesignInput {
  const path = `bases/${name}.json`;
  if (!isShipped(path)) throw InvalidInput.because(`There is no base design ${quote(name)}.`);
  return readShipped(path);
}

export function examplesOf({ file, belts }: Rule): Example[] {
  const { examples, severity } = file;
  const expected: Record<Example["kind"], Status> = {
    pass: severity === "review" ? "not-applicable" : "pass",
    fail: severity === "review" ? "review" : "fail",
    needsInput: "needs-input",
    notApplicable: "not-applicable",
  };
  return (["fail", "pass", "needsInput", "notApplicable"] as const).flatMap((kind) =>
    (examples[kind] ?? []).map(({ $base, ...own }) => {
      const base = String($base ?? examples.base ?? (file.scope === "stage" ? "machine" : belts[0]));
      const patch = $base ? own : { ...examples.set, ...own };
      return { kind, base, patch, design: patched(baseDesign(base), patch), expected: expected[kind] };
    }),
  );
}

/** The worst status that a rule has among findings that stand worst first. */
export function statusOfRule(findings: Finding[], id: string): Status {
  return findings.find(({ rule }) => rule === id)?.status ?? "not-applicable";
}
