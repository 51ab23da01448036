import type { Alloy } from "../../generated/alloy.js";
import type { Config } from "../../generated/config.js";
import type { Section } from "../../generated/section.js";
import type { Problem } from "../../spec/problem.js";
import { knownSpelling } from "../../spec/schema/spelling.js";
import { type Catalogue, extendedShelf, readAlloy, readSection } from "../../tables/catalogue.js";

/** Gathers the tables that a chain of configs adds or replaces. Each later one wins. */
export class HouseTables {
  private readonly sections = new Map<string, Section>();
  private readonly alloys = new Map<string, Alloy>();

  constructor(private readonly base: Catalogue) {}

  add(config: Config, problems: Problem[]): void {
    const { sections, alloys } = this.base;
    for (const [name, entry] of Object.entries(config.sections ?? {})) {
      this.sections.set(knownSpelling(name, sections.names) ?? name, readSection(entry, problems, ["sections", name]));
    }
    for (const [name, entry] of Object.entries(config.alloys ?? {})) {
      this.alloys.set(knownSpelling(name, alloys.names) ?? name, readAlloy(entry, problems, ["alloys", name]));
    }
  }

  catalogue(): Catalogue {
    const { sections, alloys } = this.base;
    return { sections: extendedShelf(sections, this.sections), alloys: extendedShelf(alloys, this.alloys) };
  }

  changes(): string[] {
    const { sections, alloys } = this.base;
    const fate = (name: string, { names }: { names: string[] }) => (names.includes(name) ? "replaced" : "added");
    return [
      ...[...this.sections.keys()].map((name) => `Section ${name} is ${fate(name, sections)}.`),
      ...[...this.alloys.keys()].map((name) => `Alloy ${name} is ${fate(name, alloys)}.`),
    ];
  }

  /** All that was added, for the digest. */
  contents(): unknown[] {
    return [[...this.sections], [...this.alloys]];
  }
}
