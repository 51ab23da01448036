import type { Gesture } from "../../layout/types.js";
import type { Arranged } from "../../page/types.js";
import { ask } from "../worker-client.js";
import type { OpenDesign } from "../workspace.js";

export interface ArrangerHost {
  current(): OpenDesign;
  asked(): void;
  arranged(answer: Arranged, gesture: Gesture, run: object): void;
  refused(error: Error): void;
}

/** Sends gestures to the worker, one at a time. Of a run's moves that wait their turn, only the last is sent. */
export class Arranger {
  private queue: { gesture: Gesture; run: object }[] = [];
  private readonly startOf = new WeakMap<object, string>();
  private readonly dropped = new WeakSet<object>();
  private sending: object | undefined;

  constructor(private readonly host: ArrangerHost) {}

  send(gesture: Gesture, run: object = {}): void {
    if (this.dropped.has(run)) return;
    this.queue = [...this.queue.filter((waiting) => waiting.run !== run), { gesture, run }];
    if (!this.sending) void this.sendAll();
    this.host.asked();
  }

  /** The text has changed by other means, so answers about the old one no longer count. */
  dropAll(): void {
    for (const run of [this.sending, ...this.queue.map(({ run }) => run)]) if (run) this.dropped.add(run);
    this.queue = [];
  }

  get idle(): boolean {
    return !this.queue.length;
  }

  private async sendAll(): Promise<void> {
    for (let next = this.queue.shift(); next; next = this.queue.shift()) {
      const { gesture, run } = next;
      const design = this.host.current();
      const text = this.startOf.get(run) ?? design.text;
      this.startOf.set(run, text);
      this.sending = run;
      try {
        const answer = await ask("arrange", { design: { ...design, text }, gesture });
        if (!this.dropped.has(run)) this.host.arranged(answer, gesture, run);
      } catch (error) {
        if (!this.dropped.has(run)) this.host.refused(error as Error);
      }
    }
    this.sending = undefined;
  }
}
