import type { InputError } from "../../generated/result.js";
import { formatPath, type Path } from "../paths.js";
import { InvalidInput, type Problem } from "../problem.js";

export interface Position {
  line: number;
  column: number;
}

/** Remembers where each field of a text stands. Paths match in any letter case, as keys do. */
export class SourceMap {
  private readonly offsets = new Map<string, number>();
  private readonly paddedNumbers = new Map<string, string>();
  private lineStarts: number[] | undefined;

  constructor(private readonly text: string) {}

  mark(path: Path, offset: number): void {
    this.offsets.set(keyOf(path), offset);
  }

  /** Parsing drops a number's last zeros, and 2.900 may not mean 2.9. */
  markNumber(path: Path, written: string): void {
    if (written.endsWith("0") && written.includes(".")) this.paddedNumbers.set(keyOf(path), written);
  }

  paddedNumber(path: Path): string | undefined {
    return this.paddedNumbers.get(keyOf(path));
  }

  /** The field's position, or for an absent field that of the nearest one around it. */
  locate(path: Path): Position | undefined {
    const offset = this.offsets.get(keyOf(path));
    if (offset !== undefined) return this.positionAt(offset);
    return path.length ? this.locate(path.slice(0, -1)) : undefined;
  }

  /** The map of one value inside this text, as if that stood alone. */
  under(path: Path): SourceMap {
    const part = new SourceMap(this.text);
    const start = `${keyOf(path)}\n`;
    const inside = <Value>(entries: Map<string, Value>): [string, Value][] =>
      [...entries].flatMap(([key, value]) => (`${key}\n`.startsWith(start) ? [[key.slice(start.length), value]] : []));
    for (const [key, offset] of inside(this.offsets)) part.offsets.set(key, offset);
    for (const [key, written] of inside(this.paddedNumbers)) part.paddedNumbers.set(key, written);
    return part;
  }

  positionAt(offset: number): Position {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const line = this.lineStarts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - (this.lineStarts[line] ?? 0) + 1 };
  }

  errorFor({ path, message }: Problem): InputError {
    return { message, path: formatPath(path), ...this.locate(path) };
  }

  refusalAt(offset: number, message: string): InvalidInput {
    return new InvalidInput([{ message, path: "", ...this.positionAt(offset) }]);
  }
}

function keyOf(path: Path): string {
  return path.join("\n").toLowerCase();
}
