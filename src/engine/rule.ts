import type { Fact } from "../facts/core/fact.js";
import type { CaseSelector } from "../facts/core/operating-point.js";
import type { Severity } from "../generated/result.js";
import type { RuleFile } from "../generated/rule.js";
import type { BeltType } from "../input/schema/fields.js";
import { type Condition, factsIn } from "./condition.js";
import type { Limit, LimitTable } from "./limit.js";
import type { Phrase } from "./phrase.js";

/** New values for fields of a design, by their paths. */
export type FieldValues = Record<string, Phrase | number | boolean>;

export interface Sentence {
  when?: Condition;
  /** It is said once for each comparison of numbers that failed. */
  repeats?: boolean;
  /** It is said only if each of these changes works. */
  tries?: FieldValues[];
  phrase: Phrase;
  /** Said where the sentence is not. */
  otherwise?: Phrase;
}

/** The load cases that a rule judges. */
export interface CaseChoice {
  kinds: readonly CaseSelector[];
  /** Only a rule that reads a fact of direction has anything to find in reverse. */
  bothWays: boolean;
  /** Whether it applies depends on the case. */
  inWhen: boolean;
}

/** A rule file that has been checked, with its names resolved. Its words are compiled on first use, since few are shown. */
export interface Rule {
  id: string;
  severity: Severity;
  /** Another severity, by the field that states the load case. */
  severityAt?: Partial<Record<string, Severity>>;
  file: RuleFile;
  belts: BeltType[];
  /** With the figures of the thresholds in force. */
  requirement(): string;
  citation(): string;
  limits: Map<string, Limit>;
  tables: LimitTable[];
  cases?: CaseChoice;
  when?: Condition;
  require?: Condition;
  /** A sentence for each constant that its fact can never equal. The rule runs all the same. */
  unmatchable: string[];
  wording(): { message: Sentence[]; fix: Sentence[] };
  /** The field that its findings point to, with `pulleys[]` for the pulley in hand. */
  field?: string;
}

export const SEVERITIES: readonly Severity[] = ["error", "warning", "advice", "review"];

export function factsOfRule({ when, require }: Pick<Rule, "when" | "require">): Fact[] {
  return [...new Set([when, require].flatMap(factsIn))];
}

export const sentencesOf = ({ wording }: Rule): Sentence[] => [...wording().message, ...wording().fix];
