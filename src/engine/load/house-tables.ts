import { FAMILIES } from "../../belts/families.js";
import { cached } from "../../cached.js";
import type { Config } from "../../generated/config.js";
import { unknownName } from "../../input/nearest.js";
import { type Problem, quote } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import {
  builtInCatalogue,
  type Catalogue,
  type Entries,
  extended,
  readEntry,
  type TableKind,
} from "../../tables/catalogue.js";

const PRODUCTS = Object.values(FAMILIES).flatMap(({ products }) => products ?? []);
const STORES = Object.values(FAMILIES).flatMap(({ products, stock }) =>
  products && stock ? { products, stock: stock.table } : [],
);

/** Gathers the sections, alloys and stores that a chain of configs adds or replaces. Each later one wins. */
export class HouseTables {
  private readonly added = cached((_: TableKind) => new Map<string, unknown>());
  private readonly statedStores = new Set<TableKind>();
  private keepsStandardStock = false;

  add(config: Config, problems: Problem[]): void {
    for (const kind of PRODUCTS) {
      const { key, respelled = builtInCatalogue(kind).names } = kind;
      for (const [name, entry] of Object.entries(config[key] ?? {}))
        this.added(kind).set(knownSpelling(name, respelled) ?? name, readEntry(kind, entry, problems, [key, name]));
    }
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
      Array.from(
        this.added(kind).keys(),
        (name) =>
          `${kind.noun} ${name} is ${knownSpelling(name, builtInCatalogue(kind).names) ? "replaced" : "added"}.`,
      ),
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
