import { check } from "../check.js";
import { kindOf } from "../disk/folders.js";
import { readTextFile } from "../disk/read.js";
import { compileRule } from "../engine/load/compile-rule.js";
import { compileHouseRule } from "../engine/load/config.js";
import { type Example, examplesOf, statusOfRule } from "../engine/load/examples.js";
import { builtInRuleset, type Ruleset } from "../engine/load/ruleset.js";
import type { Rule } from "../engine/rule.js";
import { describeError, InvalidInput } from "../input/problem.js";
import { noDesigns } from "../machine/given-designs.js";
import { findRule } from "../report/views/rule-view.js";
import { EXIT } from "./exit.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { printLine } from "./terminal.js";

async function faultIn({ design, expected }: Example, rule: Rule, ruleset: Ruleset): Promise<string | undefined> {
  const { findings, errors = [] } = (await check(design, { ruleset, designAt: noDesigns })).result;
  if (errors.length) return `the design is invalid: ${errors.map(describeError).join(" ")}`;
  const status = statusOfRule(findings, rule.id);
  return status === expected ? undefined : `expected ${expected}, got ${status}`;
}

/** A rule by its file, or by its id. It stands as it is written, whatever a config changes in it. */
function ruleNamed(name: string, ruleset: Ruleset): Rule {
  const isFile = kindOf(name) === "file" || /\.jsonc?$/i.test(name);
  const { file } = isFile ? compileHouseRule(readTextFile(name)) : findRule(name, ruleset);
  return compileRule(file, [], {}, 1, ruleset.catalogue) as Rule;
}

function rulesToTest(names: string[], ruleset: Ruleset, builtIn = false): Rule[] {
  if (names.length) return names.map((name) => ruleNamed(name, ruleset));
  const ids = ruleset.rules.keys();
  if (builtIn) return ids.map((id) => ruleNamed(id, ruleset));
  const house = ruleset.rules.values().filter(({ id }) => !builtInRuleset().rules.has(id));
  if (house.length) return house;
  throw InvalidInput.because(
    'There are no house rules to test. Name a rule\'s file or id, or list your rules under "houseRules" in a config.',
  );
}

export async function runTestRules(names: string[], flags: CheckFlags & { builtIn?: boolean }): Promise<number> {
  const loaded = flags.builtIn ? builtInRuleset() : new FileChecker(flags).rulesetFor(".");
  const tested = rulesToTest(names, loaded, flags.builtIn);
  // A rule that is turned off still has its examples run.
  const ruleset = { ...loaded, rules: loaded.rules.with(tested), off: new Map() };
  const counts = { passed: 0, failed: 0 };
  for (const rule of tested) {
    for (const fault of rule.unmatchable) await printLine(`${rule.id}: ${fault}`);
    for (const example of examplesOf(rule)) {
      const fault = await faultIn(example, rule, ruleset);
      counts[fault ? "failed" : "passed"] += 1;
      if (fault) await printLine(`${rule.id}, ${example.kind} example ${JSON.stringify(example.patch)}: ${fault}`);
    }
  }
  const constants = tested.flatMap(({ unmatchable }) => unmatchable).length;
  await printLine(`Examples: ${counts.passed} passed, ${counts.failed} failed`);
  if (constants) await printLine(`Values that can never match: ${constants}`);
  return counts.failed || constants ? EXIT.fail : EXIT.pass;
}
