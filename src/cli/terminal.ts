import { fstatSync, writeSync } from "node:fs";
import { printable } from "../report/templating/escape.js";
import type { Terminal } from "../report/templating/helpers.js";

const STANDARD_OUTPUT = 1;
const WIDEST = 110;
const PROGRESS_INTERVAL = 200;
const FULL_PIPE_PAUSE = 2;

/** Setting up `process.stdout` loads much of Node, so only a terminal gets it. */
export const onTerminal = fstatSync(STANDARD_OUTPUT).isCharacterDevice() && process.stdout.isTTY;

export function terminal(): Terminal {
  if (!onTerminal) return {};
  return {
    colour: !process.env.NO_COLOR && process.env.TERM !== "dumb",
    columns: Math.min(process.stdout.columns || WIDEST, WIDEST),
  };
}

const asBytes = (text: string | Uint8Array): Uint8Array => (typeof text === "string" ? Buffer.from(text) : text);

/** Waits for a slow reader. If the reader has left the run goes on, so that the exit status is still the verdict's. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (onTerminal) return void process.stdout.write(text);
  const bytes = asBytes(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(STANDARD_OUTPUT, bytes, done);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (["EPIPE", "EOF", "ECONNRESET"].includes(code)) return;
      if (code !== "EAGAIN") throw error;
      await new Promise((resume) => setTimeout(resume, FULL_PIPE_PAUSE));
    }
  }
}

/** One line, which may hold text from the user's files. */
export const printLine = (line: string): Promise<void> => print(`${printable(line)}\n`);

/** A counter on standard error, for a terminal only, and only once a batch has taken a while. */
export class Progress {
  private lastShown = Date.now();
  private visible = false;

  /** A search for a drive has no total. */
  constructor(private readonly total?: number) {}

  update(done: number): void {
    if (done === this.total || Date.now() - this.lastShown < PROGRESS_INTERVAL || !process.stderr.isTTY) return;
    process.stderr.write(
      `\r\x1B[K${this.total === undefined ? `Tried ${done} drives` : `Checked ${done} of ${this.total}`}`,
    );
    this.lastShown = Date.now();
    this.visible = true;
  }

  clear(): void {
    if (this.visible) process.stderr.write("\r\x1B[K");
    this.visible = false;
  }
}
