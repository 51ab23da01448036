import type { InputError } from "../generated/result.js";
import { formatPath, type Path } from "../input/paths.js";
import type { Problem } from "../input/problem.js";
import { type Position, SourceMap } from "../input/text/source-map.js";
import type { Entry } from "./cell-values.js";
import type { Row } from "./cells.js";
import { nameOf } from "./columns.js";
import type { Figures } from "./defaults.js";

/** The belt's name gives these. */
const BY_DESIGNATION = ["belt.type", "belt.section", "belt.length", "belt.teeth"];

/** Places each field of a row's design in the table. Its `column` counts cells, and not characters. */
export class RowMap extends SourceMap {
  constructor(
    private readonly source: Row,
    private readonly entries: Entry[],
    private readonly defaults: Figures,
  ) {
    super("");
  }

  private entryFor(field: string): Entry | undefined {
    const own = this.entries.findLast((entry) => entry.field === field);
    return own ?? (BY_DESIGNATION.includes(field) ? this.entryFor("belt.designation") : undefined);
  }

  override locate(path: Path): Position {
    return { line: this.source.line, column: (this.entryFor(formatPath(path))?.column.index ?? 0) + 1 };
  }

  override errorFor({ path, message }: Problem): InputError {
    const field = formatPath(path);
    const entry = this.entryFor(field);
    const origin = this.defaults.has(field) ? "from the defaults" : entry && nameOf(entry.column);
    const place = [`Row ${this.source.row}`, origin].filter(Boolean).join(", ");
    return {
      message: [`${place}:`, message, entry?.advice].filter(Boolean).join(" "),
      path: field,
      ...this.locate(path),
    };
  }
}
