import { factNamed, readFact } from "../belts/facts.js";
import { cached } from "../cached.js";
import { soldUnit } from "../facts/belt/sold-size.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import { driveOf, type Fact, isDimension } from "../facts/core/fact.js";
import { isKnown } from "../facts/core/maybe.js";
import { quote, Unreadable } from "../input/problem.js";
import { type Display, digitsToTellApart, show } from "../input/units/display.js";
import { unitsNamed } from "../input/units/quantity.js";
import type { Dimension, UnitSystem } from "../input/units/units.js";

const OF_COMPARISON = ["actual", "limit", "name"] as const;

type Placeholder = { display: Display } & ({ fact: Fact } | { figure: (typeof OF_COMPARISON)[number] });

/** Text with `{{fact}}` placeholders. It is data: nothing in it is evaluated. */
export type Phrase = (string | Placeholder)[];

export interface Setting {
  subject: Drive | Pulley;
  system: UnitSystem;
  /** The comparison that decided a finding. A side that is only a floor is `partial`. */
  compared?: { fact: Fact; actual: number; limit: number; partial?: "actual" | "limit" };
  extraDigits?: number;
}

/** A phrase with its values read, and its numbers not yet rounded. */
type Reading = (string | { value: number; dimension: Dimension; display: Display; partial?: boolean })[];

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
    const figure = OF_COMPARISON.find((name) => name === id);
    // A unit after {{actual}} or {{limit}} has never had an effect.
    if (figure) return { figure, display: filter === "up" || filter === "down" ? { round: filter } : {} };
    const fact = resolve(id);
    return { fact, display: displayFor(fact, filter) };
  });
}

export const inWords = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function readPart(part: Placeholder, { subject, compared }: Setting): Reading[number] | undefined {
  const { display } = part;
  if ("fact" in part) {
    const type = part.fact.shownAs?.(driveOf(subject)) ?? part.fact.type;
    const value = readFact(part.fact, subject);
    if (!isKnown(value)) return undefined;
    if (!isDimension(type)) return String(value);
    const unit = display.unit ?? soldUnit(part.fact.id, driveOf(subject));
    return { value: Number(value), dimension: type, display: { ...display, unit } };
  }
  if (!compared) return undefined;
  const { fact, partial } = compared;
  if (part.figure === "name") return inWords(fact.id.slice(fact.id.lastIndexOf(".") + 1));
  return { value: compared[part.figure], dimension: fact.type as Dimension, display, partial: partial === part.figure };
}

function read(phrase: Phrase, setting: Setting): Reading | undefined {
  const reading: Reading = [];
  for (const part of phrase) {
    const value = typeof part === "string" ? part : readPart(part, setting);
    if (value === undefined) return undefined;
    reading.push(value);
  }
  return reading;
}

function textOf(reading: Reading, system: UnitSystem, digitsFor: (dimension: Dimension) => number | undefined): string {
  let text = "";
  for (const part of reading) {
    if (typeof part === "string") text += part;
    else {
      const { value, dimension, display, partial } = part;
      const extraDigits = display.round ? 0 : digitsFor(dimension);
      text += (partial ? "at least " : "") + show(value, dimension, system, { ...display, extraDigits });
    }
  }
  return text;
}

/**
 * Sentences as one paragraph, without those that have an unknown figure. Figures of one kind take as many digits as it
 * needs to tell them apart, so that rounding never makes a failure read as "1.5 against a limit of 1.5".
 */
export function paragraphOf(sentences: [Phrase, Setting][], system: UnitSystem): string {
  const readings = sentences.map(([phrase, setting]) => read(phrase, setting)).filter((each) => each !== undefined);
  const figures = readings.flat().filter((part) => typeof part !== "string");
  const digitsFor = (dimension: Dimension): number => {
    const alike = figures.filter((each) => each.dimension === dimension && !each.display.round);
    return digitsToTellApart(
      alike.map(({ value }) => value),
      dimension,
      system,
      alike.every(({ display }) => display.unit) ? alike[0]?.display.unit : undefined,
    );
  };
  return readings.map((reading) => textOf(reading, system, digitsFor)).join(" ");
}

const parsed = cached(parsePhrase);

/** Fills one of the product's own phrases; nothing if any of its figures is unknown. */
export function fillText(text: string, setting: Setting): string | undefined {
  const reading = read(parsed(text), setting);
  return reading && textOf(reading, setting.system, () => setting.extraDigits);
}
