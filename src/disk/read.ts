import { closeSync, fstatSync, openSync, readlinkSync, readSync, statSync } from "node:fs";
import { mostBytesOf } from "../input/limits.js";
import { InvalidInput, inFile, quote } from "../input/problem.js";
import { readText } from "../input/text/document.js";
import type { TextFile } from "../input/text/text-file.js";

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

/** What `ask` gives, or nothing if it throws. It is for questions whose failure needs no report. */
export function attempt<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

export const linkTarget = (file: string): string | undefined => attempt(() => readlinkSync(file));

/** Ask this before looking into a file: reading a pipe or a terminal would wait. */
export const isOrdinaryFile = (file: string): boolean => attempt(() => statSync(file).isFile()) ?? false;

export function readFault(file: string, error: unknown): string {
  const target = linkTarget(file);
  return `Cannot read it. ${target === undefined ? "" : `It is a link to ${quote(target)}. `}${fileFault(error)}`;
}

/** Reads a file, stopping one byte past the size limit so that a huge or endless one is refused at once. */
export function readBounded(file: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const most = mostBytesOf(file);
    // Pipes and devices report no size.
    const buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size || most, most) + 1);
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

/** Reads a config, a house rule or a template. */
export function readTextFile(file: string): TextFile {
  const { text, assumed } = inFile(file, () => readText(readBounded(file)));
  return { file, text, ...(assumed && { assumedEncoding: assumed }) };
}
