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

/** What was entered and not yet signed, by design and by the control's name. It comes back when the dialog opens again. */
const drafts = new WeakMap<OpenDesign, Map<string, string | boolean>>();

/** Fills a control with its draft, and keeps what is entered in it. */
function keepDraft(design: OpenDesign, key: string, input: HTMLInputElement | HTMLTextAreaElement): void {
  const own = drafts.get(design) ?? new Map();
  drafts.set(design, own);
  const [property, empty] = input.type === "checkbox" ? ["checked", input.hasAttribute("checked")] : ["value", ""];
  Object.assign(input, { [property]: own.get(key) ?? empty });
  input.oninput = () => own.set(key, Reflect.get(input, property));
}

function forgetDrafts(design: OpenDesign, about: string): void {
  for (const key of drafts.get(design)?.keys() ?? []) if (key.startsWith(`${about}\n`)) drafts.get(design)?.delete(key);
}

/** Opens the list's dialog, and writes what it is answered with into the design, as one step. */
function ask(list: "waivers" | "signoffs", edit: Edit, entriesIn: (form: HTMLFormElement) => Entry[]): void {
  const dialog = byId<HTMLDialogElement>(`${list}-dialog`);
  const form = dialog.querySelector("form") as HTMLFormElement;
  form.onsubmit = (event) => {
    if (event.submitter?.hasAttribute("formnovalidate")) return;
    // Spaces alone are no answer.
    for (const box of form.querySelectorAll("textarea")) box.value = box.value.trim();
    if (!form.reportValidity()) return event.preventDefault();
    edit((design) =>
      entriesIn(form).reduce((text, entry) => appendEntry(text, syntaxIn(design), list, entry), design.text),
    );
  };
  dialog.showModal();
}

/** A failure that is worded once for several pulleys gets a waiver for each, bounded by its own figure. */
export function askForWaiver(
  { finding }: DOMStringMap,
  { waivable = {} }: Preview,
  design: OpenDesign,
  edit: Edit,
): void {
  const failures = waivable[finding ?? ""] ?? [];
  const accepted = failures.flatMap(({ bound }) => bound.accepted ?? []);
  byId("waivers-what").textContent = failures[0]?.title ?? "";
  byId("waivers-failures").replaceChildren(...failures.map(({ message }) => element("p", {}, message)));
  byId("waivers-bound").textContent = accepted.length
    ? `The waiver accepts ${accepted.join(" and ")}. It does not cover a worse figure.`
    : "This failure has no figure, so the waiver covers it for as long as it stands.";
  // A reviewer's name serves for their next answer too. Their reason and its date belong to this failure.
  const about = JSON.stringify(failures.map(({ rule, subject }) => [rule, subject]));
  for (const id of ["waivers-reason", "waivers-expires"])
    keepDraft(design, `${about}\n${id}`, byId<HTMLInputElement>(id));
  byId<HTMLInputElement>("waivers-expires").min = today();
  ask("waivers", edit, (form) => {
    forgetDrafts(design, about);
    return failures.map(({ rule, subject, bound }) => ({
      rule,
      subject,
      reason: answerIn(form, "reason"),
      approvedBy: answerIn(form, "approvedBy"),
      ...bound,
      expires: answerIn(form, "expires"),
    }));
  });
}

/** Lists the review items, of which the reviewer ticks each that they answer for. */
export function askForSignoffs({ fingerprint }: Preview, design: OpenDesign, edit: Edit): void {
  const list = byId("signoffs-items");
  const ticked = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>("li:has(input:checked)")];
  const count = (): void => {
    const { length } = ticked();
    const textContent = length ? `Sign off ${length} ${length === 1 ? "item" : "items"}` : "Sign off";
    Object.assign(byId("sign"), { disabled: !length, textContent });
  };
  const about = ({ dataset }: HTMLElement): string => `${dataset.rule} ${dataset.subject}`;
  list.replaceChildren(byId<HTMLTemplateElement>("review-items").content.cloneNode(true));
  for (const item of list.querySelectorAll("li")) {
    // A tick is for the design as it was then, while a note still serves after a change.
    for (const input of item.querySelectorAll("input"))
      keepDraft(design, `${about(item)}\n${input.name || fingerprint}`, input);
  }
  // Only the button and the name's box sign.
  list.onkeydown = (event) => {
    if (event.key === "Enter") event.preventDefault();
  };
  list.onchange = count;
  count();
  ask("signoffs", edit, (form) =>
    ticked().map((item) => {
      forgetDrafts(design, about(item));
      return {
        rule: item.dataset.rule,
        subject: item.dataset.subject || undefined,
        who: answerIn(form, "who"),
        date: today(),
        note: answerIn(item, "note"),
        fingerprint,
      };
    }),
  );
}
