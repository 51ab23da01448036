import type { DesignInput } from "../../generated/design-input.js";
import type { Finding, Status } from "../../generated/result.js";
import type { Patch } from "../../generated/rule.js";
import { packagePath } from "../../package-root.js";
import { patched } from "../../spec/paths.js";
import { InvalidInput, quote } from "../../spec/problem.js";
import { readJsonFile } from "../../spec/text/data-file.js";
import type { Rule } from "../rule.js";

export interface Example {
  kind: "pass" | "fail";
  base: string;
  patch: Patch;
  design: DesignInput;
  expected: Status;
}

/** A design in `rules/bases/`. Those named after a belt type are also the starters. */
export function baseDesign(name: string): DesignInput {
  if (!/^[a-z-]+$/.test(name)) throw InvalidInput.because(`There is no base design ${quote(name)}.`);
  return readJsonFile(packagePath(`rules/bases/${name}.json`)).value as DesignInput;
}

export function examplesOf({ file }: Rule): Example[] {
  const { examples, belts, severity } = file;
  const expected =
    severity === "review"
      ? ({ pass: "not-applicable", fail: "review" } as const)
      : ({ pass: "pass", fail: "fail" } as const);
  return (["fail", "pass"] as const).flatMap((kind) =>
    examples[kind].map(({ $base, ...own }) => {
      const base = String($base ?? examples.base ?? belts[0]);
      const patch = $base ? own : { ...examples.set, ...own };
      return { kind, base, patch, design: patched(baseDesign(base), patch), expected: expected[kind] };
    }),
  );
}

/** The worst status that a rule has among findings that stand worst first. */
export function statusOfRule(findings: Finding[], id: string): Status {
  return findings.find(({ rule }) => rule === id)?.status ?? "not-applicable";
}
