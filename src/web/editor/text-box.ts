import type { InputError } from "../../generated/result.js";
import { byId, reveal } from "../dom.js";

export type Pane = "form" | "text" | "result";

export function showPane(pane: Pane): void {
  byId("editor").dataset.pane = pane;
  for (const tab of document.querySelectorAll<HTMLElement>("#panes button"))
    tab.ariaPressed = String(tab.dataset.pane === pane);
}

const BY_LETTER = ["insertText", "insertCompositionText", "deleteContentBackward", "deleteContentForward"];

/** The design as it is written. */
export class TextBox {
  private readonly box = byId<HTMLTextAreaElement>("design-text");

  /** `continues` is false where a new step to undo begins: a new word, another kind of edit, or another place. */
  constructor(onInput: (text: string, continues: boolean) => void) {
    const { box } = this;
    let last = { inputType: "", caret: -1, endsWord: true };
    let isInPlace = false;
    box.addEventListener("beforeinput", () => {
      isInPlace = box.selectionStart === last.caret && box.selectionEnd === last.caret;
    });
    box.addEventListener("input", (event) => {
      const { inputType, data } = event as InputEvent;
      const continues = isInPlace && inputType === last.inputType && !last.endsWord;
      const endsWord = !BY_LETTER.includes(inputType) || /\s/.test(data ?? "");
      last = { inputType, caret: box.selectionStart, endsWord };
      onInput(box.value, continues);
    });
  }

  show(text: string): void {
    if (this.box.value !== text.replaceAll("\r\n", "\n")) this.box.value = text;
  }

  showErrors(errors: InputError[]): void {
    byId("text-errors").textContent = errors
      .filter(({ line, file }) => line && !file)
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
