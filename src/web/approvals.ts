import { appendEntry } from "../spec/edit/edit.js";
import { byId } from "./dom.js";
import type { Editor } from "./editor.js";
import { syntaxIn } from "./spec-text.js";

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Asks for a waiver or a sign-off of one finding, and writes it into the spec. */
export function askForApproval(
  list: "waivers" | "signoffs",
  { rule, subject }: DOMStringMap,
  fingerprint: string | undefined,
  editor: Editor,
): void {
  const dialog = byId<HTMLDialogElement>(`${list}-dialog`);
  const form = dialog.querySelector("form") as HTMLFormElement;
  (dialog.querySelector("code") as HTMLElement).textContent = subject ? `${rule} (${subject})` : (rule ?? "");
  // A reviewer's name serves for their next answer too; their words do not.
  for (const words of form.querySelectorAll("textarea")) words.value = "";
  form.onsubmit = ({ submitter }) => {
    if (submitter?.hasAttribute("formnovalidate")) return;
    const answers = Object.fromEntries(
      Array.from(new FormData(form), ([key, value]) => [key, String(value).trim() || undefined]),
    );
    const entry = {
      rule,
      subject: subject || undefined,
      ...answers,
      ...(list === "signoffs" && { date: today(), fingerprint }),
    };
    editor.edit((spec) => appendEntry(spec.text, syntaxIn(spec), list, entry));
  };
  dialog.showModal();
}
