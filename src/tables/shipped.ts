import { ruleFiles } from "#rule-files";
import { InvalidInput, inFile, type Problem } from "../input/problem.js";
import { refusal } from "../input/refusal.js";
import { readText } from "../input/text/document.js";
import { parseJsonFile } from "../input/text/text-file.js";

/** The one way to the files in `rules/`. Each path is from that folder, with slashes. */

/** The digest of the files as the build found and checked them. Run from source, there is none. */
declare const VETTED_DIGEST: string | undefined;

/** Checking the files again would slow each start. Once any of them is edited, all are checked. */
export const isVetted = (): boolean => typeof VETTED_DIGEST === "string" && VETTED_DIGEST === ruleFiles().digest;

export const isShipped = (path: string): boolean => Object.hasOwn(ruleFiles().texts, path);

/** The names of the JSON files that stand directly in a folder, without their extension, in order. */
export function shippedNames(folder: string): string[] {
  const pattern = new RegExp(`^${folder}/([^/]+)\\.json$`);
  return Object.keys(ruleFiles().texts)
    .flatMap((path) => pattern.exec(path)?.[1] ?? [])
    .sort();
}

/** The name of a shipped file in an error. */
export const shippedPlace = (path: string): string => `${ruleFiles().folder}/${path}`;

/**
 * The native parser is many times faster, which every start gains from, so the one that knows positions runs only to
 * report a fault.
 */
export function readShipped<Value>(
  path: string,
  read: (value: unknown, problems: Problem[]) => Value = (value) => value as Value,
): Value {
  const file = shippedPlace(path);
  const text = ruleFiles().texts[path];
  if (text === undefined) throw InvalidInput.because("There is no such file. Install beltcheck again.", file);
  const withPositions = () => parseJsonFile({ file, text: inFile(file, () => readText(text).text) });
  const problems: Problem[] = [];
  const value = read(nativelyParsed(text) ?? withPositions().value, problems);
  if (problems.length) throw refusal(problems, withPositions().map, file);
  return value;
}

function nativelyParsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
