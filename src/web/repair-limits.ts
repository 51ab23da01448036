import type { RepairLimits } from "../search/types.js";
import { byId } from "./dom.js";
import { isBareNumber } from "./form/quantities.js";
import type { OpenDesign } from "./workspace.js";

/** The limits on a repair. Their boxes are part of each new result, so what is in them is kept here, for each design. */

interface Kept {
  open: boolean;
  /** A box's text by its name, or a tick by its field. */
  entries: Map<string, string | boolean>;
}

const kept = new WeakMap<OpenDesign, Kept>();

const inputsOnShow = (): HTMLInputElement[] => [...document.querySelectorAll<HTMLInputElement>("#repair-limits input")];
const isLock = ({ name }: HTMLInputElement): boolean => name === "lock";

export function showLimits(design: OpenDesign): void {
  const fold = byId<HTMLDetailsElement>("repair-limits");
  if (!fold) return;
  const own = kept.get(design) ?? { open: false, entries: new Map() };
  kept.set(design, own);
  fold.open = own.open;
  fold.ontoggle = () => Object.assign(own, { open: fold.open });
  for (const input of inputsOnShow()) {
    const [key, property] = isLock(input) ? [input.value, "checked" as const] : [input.name, "value" as const];
    if (own.entries.has(key)) Object.assign(input, { [property]: own.entries.get(key) });
    input.oninput = () => own.entries.set(key, input[property]);
  }
}

/** A number alone takes the unit that its box showed. */
const lengthIn = ({ value, placeholder }: HTMLInputElement): string =>
  isBareNumber(value) ? `${value.trim()} ${placeholder}` : value.trim();

export function limitsOnShow(): RepairLimits {
  const bounds = inputsOnShow().filter((input) => !isLock(input) && input.value.trim());
  return {
    ...Object.fromEntries(bounds.map((input) => [input.name, lengthIn(input)])),
    lock: inputsOnShow().flatMap(({ checked, value }) => (checked ? value : [])),
  };
}

/** The refusal of a limit begins with its name, which gives way to the label of its box. */
export const withLimitLabels = (refusal: string): string =>
  inputsOnShow().reduce(
    (text, { name, labels }) => text.replace(`${name}: `, `${labels?.[0]?.textContent.trim()}: `),
    refusal,
  );
