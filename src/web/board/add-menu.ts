import type { Addition, Scene } from "../../layout/types.js";
import type { Point } from "../../mechanics/plane.js";
import { byId } from "../dom.js";

const EDGE = 8;

/** Asks what to add on a span, beside the place that was clicked. */
export function askWhatToAdd(
  scene: Scene,
  span: number,
  along: number,
  near: Point,
  add: (addition: Addition) => void,
) {
  const dialog = byId<HTMLDialogElement>("add-dialog");
  const inSlot = byId<HTMLInputElement>("add-in-slot");
  const { kind, name } = scene.spans[span] ?? {};
  // Only one shaft's place can be solved from the belt.
  const taken = scene.pulleys.some(({ slot, pivot }) => slot || pivot);
  byId("add-where").textContent = `On the ${kind} span, ${name}`;
  Object.assign(inSlot, { checked: !taken, disabled: taken });
  (inSlot.parentElement as HTMLElement).hidden = taken;
  (dialog.querySelector("form") as HTMLFormElement).onsubmit = ({ submitter }) => {
    const what = (submitter as HTMLButtonElement).value as Addition["what"] | "";
    if (what) add({ kind: "add", what, span, along, inSlot: inSlot.checked && what !== "driven" });
  };
  dialog.showModal();
  const within = (wanted: number, room: number): string => `${Math.max(EDGE, Math.min(wanted, room - EDGE))}px`;
  dialog.style.left = within(near.x - dialog.offsetWidth / 2, innerWidth - dialog.offsetWidth);
  dialog.style.top = within(near.y + 20, innerHeight - dialog.offsetHeight);
}
