import { closeSync, fstatSync, openSync, readFileSync, readlinkSync, readSync } from "node:fs";
import { MAX_BYTES } from "../limits.js";
import { InvalidInput, type Problem, quote } from "../problem.js";
import { refusal } from "../refusal.js";
import { readText } from "./document.js";
import { parseJson } from "./json.js";
import type { Document } from "./tree.js";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such folder.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied.",
  ELOOP: "Its links lead in a circle.",
  EROFS: "The disk is read-only.",
  ENOSPC: "The disk is full.",
  EEXIST: "The file exists already.",
};

/** A file system error in plain words. */
export function fileFault(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_FAULTS[code] ?? message;
}

export function linkTarget(file: string): string | undefined {
  try {
    return readlinkSync(file);
  } catch {
    return undefined;
  }
}

export function readFault(file: string, error: unknown): string {
  const target = linkTarget(file);
  return `Cannot read it. ${target === undefined ? "" : `It is a link to ${quote(target)}. `}${fileFault(error)}`;
}

/** Reads a file, stopping one byte past the size limit so that a huge or endless one is refused at once. */
export function readBounded(file: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    // Pipes and devices report no size.
    const buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size || MAX_BYTES, MAX_BYTES) + 1);
    let length = 0;
    for (let read = 1; read && length < buffer.length; length += read) {
      read = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw InvalidInput.because(readFault(file, error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Runs `read`, and names `file` in any of its errors that name no other. */
export function inFile<Value>(file: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    throw new InvalidInput(error.errors.map((inner) => ({ file, ...inner })));
  }
}

/** Reads a config, a rule or a table. */
export function readJsonFile(file: string): Document {
  return inFile(file, () => {
    const { text, assumed } = readText(readBounded(file));
    return { ...parseJson(text), assumedEncoding: assumed };
  });
}

/**
 * Reads a rule or a table that ships with the product. The native parser is many times faster, which every start gains
 * from, so the one that knows positions runs only to report a fault.
 */
export function readShippedFile<Value>(
  file: string,
  read: (value: unknown, problems: Problem[]) => Value,
  text = readFileSync(file, "utf8"),
): Value {
  const problems: Problem[] = [];
  const value = read(nativelyParsed(text) ?? readJsonFile(file).value, problems);
  if (problems.length) throw refusal(problems, readJsonFile(file).map, file);
  return value;
}

function nativelyParsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
