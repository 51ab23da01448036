import type { InputError } from "../../generated/result.js";
import { byId, reveal } from "../dom.js";

export type Pane = "form" | "text" | "result";

export function showPane(pane: Pane): void {
  byId("editor").dataset.pane = pane;
  for (const tab of document.querySelectorAll<HTMLElement>("#panes button"))
    tab.ariaPressed = String(tab.dataset.pane === pane);
}

/** The design as it is written. */
export class TextBox {
  private readonly box = byId<HTMLTextAreaElement>("design-text");

  constructor(onInput: (text: string) => void) {
    this.box.addEventListener("input", () => onInput(this.box.value));
  }

  show(text: string): void {
    if (this.box.value !== text.replaceAll("\r\n", "\n")) this.box.value = text;
  }

  showErrors(errors: InputError[]): void {
    byId("text-errors").textContent = errors
      .filter(({ line }) => line)
      .slice(0, 3)
      .map(({ line, message }) => `Line ${line}: ${message}`)
      .join("\n");
  }

  goTo(line: number): void {
    const lines = this.box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
    showPane("text");
    reveal(this.box);
    this.box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.box.scrollTop = (this.box.scrollHeight * (line - 4)) / lines.length;
  }
}
