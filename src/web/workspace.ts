import type { Verdict } from "../generated/result.js";
import { History } from "./history.js";

export interface Spec {
  /** Tells it from the specs that another window keeps in the same storage. */
  id?: string;
  /** The file that it came from, if any. */
  name: string;
  text: string;
  verdict?: Verdict;
  /** A starter that nobody has touched, which the next spec may replace. */
  pristine?: boolean;
  /** It was started as a brief, and may not have its requirements yet. */
  brief?: boolean;
}

const STORAGE_KEY = "beltcheck.specs";

interface Stored {
  specs?: Spec[];
  position?: number;
  settings?: Record<string, string>;
}

function stored(): Stored {
  try {
    const value = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
    return value.specs.every(({ text }: Spec) => typeof text === "string") ? value : {};
  } catch {
    // Storage is blocked, is empty, or holds something else.
    return {};
  }
}

/** The open specs. They are kept in this browser, so that a reload or a lost connection loses nothing. */
export class Workspace {
  specs: Spec[];
  /** What the specs were judged under: a reload must not turn a failure into a pass. */
  settings: Record<string, string>;
  private position: number;
  private readonly histories = new WeakMap<Spec, History>();
  /** By id, each text as this window last read or wrote it. */
  private readonly seen = new Map<string | undefined, string>();

  constructor() {
    const { specs = [], position = 0, settings = {} } = stored();
    this.specs = specs;
    this.settings = specs.length ? settings : {};
    this.position = specs[position] ? position : 0;
    for (const { id, text } of specs) this.seen.set(id, text);
  }

  get current(): Spec {
    return this.specs[this.position] ?? { name: "", text: "" };
  }

  get history(): History {
    const history = this.histories.get(this.current) ?? new History();
    this.histories.set(this.current, history);
    return history;
  }

  /** Whether the browser took it. What another window has opened or changed meanwhile stays. */
  save(): boolean {
    const { specs: theirs = [] } = stored();
    for (const spec of this.specs) spec.id ??= Math.random().toString(36).slice(2);
    const newest = (spec: Spec): Spec =>
      (this.seen.get(spec.id) === spec.text && theirs.find(({ id, text }) => id === spec.id && text !== spec.text)) ||
      spec;
    const specs = [...this.specs.map(newest), ...theirs.filter(({ id }) => !this.seen.has(id))];
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ specs, position: this.position, settings: this.settings }));
      for (const { id, text } of this.specs) this.seen.set(id, text);
      return true;
    } catch {
      return false;
    }
  }

  open(added: Spec[]): void {
    this.specs = this.specs.filter(({ pristine }) => !pristine);
    this.position = this.specs.length;
    this.specs.push(...added);
  }

  select(spec: Spec): void {
    this.position = this.specs.indexOf(spec);
  }

  close(spec: Spec): void {
    const { current } = this;
    this.specs = this.specs.filter((other) => other !== spec);
    this.position = Math.max(0, this.specs.indexOf(current));
  }
}
