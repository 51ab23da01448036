import type { InputError } from "../generated/result.js";
import { formatPath, type Path } from "../input/paths.js";
import type { Problem } from "../input/problem.js";
import { type Position, SourceMap } from "../input/text/source-map.js";
import type { Row } from "./cells.js";
import { type Column, nameOf } from "./columns.js";

/** Where a figure of a row's design comes from. */
export interface Origin {
  /** A default has none. */
  column?: Column;
  /** What else to try, if it is refused. */
  advice?: string;
}

/** The belt's name gives these. */
const BY_DESIGNATION = ["belt.type", "belt.section", "belt.length", "belt.teeth"];

/** Places each field of a row's design in the table. Its `column` counts cells, and not characters. */
export class RowMap extends SourceMap {
  constructor(
    private readonly source: Row,
    private readonly origins: Map<string, Origin>,
  ) {
    super("");
  }

  private originOf(path: Path): Origin | undefined {
    const field = formatPath(path);
    return (
      this.origins.get(field) ?? (BY_DESIGNATION.includes(field) ? this.origins.get("belt.designation") : undefined)
    );
  }

  override locate(path: Path): Position {
    return { line: this.source.line, column: (this.originOf(path)?.column?.index ?? 0) + 1 };
  }

  override errorFor({ path, message }: Problem): InputError {
    const origin = this.originOf(path);
    const place = origin && (origin.column ? `, ${nameOf(origin.column)}` : ", from the defaults");
    const text = [`Row ${this.source.row}${place ?? ""}:`, message, origin?.advice].filter(Boolean).join(" ");
    return { message: text, path: formatPath(path), ...this.locate(path) };
  }
}
