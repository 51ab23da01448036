import { check } from "../check.js";
import { type Example, examplesOf, statusOfRule } from "../engine/load/examples.js";
import { assemble, builtInRuleset, type Ruleset } from "../engine/load/ruleset.js";
import type { Rule } from "../engine/rule.js";
import { printable } from "../report/templating/escape.js";
import { describeError, InvalidInput } from "../spec/problem.js";
import { EXIT } from "./exit.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { print } from "./terminal.js";

async function faultIn({ design, expected }: Example, rule: Rule, ruleset: Ruleset): Promise<string | undefined> {
  const { findings, errors = [] } = (await check(design, { ruleset })).result;
  if (errors.length) return `the design is invalid: ${errors.map(describeError).join(" ")}`;
  const status = statusOfRule(findings, rule.id);
  return status === expected ? undefined : `expected ${expected}, got ${status}`;
}

export async function runTestRules(flags: CheckFlags & { builtIn?: boolean }): Promise<number> {
  // A rule that is turned off still has its examples run.
  const ruleset = flags.builtIn
    ? builtInRuleset()
    : assemble({ ...new FileChecker(flags).rulesetFor("."), off: new Map() });
  const rules = [...ruleset.rules.values()].filter(({ id }) => flags.builtIn || !builtInRuleset().rules.has(id));
  if (!rules.length)
    throw InvalidInput.because(
      'There are no house rules to test. List them under "houseRules" in a config, and name it with --config.',
    );
  const counts = { passed: 0, failed: 0 };
  for (const rule of rules) {
    for (const example of examplesOf(rule)) {
      const fault = await faultIn(example, rule, ruleset);
      counts[fault ? "failed" : "passed"] += 1;
      if (fault)
        await print(`${printable(`${rule.id}, ${example.kind} example ${JSON.stringify(example.patch)}: ${fault}`)}\n`);
    }
  }
  await print(`Examples: ${counts.passed} passed, ${counts.failed} failed\n`);
  return counts.failed ? EXIT.fail : EXIT.pass;
}
