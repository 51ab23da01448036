import { comparisonsIn, isOrdering } from "../../engine/condition.js";
import type { Ruleset } from "../../engine/load/ruleset.js";
import { keyOf } from "../../engine/result/findings.js";
import { blocks, type Gate } from "../../engine/result/verdict.js";
import type { Rule } from "../../engine/rule.js";
import { readFact } from "../../facts/catalogue.js";
import type { Drive } from "../../facts/core/drive.js";
import { isDimension } from "../../facts/core/fact.js";
import type { DesignInput } from "../../generated/design-input.js";
import type { Finding } from "../../generated/result.js";
import { sum } from "../../mechanics/numeric.js";
import { patched } from "../../spec/paths.js";
import type { UnitSystem } from "../../spec/units/units.js";
import { factsOf } from "../candidate.js";
import { Hearing, type Raised } from "../hearing.js";
import type { Brief } from "./brief.js";
import type { Patch } from "./family.js";

/** What one rule has against one drive. */
export interface Objection extends Raised {
  /** The same where the same comparison fails in the same way, so a drive too small differs from one too large. */
  key: string;
  cost: number;
}

/** Costs, in units of a warning that cannot be judged. Each outweighs any likely number of the one before. */
const COST = { unjudged: 1, warning: 100, waivedError: 10_000 };
export const BLOCKING = 1_000_000;

export interface Watch {
  signal?: AbortSignal;
  /** Called with the number of drives tried so far. */
  onProgress?: (tried: number) => void;
}

/** The figures that a rule holds against single values. It may pass anywhere between two of them that fail. */
function sizesNamed({ rule, subject, finding }: Raised): unknown[] {
  if (finding.status === "needs-input") return [];
  return [rule.require, rule.when]
    .flatMap(comparisonsIn)
    .filter(({ fact, operator }) => isDimension(fact.type) && operator !== "given" && !isOrdering(operator))
    .map(({ fact }) => readFact(fact, subject));
}

/** One proposed drive. The engine runs each rule on it at most once, and only when asked. */
export class Trial {
  private readonly answers = new Map<Rule, Objection[]>();

  constructor(
    readonly design: DesignInput,
    readonly drive: Drive,
    private readonly court: Court,
  ) {}

  /** The objections that have been heard so far. */
  get known(): Objection[] {
    return [...this.answers.values()].flat();
  }

  async objections(rules: readonly Rule[] = this.court.rules): Promise<Objection[]> {
    const unasked = rules.filter((rule) => !this.answers.has(rule));
    if (unasked.length) {
      const raised = await this.court.hear(this.drive, unasked);
      for (const rule of unasked)
        this.answers.set(
          rule,
          raised.filter((objection) => objection.rule === rule),
        );
    }
    return rules.flatMap((rule) => this.answers.get(rule) ?? []);
  }
}

/** Puts a cost on what the engine has against the drives that are proposed for one brief. */
export class Court extends Hearing {
  tried = 0;

  constructor(
    brief: Brief,
    ruleset: Ruleset,
    private readonly gate: Gate,
    system: UnitSystem,
    readonly watch: Watch = {},
  ) {
    super(ruleset, brief, gate.failOn === "advice" ? "advice" : "warning", system);
  }

  /** Nothing if the proposal contradicts what the brief states of the belt. */
  trial(brief: Brief, patch: Patch): Trial | undefined {
    this.tried += 1;
    this.watch.onProgress?.(this.tried);
    const design = patched(brief.spec.input, patch);
    const drive = factsOf(design, this.ruleset);
    return drive && new Trial(design, drive, this);
  }

  override async hear(drive: Drive, rules: readonly Rule[]): Promise<Objection[]> {
    return (await super.hear(drive, rules)).map((raised) => {
      const { finding, measured } = raised;
      const key = [
        keyOf(finding),
        finding.status,
        finding.case,
        measured,
        finding.comparison,
        finding.missing,
        ...sizesNamed(raised),
      ].join(" ");
      return { ...raised, key, cost: this.costOf(finding) };
    });
  }

  private costOf(finding: Finding): number {
    if (blocks(finding, this.gate)) return BLOCKING;
    if (finding.status === "needs-input") return COST.unjudged;
    return finding.severity === "error" ? COST.waivedError : COST.warning;
  }
}

/** How far a drive is from passing. */
export const shortfallOf = (objections: Objection[]): number =>
  sum(objections.map(({ cost, shortfall }) => (cost < BLOCKING ? 0 : shortfall)));

export const costOf = (objections: Objection[]): number => sum(objections.map(({ cost }) => cost));
