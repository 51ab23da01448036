import { FAMILIES } from "../../belts/families.js";
import { cached } from "../../cached.js";
import type { Config } from "../../generated/config.js";
import { unknownName } from "../../input/nearest.js";
import { type Problem, quote } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import type { TextFile } from "../../input/text/text-file.js";
import {
  builtInCatalogue,
  type Catalogue,
  type Entries,
  extended,
  readEntry,
  type TableKind,
} from "../../tables/catalogue.js";
import { readDataSheet } from "./data-sheets.js";

const PRODUCTS = Object.values(FAMILIES).flatMap(({ products }) => products ?? []);
const STORES = Object.values(FAMILIES).flatMap(({ products, stock }) =>
  products && stock ? { products, stock: stock.table } : [],
);

const spelled = (name: string, kind: TableKind): string =>
  knownSpelling(name, kind.respelled ?? builtInCatalogue(kind).names) ?? name;

/** Gathers the sections, alloys and stores that a chain of configs adds or replaces. Each later one wins. */
export class HouseTables {
  private readonly added = cached((_: TableKind) => new Map<string, unknown>());
  private readonly statedStores = new Set<TableKind>();
  private readonly sheets = new Map<unknown, string>();
  private keepsStandardStock = false;

  add(config: Config, ratingTables: Record<string, TextFile>, problems: Problem[]): void {
    for (const kind of PRODUCTS)
      for (const [name, entry] of Object.entries(config[kind.key] ?? {}))
        this.added(kind).set(spelled(name, kind), readEntry(kind, entry, problems, [kind.key, name]));
    // A sheet may build on a section of this config, which has to be sound for that.
    for (const [name, sheet] of problems.length ? [] : Object.entries(config.dataSheets ?? {}))
      problems.push(...this.addDataSheet(name, sheet, ratingTables[name]));
    this.keepsStandardStock = config.keepStandardStock ?? this.keepsStandardStock;
    for (const { products, stock } of STORES) {
      if (config[stock.key] !== undefined) this.statedStores.add(stock);
      for (const [written, entry] of Object.entries(config[stock.key] ?? {})) {
        const path = [stock.key, written];
        const section = knownSpelling(written, this.entriesOf(products).names);
        if (section) this.added(stock).set(section, readEntry(stock, entry, problems, path));
        else problems.push({ path, message: this.unknownSection(written, products) });
      }
    }
  }

  private addDataSheet(name: string, written: unknown, table: TextFile | undefined): Problem[] {
    const problems: Problem[] = [];
    const sections = PRODUCTS.map((kind) => ({ kind, entries: this.entriesOf(kind) }));
    const rated = readDataSheet({ name, written, table }, sections, problems);
    if (rated) {
      const { kind, entry, description } = rated;
      this.added(kind).set(knownSpelling(name, this.entriesOf(kind).names) ?? name, entry);
      this.sheets.set(entry, description);
    }
    return problems.map((each) => ({ ...each, path: ["dataSheets", name, ...each.path] }));
  }

  private unknownSection(written: string, kind: TableKind): string {
    const other = STORES.find(({ products }) => knownSpelling(written, this.entriesOf(products).names));
    if (other)
      return `${quote(written)} is a section of another kind of belt. Put its list under "${other.stock.key}".`;
    return unknownName("section", written, this.entriesOf(kind).names);
  }

  private entriesOf(kind: TableKind): Entries<unknown> {
    const [builtIn, areOwn] = [builtInCatalogue(kind), this.statedStores.has(kind) && !this.keepsStandardStock];
    return { ...extended(areOwn ? { ...builtIn, names: [] } : builtIn, this.added(kind)), areOwn };
  }

  catalogue(): Catalogue {
    return cached((kind: TableKind) => this.entriesOf(kind)) as Catalogue;
  }

  changes(): string[] {
    const products = PRODUCTS.flatMap((kind) =>
      Array.from(this.added(kind), ([name, entry]) => {
        const change = knownSpelling(name, builtInCatalogue(kind).names) ? "is replaced" : "is added";
        return `${kind.noun} ${name} ${this.sheets.get(entry) ?? change}.`;
      }),
    );
    const stores = STORES.flatMap(({ stock }) => [
      ...Array.from(
        this.added(stock).keys(),
        (name) => `The stock of ${name} is: ${this.catalogue()(stock).get(name).source}.`,
      ),
      ...(this.entriesOf(stock).areOwn ? [`The standard ${stock.noun} are not used.`] : []),
    ]);
    return [...products, ...stores];
  }

  /** All that was added, for the digest. */
  contents(): unknown[] {
    return [...PRODUCTS, ...STORES.map(({ stock }) => stock)].map((kind) => [
      [...this.added(kind)],
      this.entriesOf(kind).areOwn,
    ]);
  }
}
