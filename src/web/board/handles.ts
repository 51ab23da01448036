import type { HandleMove, Scene } from "../../layout/types.js";
import { distance, heading, moved, type Point, pointAlong } from "../../mechanics/plane.js";
import { element } from "../dom.js";
import type { Viewport } from "./viewport.js";

/** Real buttons lie over the picture, so that a pointer, a finger, a keyboard and a screen reader all find them. */

export interface Handle extends Pick<HandleMove, "handle" | "index"> {
  /** The point of the design that dragging it moves. */
  grip: Point;
}

interface Spot {
  key: string;
  label: string;
  at: Point;
  /** In pixels, for one that is as large as what it stands for. */
  size?: number;
  handle?: Handle;
}

const LEAST_SIZE = 28;
/** So that the buttons of two spans that run close together stand apart. */
const PAST_MIDDLE = 0.56;
const PAST_SLOT = 14;
/** In pixels. A shorter span gets its button only while that has the focus. */
const SPAN_WITH_ROOM = 60;

function spotsOf(scene: Scene, { scale }: Viewport, selected?: number): Spot[] {
  const spot = (handle: Handle["handle"], index: number, label: string, at: Point, grip = at): Spot => ({
    key: `${handle}:${index}`,
    label,
    at,
    handle: { handle, index, grip },
  });
  // Its button stands just past the end, clear of a shaft that is there.
  const past = (end: Point, other: Point): Point => moved(end, heading(other, end), PAST_SLOT / scale);
  const pulleys = scene.pulleys.flatMap((pulley, index) => {
    const { id, figures, place, slot, pivot, grip, radius } = pulley;
    const shaft = spot("shaft", index, [`Pulley ${id}`, ...figures, place].join(", "), pulley, grip);
    const ends = slot
      ? [
          spot("from", index, `Start of the slot of ${id}`, past(slot.from, slot.to), slot.from),
          spot("to", index, `End of the slot of ${id}`, past(slot.to, slot.from), slot.to),
        ]
      : pivot
        ? [spot("pivot", index, `Pivot of ${id}`, pivot)]
        : [];
    return [{ ...shaft, size: Math.max(LEAST_SIZE, 2 * radius * scale) }, ...(index === selected ? ends : [])];
  });
  const spans = scene.spans.flatMap((span, index) => {
    const label = `Add a pulley on the ${span.kind} span ${span.name}`;
    return span.kind === "broken" ? [] : { key: `span:${index}`, label, at: pointAlong(span, PAST_MIDDLE) };
  });
  return [
    ...pulleys,
    ...scene.clamps.map((clamp, index) => spot("clamp", index, `Clamp ${index + 1}`, clamp)),
    ...spans,
  ];
}

/** Each button lasts as long as what it stands for, and so keeps the focus and a pointer's grip. */
export class Handles {
  private spots = new Map<string, Spot>();
  private readonly buttons = new Map<string, HTMLButtonElement>();

  constructor(private readonly layer: HTMLElement) {}

  at(key: string | undefined): Handle | undefined {
    return this.spots.get(key ?? "")?.handle;
  }

  buttonFor(key: string): HTMLButtonElement | undefined {
    return this.buttons.get(key);
  }

  private create(key: string): HTMLButtonElement {
    const [kind = "", index] = key.split(":");
    const button = element("button", { type: "button", id: `handle:${key}`, className: `handle on-${kind}` });
    if (kind === "span") Object.assign(button.dataset, { span: index });
    else Object.assign(button.dataset, { handle: key });
    if (kind !== "span") button.setAttribute("aria-describedby", "board-keys");
    this.buttons.set(key, button);
    return button;
  }

  show(scene: Scene | undefined, view: Viewport, selected?: number): void {
    this.spots = new Map((scene ? spotsOf(scene, view, selected) : []).map((spot) => [spot.key, spot]));
    for (const [key, button] of this.buttons) {
      if (this.spots.has(key)) continue;
      button.remove();
      this.buttons.delete(key);
    }
    let previous: HTMLElement | undefined;
    for (const { key, label, at, size } of this.spots.values()) {
      const button = this.buttons.get(key) ?? this.create(key);
      if (!button.isConnected) previous ? previous.after(button) : this.layer.prepend(button);
      const { x, y } = view.place(at);
      const span = scene?.spans[Number(button.dataset.span)];
      button.classList.toggle("cramped", Boolean(span && distance(span.from, span.to) * view.scale < SPAN_WITH_ROOM));
      Object.assign(button, { ariaLabel: label, title: span ? label : "" });
      Object.assign(button.style, { left: `${x}px`, top: `${y}px`, width: size ? `${size}px` : "" });
      previous = button;
    }
  }
}
