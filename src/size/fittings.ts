import { fieldsRead } from "../engine/load/fields-read.js";
import type { Rule } from "../engine/rule.js";
import type { DesignInput } from "../generated/design-input.js";
import { parsePath, valueAt } from "../input/paths.js";
import { designFields, fieldAt } from "../input/schema/fields.js";
import { cyclic } from "../mechanics/numeric.js";
import { type CandidateGrid, type Cell, patchAt } from "../proposals/grid.js";
import type { Patch } from "../proposals/patch.js";
import { compareRanks, rankOf, type Weight } from "../search/ranking.js";
import type { Proposals } from "./proposals.js";

/** Choices that follow from the place and the duty, not from the size. Each is left unstated unless a rule asks. */
const FITTINGS = ["belt.construction", "belt.antiStatic", "pulleys[].material", "pulleys[].process"];

const fieldsOfRules = new WeakMap<Rule, string[]>();

/** None for a field that the brief or the proposal has settled. */
function choicesFor(field: string, design: DesignInput): Patch[] {
  const paths = [...new Set(design.pulleys.map((_, index) => field.replace("[]", `[${index}]`)))];
  const path = parsePath(paths[0] ?? field);
  const schema = valueAt(design, path) === undefined ? fieldAt(designFields(design.belt.type), path) : undefined;
  const choices = schema?.kind === "boolean" ? [true] : schema?.choices;
  return (choices ?? []).map((choice) => Object.fromEntries(paths.map((each) => [each, choice])));
}

/** Where no choice passes, the nearest is taken, so that the obstacle is named as it stands at best. */
const improves = (faults: Weight[] | undefined, before: Weight[]): boolean =>
  faults !== undefined && compareRanks(rankOf(faults), rankOf(before)) < 0;

/** For each kind of belt, the fittings that the engine finds least fault with on one sample drive. */
export class Fittings {
  private readonly byKind = new Map<string, Patch>();

  constructor(private readonly proposals: Proposals) {}

  private reads(rule: Rule, field: string): boolean {
    const fields = fieldsOfRules.get(rule) ?? fieldsRead(rule, this.proposals.evaluator.ruleset);
    fieldsOfRules.set(rule, fields);
    return fields.includes(field);
  }

  private async chosenFor(sample: Patch): Promise<Patch> {
    const { proposals } = this;
    let fittings: Patch = {};
    let faults = (await proposals.faultsOf(sample)) ?? [];
    for (const field of FITTINGS) {
      const earlier = fittings;
      for (const choice of choicesFor(field, proposals.designOf(sample))) {
        const standing = [...new Set(faults.map(({ rule }) => rule))];
        if (!standing.some((rule) => this.reads(rule, field))) break;
        const patch = { ...sample, ...earlier, ...choice };
        if (!improves(await proposals.faultsOf(patch, standing), faults)) continue;
        const all = (await proposals.faultsOf(patch)) ?? faults;
        if (improves(all, faults)) [fittings, faults] = [{ ...earlier, ...choice }, all];
      }
    }
    return fittings;
  }

  /** One drive of a grid, with the fittings of its kind. */
  async fitted(grid: CandidateGrid, cell: Cell): Promise<Patch> {
    const row = cyclic(grid.rows, Math.floor(grid.rows.length / 2));
    const fittings = this.byKind.get(grid.kind) ?? (await this.chosenFor(patchAt(grid, { row, column: row.last })));
    this.byKind.set(grid.kind, fittings);
    return { ...patchAt(grid, cell), ...fittings };
  }
}
