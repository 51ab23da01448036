import { extname, resolve } from "node:path";
import { FORMATS, type Format } from "../report/formats/formats.js";
import { InvalidInput } from "../spec/problem.js";

export type Layout = Format | "template";

/** Where one rendering goes: to a file, or without one to standard output. */
export interface Destination {
  layout: Layout;
  file?: string;
}

/** These name one format; the others, such as `.json`, may hold whichever `--format` asks for. */
const TELLING: Record<string, Format> = {
  ".html": "html",
  ".htm": "html",
  ".md": "markdown",
  ".markdown": "markdown",
  ".csv": "csv",
  ".sarif": "sarif",
  ".dxf": "dxf",
  ".svg": "svg",
};
const USUAL: Record<string, Format> = { ".json": "json", ".xml": "junit", ".txt": "text" };

function tellingFormat(file: string): Format | undefined {
  return /\.sarif\.json$/i.test(file) ? "sarif" : TELLING[extname(file).toLowerCase()];
}

export function formatOfFile<Allowed extends Format>(file: string, allowed: readonly Allowed[]): Allowed {
  const inferred = tellingFormat(file) ?? USUAL[extname(file).toLowerCase()];
  const format = allowed.find((each) => each === inferred);
  if (!format)
    throw InvalidInput.because(`Its extension names none of the formats ${allowed.join(", ")}. Add --format.`, file);
  return format;
}

/**
 * `--format` or `--template` goes to standard output, and each `--output` takes the format that it names. But where one
 * file alone names none, or the same one, it takes that layout, and standard output gets the text report.
 * An output that cannot be made out is left out, and added to `faults`.
 */
export function destinations(outputs: string[], asked: Layout | undefined, faults: unknown[]): Destination[] {
  const named = outputs.map((output) => {
    const layout = FORMATS.find((format) => output.startsWith(`${format}=`));
    return { layout, file: layout ? output.slice(layout.length + 1) : output };
  });
  const [first, second] = named.filter(({ layout }) => !layout);
  const takesAsked =
    asked && first && !second && (asked === "template" || (tellingFormat(first.file) ?? asked) === asked);
  const files: Required<Destination>[] = [];
  for (const { file, layout } of named) {
    try {
      if (!file) throw InvalidInput.because("An --output has no file name. Give one.");
      if (files.some((other) => resolve(other.file) === resolve(file)))
        throw InvalidInput.because("Two outputs have this name. Give each its own.", file);
      files.push({ file, layout: layout ?? (takesAsked ? asked : formatOfFile(file, FORMATS)) });
    } catch (error) {
      faults.push(error);
    }
  }
  return [{ layout: takesAsked ? "text" : (asked ?? "text") }, ...files];
}
