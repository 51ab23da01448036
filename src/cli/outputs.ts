import { extname, resolve } from "node:path";
import { InvalidInput } from "../input/problem.js";
import { FORMATS, type Format, fileFormatOf } from "../report/formats/formats.js";

export type OutputFormat = Format | "template";

/** Where one rendering goes: to a file, or without one to standard output. */
export interface Destination {
  format: OutputFormat;
  file?: string;
}

/** These extensions fix the format; the others, such as `.json`, may hold whichever `--format` asks for. */
const FIXED_FORMATS: Record<string, Format> = {
  ".html": "html",
  ".htm": "html",
  ".md": "markdown",
  ".markdown": "markdown",
  ".csv": "csv",
  ".sarif": "sarif",
  ".dxf": "dxf",
  ".svg": "svg",
};
const DEFAULT_FORMATS: Record<string, Format> = { ".json": "json", ".xml": "junit", ".txt": "text" };

function fixedFormat(file: string): Format | undefined {
  return /\.sarif\.json$/i.test(file) ? "sarif" : FIXED_FORMATS[extname(file).toLowerCase()];
}

export function formatOfFile<Allowed extends Format>(file: string, allowed: readonly Allowed[]): Allowed {
  const inferred = fixedFormat(file) ?? DEFAULT_FORMATS[extname(file).toLowerCase()];
  const found = allowed.find((each) => each === inferred);
  if (!found)
    throw InvalidInput.because(`Its extension names none of the formats ${allowed.join(", ")}. Add --format.`, file);
  return found;
}

/**
 * `--format` or `--template` goes to standard output, and each `--output` takes the format that it names. But where one
 * file alone names none, or the same one, it takes that format, and standard output gets the text report.
 * An output that is not understood is left out, and added to `faults`.
 */
export function destinations(outputs: string[], asked: OutputFormat | undefined, faults: unknown[]): Destination[] {
  const named = outputs.map((output) => {
    const format = FORMATS.find((each) => output.startsWith(`${each}=`));
    return { format, file: format ? output.slice(format.length + 1) : output };
  });
  const [first, second] = named.filter(({ format }) => !format);
  const suits = (file: string, format: Format): boolean =>
    (fixedFormat(file) ?? fileFormatOf(format)) === fileFormatOf(format);
  const takesAsked = asked && first && !second && (asked === "template" || suits(first.file, asked));
  const files: Required<Destination>[] = [];
  for (const { file, format } of named) {
    try {
      if (!file) throw InvalidInput.because("An --output has no file name. Give one.");
      if (files.some((other) => resolve(other.file) === resolve(file)))
        throw InvalidInput.because("Two outputs have this name. Give each its own.", file);
      files.push({ file, format: format ?? (takesAsked ? asked : formatOfFile(file, FORMATS)) });
    } catch (error) {
      faults.push(error);
    }
  }
  return [{ format: takesAsked ? "text" : (asked ?? "text") }, ...files];
}
