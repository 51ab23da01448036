type Child = Node | string | false | undefined;

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => child !== false && child !== undefined);

/** Text is added as text, never parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...present(children));
  return created;
}

export function shape(
  tag: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): SVGElement {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...present(children));
  return created;
}

export function button(
  text: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", className: "small", onclick, ...properties }, text);
}

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Element as Kind;
}

export function openFoldsAround(target: HTMLElement): void {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
    fold.open = true;
}

/** Opens whatever hides an element, and puts the focus on it. */
export function reveal(target: HTMLElement): void {
  openFoldsAround(target);
  target.scrollIntoView({ block: "center" });
  target.focus({ preventScroll: true });
}

/** Replaces a container's content, keeping its open folds open and the focus where it was. */
export function keepingPlace(container: Element, replace: () => void): void {
  const open = Array.from(container.querySelectorAll("details[open][id]"), ({ id }) => id);
  const focused = container.contains(document.activeElement) ? document.activeElement?.id : undefined;
  replace();
  for (const id of open) byId(id)?.setAttribute("open", "");
  if (focused) byId(focused)?.focus({ preventScroll: true });
}
