import { byId, keepingPlace } from "./dom.js";
import type { Preview } from "./protocol.js";
import { bodyWith, post, Refused } from "./requests.js";
import type { Spec } from "./workspace.js";

const TYPING_PAUSE = 150;
const RETRY_PAUSE = 2_000;

export interface ResultsEvents {
  shown(spec: Spec, preview: Preview): void;
  /** An empty message means that all is well again. */
  trouble(message: string): void;
}

/** Keeps the verdict, the findings and the drawing up to date with a spec. */
export class Results {
  private readonly panel = byId("results");
  private latest = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Of the text as it is now; nothing while an answer is awaited. */
  preview: Preview | undefined;

  constructor(private readonly events: ResultsEvents) {}

  /** Until the answer comes, what is on show is marked as out of date, so an old pass is never taken for a new one. */
  refresh(spec: Spec, pause = TYPING_PAUSE): void {
    const ticket = ++this.latest;
    this.preview = undefined;
    this.panel.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.fetch(spec, ticket), pause);
  }

  private async fetch(spec: Spec, ticket: number): Promise<void> {
    try {
      const [preview] = (await (await post("preview", bodyWith([spec]))).json()) as [Preview];
      if (ticket !== this.latest) return;
      this.preview = preview;
      // The server's templates have escaped every word of the user's in it.
      keepingPlace(this.panel, () => {
        this.panel.innerHTML = preview.html;
      });
      this.panel.ariaBusy = "false";
      this.events.trouble("");
      this.events.shown(spec, preview);
    } catch (error) {
      if (ticket !== this.latest) return;
      this.panel.replaceChildren();
      this.events.trouble(
        error instanceof Refused
          ? error.message
          : "The server cannot be reached, so this spec is not checked. Your text is kept; trying again.",
      );
      if (!(error instanceof Refused)) this.refresh(spec, RETRY_PAUSE);
    }
  }
}
