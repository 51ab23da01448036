import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { CONFIG_NAME } from "../disk/find-config.js";
import { type Found, filesUnder, kindOf } from "../disk/folders.js";
import { attempt, isOrdinaryFile, readBounded } from "../disk/read.js";
import { DESIGN_NAME, hasHeadings, hasKey, isOwnCsv, MACHINE_NAME, TABLE_NAME } from "../input/kinds.js";
import { mostBytesOf } from "../input/limits.js";
import { didYouMean } from "../input/nearest.js";
import { parseDocument, readText } from "../input/text/document.js";
import { WORKBOOK } from "../input/text/encoding.js";
import { withSlashes } from "./files.js";

/** Which files the arguments of a command name. */

export interface Input {
  file: string;
  /** Why an argument names no design. It is reported like a file that cannot be read. */
  fault?: string;
}

export const STANDARD_INPUT = "-";
const UNSEARCHED = ["node_modules", ".git"];
const NAMES_A_DESIGN = /\.belt\.(json|ya?ml)/i;

/** Notepad adds `.txt`. */
const DATA_NAME = /^(.*)\.(?:jsonc?|ya?ml)(?:\.txt)?$/is;

/** Such as `x.belt(1)`, `x.belt - Copy`, `x_belt` and `x.blet`. */
function isNearlyDesignName(stem: string): boolean {
  const isMistyped = stem.includes(".") && didYouMean(stem.slice(stem.lastIndexOf(".") + 1), ["belt"]) !== "";
  return isMistyped || /\.belt|belts?[^a-z]*$/i.test(stem);
}

/** Whether a file has all of these keys at its top. Where it cannot be parsed, its text has to tell. */
async function holds(file: string, text: string, keys: string[]): Promise<boolean> {
  if (!keys.every((key) => new RegExp(`\\b${key}["']?\\s*:`, "i").test(text))) return false;
  const document = await parseDocument(text, file).catch(() => undefined);
  return !document || keys.every((key) => hasKey(document.value, key));
}

export const textOf = (file: string): string | undefined =>
  isOrdinaryFile(file) ? attempt(() => readText(readBounded(file), mostBytesOf(file)).text) : undefined;

/** Other tools also name their files `*.machine.json`. One that cannot be read is reported, since it may be ours. */
async function isOurMachine(file: string): Promise<boolean> {
  const text = textOf(file);
  return text === undefined || NAMES_A_DESIGN.test(text) || holds(file, text, ["drives"]);
}

/** A report has none of these keys at its top, a brief has no pulleys, and another tool's drives name no design. */
async function misnamed(file: string): Promise<string | undefined> {
  const [, stem] = DATA_NAME.exec(basename(file)) ?? [];
  if (stem === undefined) return undefined;
  const text = textOf(file) ?? "";
  if (isNearlyDesignName(stem) && (await holds(file, text, ["belt", "pulleys"]))) return "belt";
  // Under any name, since its designs would pass without it.
  return NAMES_A_DESIGN.test(text) && (await holds(file, text, ["drives"])) ? "machine" : undefined;
}

/** An office program keeps a lock file, whose name starts with a tilde, beside an open workbook. */
const WORKBOOK_NAME = /^[^~].*\.belt\.(xls[xmb]?|ods)$/is;
const NEARLY_TABLE_NAME = /\.belt.*\.(csv|tsv|txt)$/is;
const MISNAMED_TABLE =
  "This file holds a table of drives, but its name does not end in .belt.csv, so it would not be checked. Rename it, or take it out of the folder.";

const isOurCsv = (file: string): boolean => /\.(csv|tsv)$/i.test(file) && isOwnCsv(textOf(file) ?? "");

/** Why a file that holds drives cannot be checked as a table. A workbook may stand beside the table saved from it. */
function unreadTable(file: string): string | undefined {
  if (WORKBOOK_NAME.test(basename(file))) return existsSync(file.replace(/\w+$/, "csv")) ? undefined : WORKBOOK;
  const text = NEARLY_TABLE_NAME.test(basename(file)) ? (textOf(file) ?? "") : "";
  return hasHeadings(text) && !isOwnCsv(text) ? MISNAMED_TABLE : undefined;
}

export const mayBeTable = ({ file }: Input): boolean => !/\.(jsonc?|ya?ml)$/i.test(file);

/** What a folder's check makes of a file in it. Nothing, if it is skipped. */
async function inFolder({ file, fault, mayHoldFiles }: Found): Promise<Input | undefined> {
  if (mayHoldFiles || DESIGN_NAME.test(file)) return { file, fault };
  if (MACHINE_NAME.test(file)) return (await isOurMachine(file)) ? { file, fault } : undefined;
  if (TABLE_NAME.test(file)) return isOurCsv(file) ? undefined : { file, fault };
  const kind = await misnamed(file);
  if (!kind) {
    const unread = unreadTable(file);
    return unread ? { file, fault: unread } : undefined;
  }
  const [noun, ending] = [
    kind === "belt" ? "design" : kind,
    `.${kind}.${/\.ya?ml(\.txt)?$/i.test(file) ? "yaml" : "json"}`,
  ];
  return {
    file,
    fault: `This file holds a ${noun}, but its name does not end in ${ending}, so it would not be checked. Rename it, or take it out of the folder.`,
  };
}

const isWanted = (file: string): boolean => basename(file) !== CONFIG_NAME && !isOurCsv(file);

async function expand(path: string): Promise<{ inputs: Input[]; others: string[] }> {
  const kind = path === STANDARD_INPUT ? "file" : kindOf(path);
  if (kind === "file" || (!kind && !/[*?[{]/.test(path))) return { inputs: [{ file: path }], others: [] };
  const found = kind ? filesUnder(path, UNSEARCHED) : (await import("./glob.js")).filesMatching(path, UNSEARCHED);
  const [inputs, others]: [Input[], string[]] = [[], []];
  for (const each of found) {
    const input = kind ? await inFolder(each) : (each.mayHoldFiles || isWanted(each.file)) && each;
    if (input) inputs.push({ file: withSlashes(input.file), fault: input.fault });
    else others.push(each.file);
  }
  const fault = kind
    ? "This folder holds no design. Name each like drive.belt.json, drive.belt.yaml or plant.belt.csv, or give the files themselves."
    : "This pattern matches no file.";
  return {
    inputs: inputs.length ? inputs.sort((a, b) => (a.file < b.file ? -1 : 1)) : [{ file: path, fault }],
    others,
  };
}

/** The files that the arguments name, each once and the machines first, and the other files that their folders hold. */
export async function findInputs(paths: string[], defaults?: string): Promise<{ inputs: Input[]; skipped: string[] }> {
  const inputs = new Map<string, Input>();
  const others = new Set<string>();
  for (const path of paths) {
    const found = await expand(path);
    for (const input of found.inputs) inputs.set(resolve(input.file), input);
    for (const file of found.others) others.add(resolve(file));
  }
  if (defaults !== undefined) for (const found of [inputs, others]) found.delete(resolve(defaults));
  const isMachine = ({ file }: Input): number => Number(MACHINE_NAME.test(file));
  return {
    inputs: [...inputs.values()].sort((a, b) => isMachine(b) - isMachine(a)),
    skipped: [...others].filter((file) => !inputs.has(file)),
  };
}
