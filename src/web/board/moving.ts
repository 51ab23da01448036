import type { HandleMove, Scene } from "../../layout/types.js";
import type { Point } from "../../mechanics/plane.js";
import type { Handle } from "./handles.js";
import type { Viewport } from "./viewport.js";

/** Turns a drag, or a run of arrow keys, into moves. Each move of a run starts from the design as the run found it. */

export interface MoveHost {
  view: Viewport;
  scene(): Scene | undefined;
  /** `run` is the same object for every move of one drag. */
  move(move: HandleMove, run: object): void;
  cancel(run: object): void;
  /** A drag starts or ends. */
  holding(held: boolean): void;
}

/** In pixels: a press that moves less is a click, and a drag that strays less from level or plumb stays so. */
const DEAD_ZONE = 5;
const BELT_REACH = 7;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

/** Calls `onMove` with the pointer's way from where it was pressed, until it is let go. */
export function followPointer(
  press: PointerEvent,
  target: Element,
  onMove: (way: Point, event: PointerEvent) => void,
  onEnd: (cancelled: boolean) => void = () => {},
): void {
  const listening = new AbortController();
  const { signal } = listening;
  const end = (cancelled: boolean): void => {
    listening.abort();
    onEnd(cancelled);
  };
  const listen = (type: "pointermove" | "pointerup" | "pointercancel", act: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && act(event), { signal });
  target.setPointerCapture(press.pointerId);
  listen("pointermove", (event) =>
    onMove({ x: event.clientX - press.clientX, y: event.clientY - press.clientY }, event),
  );
  listen("pointerup", () => end(false));
  listen("pointercancel", () => end(true));
  addEventListener("keydown", ({ key }) => key === "Escape" && end(true), { signal });
}

export class Mover {
  private keyRun: { handle: Handle; to: Point } | undefined;

  constructor(private readonly host: MoveHost) {}

  drag(press: PointerEvent, button: HTMLElement, { grip, ...handle }: Handle): void {
    const { view } = this.host;
    const run = {};
    let started = false;
    const onMove = (way: Point, { altKey }: PointerEvent): void => {
      const scene = this.host.scene();
      if (!scene || (!started && Math.hypot(way.x, way.y) < DEAD_ZONE)) return;
      if (!started) this.host.holding(true);
      started = true;
      const along = (pixels: number): number => (altKey || Math.abs(pixels) > DEAD_ZONE ? pixels / view.scale : 0);
      const to = { x: grip.x + along(way.x), y: grip.y - along(way.y) };
      const grid = view.step("snap", scene) / (altKey ? 10 : 1);
      this.host.move({ kind: "move", ...handle, to, grid, reach: altKey ? 0 : BELT_REACH / view.scale }, run);
    };
    this.endKeyRun();
    followPointer(press, button, onMove, (cancelled) => {
      if (cancelled) this.host.cancel(run);
      if (started) this.host.holding(false);
    });
  }

  /** Whether the key was an arrow. */
  nudge({ key, shiftKey }: KeyboardEvent, handle: Handle): boolean {
    const way = ARROWS[key];
    const scene = this.host.scene();
    if (!way || !scene) return false;
    this.keyRun ??= { handle, to: handle.grip };
    const run = this.keyRun;
    const grid = this.host.view.step("snap", scene);
    const step = grid * (shiftKey ? 10 : 1);
    run.to = { x: run.to.x + way.x * step, y: run.to.y + way.y * step };
    this.host.move({ kind: "move", handle: handle.handle, index: handle.index, to: run.to, grid, reach: 0 }, run);
    return true;
  }

  endKeyRun(): void {
    this.keyRun = undefined;
  }
}
