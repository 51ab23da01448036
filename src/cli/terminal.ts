import { once } from "node:events";
import type { Terminal } from "../report/helpers.js";

const WIDEST = 110;
const PROGRESS_INTERVAL = 200;

export function terminal(): Terminal {
  const { isTTY, columns } = process.stdout;
  return {
    colour: Boolean(isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb",
    columns: isTTY ? Math.min(columns || WIDEST, WIDEST) : undefined,
  };
}

let readerHasLeft = false;

// The run goes on without its reader, so that the exit status is still the verdict's.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE" && error.code !== "EOF" && !readerHasLeft) throw error;
  readerHasLeft = true;
});

/** Waits for a slow reader, so that a long report does not pile up in memory. */
export async function print(text: string): Promise<void> {
  if (!text || readerHasLeft || process.stdout.write(text)) return;
  await once(process.stdout, "drain").catch(() => undefined);
}

/** A counter on standard error, for a terminal only, and only once a batch has taken a while. */
export class Progress {
  private lastShown = Date.now();
  private visible = false;

  constructor(private readonly total: number) {}

  update(done: number): void {
    if (done === this.total || Date.now() - this.lastShown < PROGRESS_INTERVAL || !process.stderr.isTTY) return;
    process.stderr.write(`\r\x1B[KChecked ${done} of ${this.total}`);
    this.lastShown = Date.now();
    this.visible = true;
  }

  clear(): void {
    if (this.visible) process.stderr.write("\r\x1B[K");
    this.visible = false;
  }
}
