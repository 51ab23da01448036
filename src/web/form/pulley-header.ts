import type { Design } from "../../form/plan.js";
import { valueAt } from "../../input/paths.js";
import type { Gesture } from "../../layout/types.js";
import { button, element } from "../dom.js";

export interface PulleyActions {
  select(index: number): void;
  arrange(gesture: Gesture): void;
  removeSlot(index: number): void;
  swapWithNext(index: number): void;
}

/** The pulleys to choose from, and what can be done with the chosen one. */
export function pulleyHeader(design: Design, selected: number, actions: PulleyActions): HTMLElement[] {
  const pulleys: unknown[] = Array.isArray(design.pulleys) ? design.pulleys : [];
  const has = (pulley: unknown, key: string): boolean => valueAt(pulley, [key]) !== undefined;
  const chips = pulleys.map((_, index) =>
    button("", () => actions.select(index), { id: `pick:${index}`, ariaPressed: String(index === selected) }),
  );
  const tool = (id: string, text: string, offered: boolean, act: () => void, ariaLabel?: string) =>
    offered && button(text, act, { id: `pulley:${id}`, ...(ariaLabel && { ariaLabel, title: ariaLabel }) });
  const noneMoves = !pulleys.some((pulley) => has(pulley, "slot") || has(pulley, "pivot"));
  const several = pulleys.length > 2;
  return [
    element("div", { className: "chips", id: "pulley-chips", role: "group", ariaLabel: "Pulley to show" }, ...chips),
    element(
      "div",
      { className: "tools" },
      tool("slot", "Put it in a slot", noneMoves, () => actions.arrange({ kind: "slot", index: selected })),
      tool("unslot", "Remove its slot", has(pulleys[selected], "slot"), () => actions.removeSlot(selected)),
      tool("earlier", "↑", several && selected > 0, () => actions.swapWithNext(selected - 1), "Earlier along the belt"),
      tool(
        "later",
        "↓",
        several && selected < pulleys.length - 1,
        () => actions.swapWithNext(selected),
        "Later along the belt",
      ),
      tool("remove", "Remove pulley", several, () => actions.arrange({ kind: "remove", index: selected })),
    ),
  ];
}

/** Names change as they are typed, without the form being built again. */
export function nameChips(design: Design | undefined): void {
  document.querySelectorAll("#pulley-chips button").forEach((chip, index) => {
    chip.textContent = String(valueAt(design, ["pulleys", index, "id"]) ?? `pulley ${index + 1}`);
  });
}
