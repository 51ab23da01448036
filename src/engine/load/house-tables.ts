import type { Alloy } from "../../generated/alloy.js";
import type { Config } from "../../generated/config.js";
import type { Section } from "../../generated/section.js";
import type { Stock } from "../../generated/stock.js";
import { didYouMean } from "../../spec/nearest.js";
import { type Problem, quote } from "../../spec/problem.js";
import { knownSpelling } from "../../spec/schema/spelling.js";
import { type Catalogue, extendedShelf, readAlloy, readSection, readStock } from "../../tables/catalogue.js";

/** Only these names are respelled: a config's spelling of a later one is in its designs' fingerprints. */
const FIRST_SECTIONS = ["MXL", "XL", "L", "2GT", "3GT", "5GT", "3M", "5M", "8M", "T2.5", "T5", "T10"];

/** Gathers the tables that a chain of configs adds or replaces. Each later one wins. */
export class HouseTables {
  private readonly sections = new Map<string, Section>();
  private readonly alloys = new Map<string, Alloy>();
  private readonly stores = new Map<string, Stock>();
  private hasStores = false;
  private keepsStandardStock = false;

  constructor(private readonly base: Catalogue) {}

  add(config: Config, problems: Problem[]): void {
    const { alloys } = this.base;
    for (const [name, entry] of Object.entries(config.sections ?? {})) {
      this.sections.set(knownSpelling(name, FIRST_SECTIONS) ?? name, readSection(entry, problems, ["sections", name]));
    }
    for (const [name, entry] of Object.entries(config.alloys ?? {})) {
      this.alloys.set(knownSpelling(name, alloys.names) ?? name, readAlloy(entry, problems, ["alloys", name]));
    }
    this.addStores(config, problems);
  }

  private addStores({ stock, keepStandardStock }: Config, problems: Problem[]): void {
    this.hasStores ||= stock !== undefined;
    this.keepsStandardStock = keepStandardStock ?? this.keepsStandardStock;
    const known = extendedShelf(this.base.sections, this.sections).names;
    for (const [written, entry] of Object.entries(stock ?? {})) {
      const path = ["stock", written];
      const section = knownSpelling(written, known);
      if (section) this.stores.set(section, readStock(entry, problems, path));
      else problems.push({ path, message: `Unknown section ${quote(written)}.${didYouMean(written, known)}` });
    }
  }

  private get ownStores(): boolean {
    return this.hasStores && !this.keepsStandardStock;
  }

  catalogue(): Catalogue {
    const { sections, alloys, stock } = this.base;
    const { ownStores } = this;
    return {
      sections: extendedShelf(sections, this.sections),
      alloys: extendedShelf(alloys, this.alloys),
      stock: extendedShelf(ownStores ? { ...stock, names: [] } : stock, this.stores),
      ownStores,
    };
  }

  changes(): string[] {
    const { sections, alloys } = this.base;
    const fate = (name: string, { names }: { names: string[] }) => (knownSpelling(name, names) ? "replaced" : "added");
    return [
      ...[...this.sections.keys()].map((name) => `Section ${name} is ${fate(name, sections)}.`),
      ...[...this.alloys.keys()].map((name) => `Alloy ${name} is ${fate(name, alloys)}.`),
      ...[...this.stores].map(([name, { source }]) => `The stock of ${name} is: ${source}.`),
      ...(this.ownStores ? ["The standard stock lists are not used."] : []),
    ];
  }

  /** All that was added, for the digest. */
  contents(): unknown[] {
    return [[...this.sections], [...this.alloys], ...(this.hasStores ? [[...this.stores], this.ownStores] : [])];
  }
}
