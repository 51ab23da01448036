import { appendEntry, type Entry } from "../input/edit/edit.js";
import type { Preview } from "../page/types.js";
import { syntaxIn } from "./design-text.js";
import { byId, element } from "./dom.js";
import type { OpenDesign } from "./workspace.js";

type Edit = (change: (design: OpenDesign) => string) => void;

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const answerIn = (form: ParentNode, name: string): string | undefined =>
  form.querySelector<HTMLInputElement>(`[name="${name}"]`)?.value.trim() || undefined;

/** Opens the list's dialog, and writes what it is answered with into the design, as one step. */
function ask(list: "waivers" | "signoffs", edit: Edit, entriesIn: (form: HTMLFormElement) => Entry[]): void {
  const dialog = byId<HTMLDialogElement>(`${list}-dialog`);
  const form = dialog.querySelector("form") as HTMLFormElement;
  form.onsubmit = ({ submitter }) => {
    if (submitter?.hasAttribute("formnovalidate")) return;
    edit((design) =>
      entriesIn(form).reduce((text, entry) => appendEntry(text, syntaxIn(design), list, entry), design.text),
    );
  };
  dialog.showModal();
}

/** A failure that is worded once for several pulleys gets a waiver for each, bounded by its own figure. */
export function askForWaiver({ finding }: DOMStringMap, { waivable = {} }: Preview, edit: Edit): void {
  const failures = waivable[finding ?? ""] ?? [];
  const accepted = failures.flatMap(({ bound }) => bound.accepted ?? []);
  byId("waivers-what").textContent = failures[0]?.title ?? "";
  byId("waivers-failures").replaceChildren(...failures.map(({ message }) => element("p", {}, message)));
  byId("waivers-bound").textContent = accepted.length
    ? `The waiver accepts ${accepted.join(" and ")}. It does not cover a worse figure.`
    : "This failure has no figure, so the waiver covers it for as long as it stands.";
  // A reviewer's name serves for their next answer too; their words do not.
  byId<HTMLTextAreaElement>("waivers-reason").value = "";
  ask("waivers", edit, (form) =>
    failures.map(({ rule, subject, bound }) => ({
      rule,
      subject,
      reason: answerIn(form, "reason"),
      approvedBy: answerIn(form, "approvedBy"),
      ...bound,
      expires: answerIn(form, "expires"),
    })),
  );
}

/** Lists the review items, of which the reviewer ticks each that they answer for. */
export function askForSignoffs({ fingerprint }: Preview, edit: Edit): void {
  const list = byId("signoffs-items");
  const ticked = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>("li:has(input:checked)")];
  const count = (): void => {
    const { length } = ticked();
    const textContent = length ? `Sign off ${length} ${length === 1 ? "item" : "items"}` : "Sign off";
    Object.assign(byId("sign"), { disabled: !length, textContent });
  };
  list.replaceChildren(byId<HTMLTemplateElement>("review-items").content.cloneNode(true));
  list.onchange = count;
  count();
  ask("signoffs", edit, (form) =>
    ticked().map((item) => ({
      rule: item.dataset.rule,
      subject: item.dataset.subject || undefined,
      who: answerIn(form, "who"),
      date: today(),
      note: answerIn(item, "note"),
      fingerprint,
    })),
  );
}
