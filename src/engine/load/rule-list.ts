import { cached, once } from "../../cached.js";
import type { BeltType } from "../../input/schema/fields.js";
import type { Rule } from "../rule.js";

export interface RuleSource {
  id: string;
  /** The belt types whose designs it judges, unless it judges the stages of a machine. */
  runsOn: (BeltType | "stage")[];
  compile(): Rule;
}

export const sourceOf = (rule: Rule): RuleSource => ({
  id: rule.id,
  runsOn: rule.file.scope === "stage" ? ["stage"] : rule.belts,
  compile: () => rule,
});

/** Rules by id. Each is compiled when it is first asked for, so a check prepares only those of its belt. */
export class RuleList {
  private readonly sources: Map<string, RuleSource>;

  constructor(sources: RuleSource[]) {
    this.sources = new Map(sources.map(({ id, runsOn, compile }) => [id, { id, runsOn, compile: once(compile) }]));
  }

  /** Another list, in which these are added or take the place of those with their ids. */
  readonly with = (rules: Rule[]): RuleList => new RuleList([...this.sources.values(), ...rules.map(sourceOf)]);

  readonly has = (id: string): boolean => this.sources.has(id);
  readonly get = (id: string): Rule | undefined => this.sources.get(id)?.compile();
  readonly keys = (): string[] => [...this.sources.keys()];
  readonly values = (): Rule[] => Array.from(this.sources.values(), ({ compile }) => compile());

  readonly for = cached((type: BeltType | "stage"): Rule[] =>
    [...this.sources.values()].flatMap(({ runsOn, compile }) => (runsOn.includes(type) ? compile() : [])),
  );
}
