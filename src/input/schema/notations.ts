import { orUnreadable, Unreadable } from "../problem.js";
import { leadingNumber } from "../units/number.js";

/** How the trade writes some figures. A field names its own in `x-notation`. */

export type Notation = "teeth" | "hours" | "ratio" | "gauge";

/** `7,5` or `7.5`. A fraction is left out, since "24/7" and "8/16" are none. */
function decimal(text = ""): number | undefined {
  const number = /^-?[\d.,]+(e[+-]?\d+)?$/i.test(text) ? orUnreadable(() => leadingNumber(text)) : undefined;
  return number instanceof Unreadable || number?.rest ? undefined : number?.value;
}

/** `22T`, `22 teeth` or `z = 22`. A number alone is not marked as teeth. */
export function markedTeeth(text: string): number | undefined {
  const [, before, after] = /^(\d+)[ -]?(?:t|z|tooth|teeth|grooves)$|^z ?=? ?(\d+)$/i.exec(text) ?? [];
  return decimal(before ?? after);
}

function hours(text: string): number | undefined {
  if (/^24 ?[/x×] ?[567]$/.test(text)) return 24;
  return decimal(/^([\d.,]+) ?(?:h|hrs?|hours?)\.?(?:(?: ?\/ ?| per | a )d(?:ay)?)?$/i.exec(text)?.[1]);
}

function ratio(text: string): number | undefined {
  const [first, second] = (/^([\d.,]+) ?(?::|to) ?([\d.,]+)$/i.exec(text) ?? []).slice(1).map(decimal);
  return first && second ? first / second : undefined;
}

const NOTATIONS: Partial<Record<Notation, (text: string) => number | undefined>> = { teeth: markedTeeth, hours, ratio };

/** The number that a plain text stands for. "1.000" of a whole number has two meanings, and gives none. */
export function numberIn(text: string, isWhole: boolean, notation?: Notation): number | undefined {
  const plain = isWhole && /[.,]\d{3}$/.test(text) ? undefined : decimal(text);
  return plain ?? (notation && NOTATIONS[notation]?.(text));
}
