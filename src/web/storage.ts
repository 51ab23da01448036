import type { DesignText } from "../page/types.js";
import { settingsFrom } from "./settings.js";

/** The browser's own storage. Each design has a key of its own, so that two browser tabs never write over each other's. */

export interface StoredDesign extends DesignText {
  id: string;
  /** Orders the designs. */
  opened: number;
  /** A starter that nobody has touched, which the next design may replace. */
  pristine?: boolean;
  /** It was started as a brief, and may not have its requirements yet. */
  brief?: boolean;
  /** Its user has chosen to size it without the machine, the hours or the motor's shaft. */
  skipsQuestions?: boolean;
}

const DESIGN_KEY = "beltcheck.design.";
/** Version 1.0 kept all its designs here, with one set of settings. */
const RELEASED_KEY = "beltcheck.specs";

export const newId = (): string => Math.random().toString(36).slice(2);

/** Storage may be blocked or full, or hold something else. */
function attempt<Value>(act: () => Value): Value | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

/** Only what is kept, always in the same order, so that two can be compared as text. */
function keptOf({
  id,
  opened,
  name,
  text,
  settings,
  pristine,
  brief,
  skipsQuestions,
  defaults,
}: StoredDesign): StoredDesign {
  return { id, opened, name, text, settings, pristine, brief, skipsQuestions, defaults };
}

export const serialized = (design: StoredDesign): string => JSON.stringify(keptOf(design));

function revived(value: Partial<StoredDesign>): StoredDesign | undefined {
  const { id = newId(), opened = 0, name = "", text } = value;
  const settings = attempt(() => settingsFrom({ ...value.settings })) ?? settingsFrom();
  return typeof text === "string" ? keptOf({ ...value, id, opened, name, text, settings }) : undefined;
}

const storedAt = (key: string): StoredDesign | undefined =>
  attempt(() => revived(JSON.parse(localStorage.getItem(key) ?? "")));

export function storedDesigns(): StoredDesign[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(DESIGN_KEY) && storedAt(key)) || []);
}

/** Whether the browser took it. */
export const store = (design: StoredDesign): boolean =>
  attempt(() => localStorage.setItem(DESIGN_KEY + design.id, serialized(design)) ?? true) ?? false;

export const forget = ({ id }: StoredDesign): void => attempt(() => localStorage.removeItem(DESIGN_KEY + id));

/** The designs that version 1.0 stored, each with the settings that it was last judged under. */
export function releasedDesigns(): { designs: StoredDesign[]; position: number } {
  const {
    specs = [],
    position = 0,
    settings,
  } = attempt(() => JSON.parse(localStorage.getItem(RELEASED_KEY) ?? "")) ?? {};
  const designs = attempt(() =>
    (specs as StoredDesign[]).flatMap((old, opened) => revived({ ...old, opened, settings }) ?? []),
  );
  return { designs: designs ?? [], position };
}

export const forgetReleased = (): void => attempt(() => localStorage.removeItem(RELEASED_KEY));

/** This browser tab's own choice, or else the last that any made. */
export const remembered = (name: "current" | "units"): string | undefined =>
  attempt(() => sessionStorage.getItem(`beltcheck.${name}`) ?? localStorage.getItem(`beltcheck.${name}`) ?? undefined);

export function remember(name: "current" | "units", value: string): void {
  attempt(() => sessionStorage.setItem(`beltcheck.${name}`, value));
  attempt(() => localStorage.setItem(`beltcheck.${name}`, value));
}

/** Calls back when another browser tab may have changed a design, with its id if it closed one. */
export function watchStorage(changed: (closed?: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(DESIGN_KEY)) changed(newValue === null ? key.slice(DESIGN_KEY.length) : undefined);
  });
  // A page that the browser has put to sleep hears no events.
  document.addEventListener("visibilitychange", () => document.hidden || changed());
}
