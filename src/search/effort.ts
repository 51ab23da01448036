import { nextTurn } from "../clock.js";

/** How a caller follows and limits a search. */
export interface SearchOptions {
  signal?: AbortSignal;
  /** In milliseconds. Without it, a search is bounded by a count of designs alone, so its answer is always the same. */
  timeLimit?: number;
  /** Called with the number of designs tried so far. */
  onProgress?: (tried: number) => void;
}

/** The most designs that one search tries. */
export const MOST_TRIED = 20_000;

/** How long a search works before it lets other work in, in milliseconds. */
const SLICE = 20;

class Stopped extends Error {}

/** Counts the work of one search, and ends it when it is cancelled, out of time, or past its count. */
export class Effort {
  tried = 0;
  private most = MOST_TRIED;
  private readonly deadline: number;
  private sliceStart = performance.now();

  constructor(private readonly options: SearchOptions = {}) {
    this.deadline = this.sliceStart + (options.timeLimit ?? Number.POSITIVE_INFINITY);
  }

  /** By the caller or the clock, as opposed to the count. */
  get interrupted(): boolean {
    return Boolean(this.options.signal?.aborted) || performance.now() >= this.deadline;
  }

  /** Call it before each new design, within `attempt`. */
  async count(): Promise<void> {
    if (this.tried >= this.most) throw new Stopped();
    await this.pause();
    this.tried += 1;
    this.options.onProgress?.(this.tried);
  }

  /** Call it between any two pieces of work, within `attempt`. */
  async pause(): Promise<void> {
    if (performance.now() - this.sliceStart >= SLICE) {
      await nextTurn();
      this.sliceStart = performance.now();
    }
    if (this.interrupted) throw new Stopped();
  }

  /** The result of some work that may try this many more designs; nothing if it was stopped. */
  async attempt<Result>(work: () => Promise<Result>, designs = MOST_TRIED): Promise<{ result: Result } | undefined> {
    const outer = this.most;
    this.most = Math.min(outer, this.tried + designs);
    try {
      return { result: await work() };
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    } finally {
      this.most = outer;
    }
  }
}
