import { factNamed, readFact } from "../facts/catalogue.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import type { Fact } from "../facts/core/fact.js";
import { isKnown } from "../facts/core/maybe.js";
import { quote, Unreadable } from "../spec/problem.js";
import { type Display, show } from "../spec/units/display.js";
import { unitsNamed } from "../spec/units/quantity.js";
import type { UnitSystem } from "../spec/units/units.js";
import { isDimension } from "./rule.js";

/** Text with `{{fact}}` placeholders. It is data: nothing in it is evaluated. */
export type Phrase = (string | { fact: Fact; display: Display } | { figure: "actual" | "limit" })[];

export interface Setting {
  subject: Drive | Pulley;
  system: UnitSystem;
  /** The two sides of the comparison that decided a finding. */
  figures?: Record<"actual" | "limit", string>;
  extraDigits?: number;
}

function displayFor(fact: Fact, filter: string | undefined): Display {
  if (filter === undefined) return {};
  if (filter === "up" || filter === "down") return { round: filter };
  const [unit] = isDimension(fact.type) ? unitsNamed(filter, fact.type) : [];
  if (!unit) throw new Unreadable(`${quote(filter)} is neither "up", "down" nor a unit of ${fact.id}.`);
  return { unit };
}

export function parsePhrase(text: string, resolve: (id: string) => Fact = factNamed): Phrase {
  return text.split(/\{\{(.*?)\}\}/).map((part, index) => {
    if (index % 2 === 0) {
      if (/\{\{|\}\}/.test(part)) throw new Unreadable("A placeholder is not closed. Write it as {{fact}}.");
      return part;
    }
    const [id = "", filter] = part.split("|").map((word) => word.trim());
    if (id === "actual" || id === "limit") return { figure: id };
    const fact = resolve(id);
    return { fact, display: displayFor(fact, filter) };
  });
}

/** The phrase with its figures put in; nothing if any of them is unknown. */
export function fill(phrase: Phrase, { subject, system, figures, extraDigits }: Setting): string | undefined {
  let text = "";
  for (const part of phrase) {
    if (typeof part === "string") {
      text += part;
    } else if ("figure" in part) {
      if (!figures) return undefined;
      text += figures[part.figure];
    } else {
      const { fact, display } = part;
      const value = readFact(fact, subject);
      if (!isKnown(value)) return undefined;
      text += isDimension(fact.type)
        ? show(Number(value), fact.type, system, { ...display, extraDigits })
        : String(value);
    }
  }
  return text;
}

const parsed = new Map<string, Phrase>();

/** Fills one of the product's own phrases. */
export function fillText(text: string, setting: Setting): string | undefined {
  const phrase = parsed.get(text) ?? parsePhrase(text);
  parsed.set(text, phrase);
  return fill(phrase, setting);
}
