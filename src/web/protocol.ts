import type { InputError, Verdict } from "../generated/result.js";
import type { Field } from "../spec/schema/fields.js";
import type { Suggestion } from "../suggest/types.js";

/** What the page and its server say to each other. It is no public API. */

export interface FormModel {
  /** By belt type. */
  fields: Record<string, Field>;
  tables: Record<NonNullable<Field["table"]>, string[]>;
  examples: { id: string; name: string; type: string; text: string }[];
}

export interface Preview {
  name: string;
  /** The design's text, decoded; empty if it is not text. */
  text: string;
  verdict: Verdict;
  fingerprint?: string;
  errors: InputError[];
  html: string;
}

export interface Repairs {
  suggestions: Suggestion[];
  html: string;
}
