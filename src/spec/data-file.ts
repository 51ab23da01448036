import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { textOf } from "./document.js";
import { parseJson } from "./json.js";
import { MAX_BYTES } from "./limits.js";
import { InvalidInput } from "./problem.js";
import type { Document } from "./tree.js";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such folder.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied.",
  ENOSPC: "The disk is full.",
  EEXIST: "The file exists already.",
};

/** A file system error in plain words. */
export function fileFault(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_FAULTS[code] ?? message;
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
    throw InvalidInput.because(`Cannot read it. ${fileFault(error)}`);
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
  return inFile(file, () => parseJson(textOf(readBounded(file))));
}
