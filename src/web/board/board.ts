import { sceneAfter } from "../../layout/outline.js";
import type { BeltMark, Gesture, HandleMove, Scene } from "../../layout/types.js";
import { nearestFraction, type Point } from "../../mechanics/plane.js";
import { byId, element } from "../dom.js";
import { askWhatToAdd } from "./add-menu.js";
import { Handles } from "./handles.js";
import { followPointer, Mover } from "./moving.js";
import { pictureOf } from "./picture.js";
import { Viewport } from "./viewport.js";

export interface BoardHost {
  select(index: number): void;
  arrange(gesture: Gesture, run?: object): void;
  cancel(run: object): void;
}

const ZOOM_STEP = 1.3;
const PULLEY_KEYS: Record<string, "longer" | "shorter" | "remove"> = {
  PageUp: "longer",
  PageDown: "shorter",
  Delete: "remove",
};

/** The drawing, as an editor. It shows the last scene that it was given, so it never goes blank. */
export class Board {
  private readonly root = byId("board");
  private readonly view = new Viewport();
  private readonly handles = new Handles(byId("handles"));
  private readonly mover: Mover;
  private scene: Scene | undefined;
  private marks: BeltMark[] = [];
  /** The last move, until the worker has answered it. It is drawn at once. */
  private unanswered: HandleMove | undefined;
  private selected: number | undefined;
  /** While the user holds a handle, or has zoomed or panned, the view stays as it is. */
  private held = false;
  private steered = false;

  constructor(private readonly host: BoardHost) {
    this.mover = new Mover({
      view: this.view,
      scene: () => this.scene,
      move: (move, run) => {
        this.unanswered = move;
        host.arrange(this.unanswered, run);
        this.paint();
      },
      cancel: host.cancel,
      holding: (held) => {
        this.held = held;
        this.root.classList.toggle("holding", held);
        if (held) {
          this.marks = [];
          return;
        }
        // The readings may have taken another line meanwhile.
        if (this.view.height !== this.root.clientHeight) this.refit();
        this.show(this.scene);
      },
    });
    new ResizeObserver(() => this.held || this.refit()).observe(this.root);
    this.root.addEventListener("pointerdown", (event) => this.pressed(event));
    this.root.addEventListener("click", (event) => this.clicked(event));
    this.root.addEventListener("keydown", (event) => this.keyed(event));
    this.root.addEventListener("focusout", () => this.mover.endKeyRun());
    this.root.addEventListener("wheel", (event) => this.wheeled(event), { passive: false });
    byId("zoom-in").onclick = () => this.steer(() => this.view.zoom(ZOOM_STEP));
    byId("zoom-out").onclick = () => this.steer(() => this.view.zoom(1 / ZOOM_STEP));
    byId("zoom-fit").onclick = () => this.refit();
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private pressed(event: PointerEvent): void {
    const { handle: key, span } = (event.target as HTMLElement).dataset;
    const [handle, button] = [this.handles.at(key), this.handles.buttonFor(key ?? "")];
    if (event.button !== 0 || span !== undefined) return;
    if (handle && button) {
      if (handle.handle === "shaft") this.host.select(handle.index);
      this.mover.drag(event, button, handle);
    } else if (event.pointerType !== "touch") {
      let last = { x: 0, y: 0 };
      followPointer(event, this.root, (way) => {
        this.steer(() => this.view.panBy({ x: way.x - last.x, y: way.y - last.y }));
        last = way;
      });
    }
  }

  private clicked(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const handle = this.handles.at(target.dataset.handle);
    if (handle?.handle === "shaft") this.host.select(handle.index);
    const index = Number(target.dataset.span);
    const span = this.scene?.spans[index];
    if (!this.scene || !span) return;
    const onButton = target instanceof HTMLButtonElement;
    const { x, y } = onButton ? target.getBoundingClientRect() : event;
    const along = onButton ? 0.5 : nearestFraction(span, this.view.pointAt(this.pixelOf(event)));
    askWhatToAdd(this.scene, index, along, { x, y }, this.host.arrange);
  }

  private keyed(event: KeyboardEvent): void {
    const handle = this.handles.at((event.target as HTMLElement).dataset.handle);
    if (!handle || event.ctrlKey || event.metaKey || event.altKey) return;
    const kind = handle.handle === "shaft" ? PULLEY_KEYS[event.key] : undefined;
    if (!kind && !this.mover.nudge(event, handle)) return;
    event.preventDefault();
    if (handle.handle === "shaft") this.host.select(handle.index);
    if (!kind) return;
    this.mover.endKeyRun();
    this.host.arrange({ kind, index: handle.index });
  }

  private wheeled(event: WheelEvent): void {
    // Where the page scrolls, the wheel is the page's, but for a pinch.
    if (!event.ctrlKey && document.documentElement.scrollHeight > innerHeight) return;
    event.preventDefault();
    if (!this.held)
      this.steer(() =>
        this.view.zoom(ZOOM_STEP ** -Math.max(-1, Math.min(1, event.deltaY / 100)), this.pixelOf(event)),
      );
  }

  private steer(change: () => void): void {
    this.steered = true;
    change();
    this.paint();
  }

  private refit(): void {
    this.steered = false;
    Object.assign(this.view, { width: this.root.clientWidth || 1, height: this.root.clientHeight || 1 });
    if (this.scene) this.view.fit(this.scene);
    this.paint();
  }

  private paint(): void {
    const { view, selected, unanswered } = this;
    const scene = this.scene && unanswered ? sceneAfter(this.scene, unanswered, this.marks) : this.scene;
    const marks = this.held ? this.marks : [];
    byId("picture").replaceChildren(...(scene ? pictureOf(scene, view, marks, selected) : []));
    this.handles.show(scene, view, selected);
    const grid = scene && Number((view.step("grid", scene) / scene.unit.factor).toPrecision(3));
    byId("grid-size").textContent = scene ? `Grid ${grid} ${scene.unit.symbol}` : "";
  }

  /** A gesture has been answered, and `show` follows. Its marks are drawn only while a shaft is held. */
  answered(marks: BeltMark[], wasLast: boolean): void {
    this.marks = marks;
    if (wasLast) this.unanswered = undefined;
  }

  show(scene: Scene | undefined): void {
    const first = !this.scene;
    this.scene = scene;
    byId("readings").replaceChildren(
      ...(scene?.readings ?? []).map(({ label, text }) =>
        element("div", {}, element("dt", {}, label), element("dd", {}, text)),
      ),
    );
    if (scene && (first || !(this.held || this.steered || this.view.suits(scene)))) this.refit();
    else this.paint();
  }

  /** The design was changed from elsewhere, so the next arrow key starts from there. */
  interrupt(): void {
    this.unanswered = undefined;
    this.mover.endKeyRun();
  }

  select(index: number | undefined): void {
    this.selected = index;
    this.paint();
  }

  focusOn(index: number): void {
    this.handles.buttonFor(`shaft:${index}`)?.focus({ preventScroll: true });
  }
}
