import type { Alloy } from "../../generated/alloy.js";
import type { Config } from "../../generated/config.js";
import type { Section } from "../../generated/section.js";
import type { Stock } from "../../generated/stock.js";
import type { VSection } from "../../generated/v-section.js";
import type { VStock } from "../../generated/v-stock.js";
import { didYouMean } from "../../input/nearest.js";
import { type Problem, quote } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import {
  type BeltRange,
  type Catalogue,
  type EntryReader,
  extendedShelf,
  readAlloy,
  readSection,
  readStock,
  readVSection,
  readVStock,
} from "../../tables/catalogue.js";

/** Only these names are respelled: a config's spelling of a later one is in its designs' fingerprints. */
const FIRST_SECTIONS = ["MXL", "XL", "L", "2GT", "3GT", "5GT", "3M", "5M", "8M", "T2.5", "T5", "T10"];

/** How a config gives the sections, or the stores, of one type of belt. */
interface ConfigKey<Entry> {
  key: "sections" | "stock" | "vSections" | "vStock";
  read: EntryReader<Entry>;
}

const fate = (name: string, { names }: { names: string[] }): string =>
  knownSpelling(name, names) ? "replaced" : "added";

/** The sections and stores that a chain of configs gives one type of belt. */
class HouseRange<SectionEntry, StockEntry extends { source: string }> {
  readonly sections = new Map<string, SectionEntry>();
  private readonly stores = new Map<string, StockEntry>();
  private hasStores = false;
  private keepsStandardStock = false;

  constructor(
    private readonly base: BeltRange<SectionEntry, StockEntry>,
    private readonly respelledNames: string[],
    private readonly sectionKey: ConfigKey<SectionEntry>,
    private readonly stockKey: ConfigKey<StockEntry>,
  ) {}

  addSections(config: Config, problems: Problem[]): void {
    const { key, read } = this.sectionKey;
    for (const [name, entry] of Object.entries(config[key] ?? {}))
      this.sections.set(knownSpelling(name, this.respelledNames) ?? name, read(entry, problems, [key, name]));
  }

  addStores(config: Config, problems: Problem[]): void {
    const { key, read } = this.stockKey;
    this.hasStores ||= config[key] !== undefined;
    this.keepsStandardStock = config.keepStandardStock ?? this.keepsStandardStock;
    const known = extendedShelf(this.base.sections, this.sections).names;
    for (const [written, entry] of Object.entries(config[key] ?? {})) {
      const path = [key, written];
      const section = knownSpelling(written, known);
      if (section) this.stores.set(section, read(entry, problems, path));
      else problems.push({ path, message: `Unknown section ${quote(written)}.${didYouMean(written, known)}` });
    }
  }

  private get ownStores(): boolean {
    return this.hasStores && !this.keepsStandardStock;
  }

  range(): BeltRange<SectionEntry, StockEntry> {
    const { sections, stock } = this.base;
    const { ownStores } = this;
    return {
      sections: extendedShelf(sections, this.sections),
      stock: extendedShelf(ownStores ? { ...stock, names: [] } : stock, this.stores),
      ownStores,
    };
  }

  sectionChanges(): string[] {
    return [...this.sections.keys()].map((name) => `Section ${name} is ${fate(name, this.base.sections)}.`);
  }

  stockChanges(lists: string): string[] {
    return [
      ...[...this.stores].map(([name, { source }]) => `The stock of ${name} is: ${source}.`),
      ...(this.ownStores ? [`The standard ${lists} are not used.`] : []),
    ];
  }

  stockContents(): unknown[] {
    return this.hasStores ? [[...this.stores], this.ownStores] : [];
  }
}

/** Gathers the tables that a chain of configs adds or replaces. Each later one wins. */
export class HouseTables {
  private readonly timing: HouseRange<Section, Stock>;
  private readonly v: HouseRange<VSection, VStock>;
  private readonly alloys = new Map<string, Alloy>();

  constructor(private readonly base: Catalogue) {
    this.timing = new HouseRange(
      base,
      FIRST_SECTIONS,
      { key: "sections", read: readSection },
      { key: "stock", read: readStock },
    );
    this.v = new HouseRange(
      base.v,
      base.v.sections.names,
      { key: "vSections", read: readVSection },
      { key: "vStock", read: readVStock },
    );
  }

  add(config: Config, problems: Problem[]): void {
    const ranges = [this.timing, this.v];
    for (const range of ranges) range.addSections(config, problems);
    for (const [name, entry] of Object.entries(config.alloys ?? {}))
      this.alloys.set(
        knownSpelling(name, this.base.alloys.names) ?? name,
        readAlloy(entry, problems, ["alloys", name]),
      );
    for (const range of ranges) range.addStores(config, problems);
  }

  catalogue(): Catalogue {
    return { ...this.timing.range(), v: this.v.range(), alloys: extendedShelf(this.base.alloys, this.alloys) };
  }

  changes(): string[] {
    return [
      ...this.timing.sectionChanges(),
      ...this.v.sectionChanges(),
      ...[...this.alloys.keys()].map((name) => `Alloy ${name} is ${fate(name, this.base.alloys)}.`),
      ...this.timing.stockChanges("stock lists"),
      ...this.v.stockChanges("stock lists of V belts"),
    ];
  }

  /** All that was added, for the digest. A config that says nothing of V belts keeps the digest that it had. */
  contents(): unknown[] {
    const forVBelts = [...this.v.sections, ...this.v.stockContents()];
    return [
      [...this.timing.sections],
      [...this.alloys],
      ...this.timing.stockContents(),
      ...(forVBelts.length ? [forVBelts] : []),
    ];
  }
}
