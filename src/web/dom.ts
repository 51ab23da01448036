type Child = Node | string | false | undefined;

/** Text is added as text, never parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children.filter((child) => child !== false && child !== undefined));
  return created;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Opens whatever hides an element, and puts the focus on it. */
export function reveal(target: HTMLElement): void {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
    fold.open = true;
  target.scrollIntoView({ block: "center" });
  target.focus({ preventScroll: true });
}

/** Replaces a container's content, keeping its open folds open and the focus where it was. */
export function keepingPlace(container: HTMLElement, replace: () => void): void {
  const open = Array.from(container.querySelectorAll("details[open][id]"), ({ id }) => id);
  const focused = container.contains(document.activeElement) ? document.activeElement?.id : undefined;
  replace();
  for (const id of open) byId(id)?.setAttribute("open", "");
  if (focused) byId(focused)?.focus({ preventScroll: true });
}
