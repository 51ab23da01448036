import type { Verdict } from "../generated/result.js";
import { History } from "./history.js";

export interface Spec {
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

/** The open specs. They are kept in this browser, so that a reload or a lost connection loses nothing. */
export class Workspace {
  specs: Spec[] = [];
  private position = 0;
  private readonly histories = new WeakMap<Spec, History>();

  constructor() {
    try {
      const { specs, position } = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
      if (Array.isArray(specs) && typeof specs[position]?.text === "string") Object.assign(this, { specs, position });
    } catch {
      // Storage is blocked, or holds something else: start empty.
    }
  }

  get current(): Spec {
    return this.specs[this.position] ?? { name: "", text: "" };
  }

  get history(): History {
    const history = this.histories.get(this.current) ?? new History();
    this.histories.set(this.current, history);
    return history;
  }

  /** Whether the browser took it. */
  save(): boolean {
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ specs: this.specs, position: this.position }));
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
