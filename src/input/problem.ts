import type { InputError } from "../generated/result.js";
import { isRecord, type Path } from "./paths.js";

/** A fault in a document, before its line is looked up. */
export interface Problem {
  path: Path;
  message: string;
}

export const fault = (path: Path, message: string): Problem => ({ path, message });

/** Input that cannot be used, with every reason why. */
export class InvalidInput extends Error {
  constructor(readonly errors: InputError[]) {
    super(errors.map(describeError).join("\n"));
    this.name = "InvalidInput";
  }

  /** A fault of a whole file, or of a command's arguments. */
  static because(message: string, file?: string): InvalidInput {
    return new InvalidInput([{ message, path: "", ...(file && { file }) }]);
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

/** What `read` gives; nothing if its input is invalid. */
export function unlessInvalid<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidInput) return undefined;
    throw error;
  }
}

/** One value that cannot be read. Whoever catches it knows the path. */
export class Unreadable extends Error {}

/** What `read` gives, or else why it could not. */
export function orUnreadable<Value>(read: () => Value): Value | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}

/** `file:line:column: path: message`, which editors and terminals turn into a link. */
export function describeError({ file, line, column, path, message }: InputError): string {
  const place = [file, line, column].filter(Boolean).join(":");
  return [place, path, message].filter(Boolean).join(": ");
}

const LONGEST_QUOTE = 60;

export function quote(value: unknown): string {
  // An object without a prototype cannot be made a string.
  if (isRecord(value)) return "an object";
  if (Array.isArray(value)) return "a list";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
