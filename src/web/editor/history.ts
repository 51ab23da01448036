const MOST_STEPS = 200;

/** The texts that one design has had. Changes of one run, such as a drag or a typed word, are one step. */
export class History {
  private readonly past: string[] = [];
  private future: string[] = [];
  private run: unknown;
  /** What could be redone before the present run began. */
  private futureBefore: string[] = [];

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  record(before: string, run?: unknown): void {
    if (run === undefined || run !== this.run) {
      this.past.push(before);
      this.futureBefore = this.future;
    }
    if (this.past.length > MOST_STEPS) this.past.shift();
    this.future = [];
    this.run = run;
  }

  /** Forgets a run that is still going on, and gives the text that it started from. */
  cancel(run: object): string | undefined {
    if (this.run !== run) return undefined;
    [this.run, this.future] = [undefined, this.futureBefore];
    return this.past.pop();
  }

  /** For a run that is named by its control, once that loses the focus or a word ends. */
  endTyping(): void {
    if (typeof this.run === "string") this.run = undefined;
  }

  /** The text one step back or on from `now`, if there is one. */
  step(way: "undo" | "redo", now: string): string | undefined {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const text = from.pop();
    if (text !== undefined) to.push(now);
    this.run = undefined;
    return text;
  }
}
