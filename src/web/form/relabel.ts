import { errorInWords, placeInForm, withChoiceLabels, withLabels } from "../../form/labels.js";
import type { Design } from "../../form/plan.js";

/** Puts the form's labels into the parts of a rendered result that ask for them. An error names its field there. */
export function relabel(root: HTMLElement, design: Design | undefined): void {
  for (const part of root.querySelectorAll<HTMLElement>("[data-names-field]"))
    part.textContent = placeInForm(part.dataset.namesField ?? "")?.name ?? part.textContent;
  for (const { dataset, childNodes } of root.querySelectorAll<HTMLElement>("[data-plain-words]")) {
    const path = dataset.plainWords;
    for (const node of childNodes) {
      if (!(node instanceof Text)) continue;
      node.data = path
        ? errorInWords({ path, message: node.data }, design)
        : withLabels(withChoiceLabels(node.data), design);
    }
  }
}
