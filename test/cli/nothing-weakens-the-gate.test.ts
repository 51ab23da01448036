// @module-tag sweep

import { mkdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FileChecker } from "../../src/cli/inputs.js";
import { examplesOf } from "../../src/engine/load/examples.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { boundFor } from "../../src/engine/result/bound.js";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { rulesOfDesigns, SEEDED } from "../support/designs.js";

const { rules } = builtInRuleset();
const RELAXED = Object.keys(JSON.parse(readFileSync("rules/profiles/light-duty.json", "utf8")).rules);
const ERRORS = rulesOfDesigns()
  .filter(({ severity }) => severity === "error")
  .map(({ id }) => id);

const errorsOf = ({ findings }) => findings.filter(({ status, severity }) => status === "fail" && severity === "error");
const failing = (id, index) => {
  const examples = examplesOf(rules.get(id)).filter(({ kind }) => kind === "fail");
  return examples[index % examples.length].design;
};

/** What one config does to each rule that fails. */
const CHANGES = {
  nothing: () => ({}),
  off: () => ({ off: true, reason: "Agreed." }),
  on: () => ({ off: false }),
  warning: () => ({ severity: "warning" }),
  error: () => ({ severity: "error" }),
  doubled: (id) => scaled(id, 2),
  halved: (id) => scaled(id, 0.5),
};

function scaled(id, factor) {
  const limits = [...rules.get(id).limits.values()].filter(({ written }) => /^[\d.]+( |$)/.test(written));
  const times = (written) => written.replace(/^[\d.]+/, (figure) => String(figure * factor));
  return { thresholds: Object.fromEntries(limits.map(({ name, written }) => [name, times(written)])) };
}

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const profile = fc.constantFrom("standard", "light-duty");
const config = fc.record({
  change: fc.oneof(fc.constant("nothing"), fc.constantFrom(...Object.keys(CHANGES))),
  profile: sometimes(sometimes(profile)),
  requireWaiverBounds: sometimes(fc.boolean()),
});
const scenario = fc.record({
  rule: fc.constantFrom(...ERRORS, ...RELAXED.filter((id) => ERRORS.includes(id))),
  example: fc.nat(9),
  // The waivers were written for this example of the rule, which may fail in another way.
  waived: sometimes(
    fc.record({
      example: fc.nat(9),
      bounded: fc.boolean(),
      expires: sometimes(fc.constantFrom("2020-01-01", "2999-01-01")),
    }),
  ),
  configs: fc.record({ company: config, team: config, own: config }),
  parents: fc.shuffledSubarray(["company", "team"]),
  flag: sometimes(profile),
});

async function waiversFor(rule, design, { example, bounded, expires }) {
  const ids = design.pulleys.map(({ id }) => id);
  const seen = errorsOf(await check(failing(rule, example))).filter(({ subject }) => !subject || ids.includes(subject));
  return seen.map((finding, index) => ({
    rule: finding.rule,
    subject: finding.subject,
    ...(bounded && boundFor(finding)),
    reason: `Reason ${index}`,
    approvedBy: "Lead",
    expires,
  }));
}

/** The configs in the order in which they apply. The team's extends the company's. */
const orderOf = (parents) => [...parents.flatMap((name) => (name === "team" ? ["company", "team"] : name)), "own"];

test.skipIf(process.platform === "win32")(
  "when a design that fails the shipped rules passes, the result names all that let it, by any path",
  async () => {
    const { path, write, link } = folderWith({ "lib/designs/a.belt.json": "" });
    mkdirSync(path("app"));
    link("app/designs", "../lib/designs");
    link("app/b.belt.json", "../lib/designs/a.belt.json");
    const causesSeen = new Set();

    const holds = async ({ rule, example, waived, configs, parents, flag }) => {
      const design = failing(rule, example);
      const shipped = await check(design);
      fc.pre(shipped.verdict === "fail");
      const ids = [...new Set(errorsOf(shipped).map((finding) => finding.rule))];
      const changesBy = (name, only = ids) =>
        Object.fromEntries(only.map((id) => [id, CHANGES[configs[name].change](id)]));
      const fileOf = (name, parent) => ({
        ...configs[name],
        change: undefined,
        rules: changesBy(name),
        extends: parent,
      });
      const waivers = waived ? await waiversFor(rule, design, waived) : [];
      write("company.json", fileOf("company"));
      write("team.json", fileOf("team", "company.json"));
      write(
        "lib/beltcheck.config.json",
        fileOf("own", parents.length ? parents.map((name) => `../${name}.json`) : undefined),
      );
      write("lib/designs/a.belt.json", { ...design, waivers });

      const checker = new FileChecker({ profile: flag });
      const resultAt = async (file) => ({ ...(await checker.check({ file: path(file) })).result, file: undefined });
      const result = await resultAt("lib/designs/a.belt.json");
      expect([await resultAt("app/designs/a.belt.json"), await resultAt("app/b.belt.json")]).toEqual([result, result]);
      expect(result.errors).toBeUndefined();
      const order = orderOf(parents);
      expect(result.profile).toBe(order.map((name) => configs[name].profile).findLast(Boolean) ?? flag ?? "standard");
      for (const { rule: id, waiver, failsOn = [] } of result.findings.filter(({ status }) => status === "waived")) {
        const { rule: named, expires, comparisons = failsOn } = waivers.find(({ reason }) => reason === waiver.reason);
        expect([named, expires === "2020-01-01", comparisons]).toEqual([id, false, expect.arrayContaining(failsOn)]);
      }
      if (result.verdict !== "pass") return;

      // With nothing but what the result names, applied in one flat config, the design must still pass.
      const changed = ids.filter((id) => result.config.changes.some((line) => line.startsWith(`${id} `)));
      const used = waivers.filter(({ reason }) => result.findings.some(({ waiver }) => waiver?.reason === reason));
      const flat = changed.map((id) => [id, Object.assign({}, ...order.map((name) => changesBy(name, [id])[id]))]);
      write("named.json", { rules: Object.fromEntries(flat) });
      const options = { config: path("named.json"), profile: result.profile };
      expect((await check({ ...design, waivers: used }, options)).verdict).toBe("pass");
      const causes = [
        used.length && "waiver",
        changed.length && "config",
        result.profile !== "standard" && "profile",
      ].filter(Boolean);
      if (causes.length === 1) causesSeen.add(causes[0]);
    };

    // Few random scenarios pass by the profile alone.
    const configs = Object.fromEntries(["company", "team", "own"].map((name) => [name, { change: "nothing" }]));
    const byProfile = { rule: "sync/idler-backside-size", example: 0, configs, parents: [], flag: "light-duty" };
    await fc.assert(fc.asyncProperty(scenario, holds), { ...SEEDED, examples: [[byProfile]] });
    expect([...causesSeen].sort()).toEqual(["config", "profile", "waiver"]);
  },
);
