import type { Verdict } from "../generated/result.js";
import type { DesignText } from "../page/types.js";
import { holdsMachine, holdsTable } from "./design-text.js";
import { History } from "./editor/history.js";
import { settingsFrom } from "./settings.js";
import {
  forget,
  forgetReleased,
  newId,
  releasedDesigns,
  remember,
  remembered,
  type StoredDesign,
  serialized,
  store,
  storedDesigns,
} from "./storage.js";

export interface OpenDesign extends StoredDesign {
  /** Its last verdict, and the text and settings which that was for. */
  checked?: { verdict: Verdict | undefined; of: string };
}

export type NewDesign = Partial<StoredDesign> & { text: string };

const opened = (design: NewDesign, time: number): OpenDesign => ({
  name: "",
  settings: settingsFrom(),
  ...design,
  id: newId(),
  opened: time,
});

/** The open designs. They are kept in this browser, and are the same in each of its tabs. */
export class Workspace {
  designs: OpenDesign[] = [];
  private currentId = remembered("current");
  private readonly none = opened({ text: "" }, 0);
  private readonly histories = new WeakMap<OpenDesign, History>();
  /** By id, each design as it was last read from the storage or written to it. */
  private readonly saved = new Map<string, string>();

  constructor() {
    this.readStorage();
    const { designs, position } = releasedDesigns();
    if (!designs.length) return;
    for (const design of designs) {
      const twin = this.designs.find(({ id }) => id === design.id);
      if (twin?.text !== design.text) this.designs.push(twin ? opened(design, design.opened) : design);
    }
    this.currentId = designs[position]?.id;
    if (this.save()) forgetReleased();
  }

  get current(): OpenDesign {
    return this.designs.find(({ id }) => id === this.currentId) ?? this.designs[0] ?? this.none;
  }

  /** What is sent to be checked. A machine takes the open designs with it, and equal copies count as one. */
  toCheck(design: OpenDesign): DesignText {
    const { name, text, settings, defaults } = design;
    if (holdsTable(design)) return { name, text, settings, defaults };
    if (!holdsMachine(design)) return { name, text, settings };
    const others = this.designs.filter((other) => other.name && !holdsMachine(other));
    const distinct = new Map(others.map(({ name, text }) => [`${name}\n${text}`, { name, text }]));
    return { name, text, settings, others: [...distinct.values()] };
  }

  /** All that a verdict depends on. */
  stateOf(design: OpenDesign): string {
    const { text, ...rest } = this.toCheck(design);
    return JSON.stringify(rest) + text;
  }

  isUpToDate(design: OpenDesign): boolean {
    return design.checked?.of === this.stateOf(design);
  }

  get history(): History {
    return this.historyOf(this.current);
  }

  private historyOf(design: OpenDesign): History {
    const history = this.histories.get(design) ?? new History();
    this.histories.set(design, history);
    return history;
  }

  /** Takes up what other browser tabs have opened, changed or closed. Undo takes a change of theirs back. */
  readStorage(closed?: string): void {
    this.designs = this.designs.filter(({ id }) => id !== closed);
    for (const theirs of storedDesigns()) {
      if (this.saved.get(theirs.id) === serialized(theirs)) continue;
      this.saved.set(theirs.id, serialized(theirs));
      const ours = this.designs.find(({ id }) => id === theirs.id);
      if (ours && ours.text !== theirs.text) this.historyOf(ours).record(ours.text, this);
      if (ours) Object.assign(ours, theirs);
      else this.designs.push(theirs);
    }
    this.designs.sort((a, b) => a.opened - b.opened);
  }

  /** Writes only what has changed here. Whether the browser took all of it. */
  save(): boolean {
    const changed = this.designs.filter((design) => this.saved.get(design.id) !== serialized(design));
    const kept = changed.filter(store);
    for (const design of kept) this.saved.set(design.id, serialized(design));
    return kept.length === changed.length;
  }

  open(added: NewDesign[]): void {
    if (this.current.pristine) this.close(this.current);
    const designs = added.map((design, index) => opened(design, Date.now() + index));
    this.designs.push(...designs);
    this.select(designs[0] ?? this.current);
  }

  select({ id }: OpenDesign): void {
    this.currentId = id;
    remember("current", id);
  }

  close(design: OpenDesign): void {
    this.designs = this.designs.filter((other) => other !== design);
    forget(design);
  }
}
