import { labelOf, withLabels } from "../../form/labels.js";
import type { Design } from "../../form/plan.js";

/** Puts the form's labels into the parts of a rendered result that ask for them. */
export function relabel(root: HTMLElement, design: Design | undefined): void {
  for (const part of root.querySelectorAll<HTMLElement>("[data-names-field]"))
    part.textContent = labelOf(part.dataset.namesField ?? "")?.name ?? part.textContent;
  const sentences = root.querySelectorAll("[data-plain-words]");
  for (const node of [...sentences].flatMap(({ childNodes }) => [...childNodes]))
    if (node instanceof Text) node.data = withLabels(node.data, design);
}
