import { byId, keepingPlace } from "./dom.js";
import type { Preview } from "./protocol.js";
import { bodyWith, post, Refused } from "./requests.js";
import type { Spec } from "./workspace.js";

/** A search for drives takes far longer than a check, so it waits longer for the typing to end. */
const TYPING_PAUSE = { preview: 150, sizes: 500 };
const RETRY_PAUSE = 2_000;

export type Route = keyof typeof TYPING_PAUSE;

export interface ResultsEvents {
  shown(preview: Preview): void;
  /** An empty message means that all is well again. */
  trouble(message: string): void;
}

const countsOf = ({ candidates, questions = [] }: Partial<Preview> = {}): string =>
  questions.length ? `${questions.length} to answer` : `${candidates?.texts.length} found`;

/** Keeps the verdict and the findings up to date with a spec. */
export class Results {
  private readonly bench = byId("bench");
  private asking = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiting: ((preview: Preview) => void) | undefined;
  /** Of the text as it is now; nothing while an answer is awaited. */
  preview: Preview | undefined;

  constructor(private readonly events: ResultsEvents) {}

  /** Until the answer comes, what is on show is marked as out of date, so an old pass is never taken for a new one. */
  outdate(): void {
    this.asking.abort();
    this.asking = new AbortController();
    clearTimeout(this.timer);
    this.preview = undefined;
    this.bench.dataset.state = "checking";
    byId("outcome").ariaBusy = "true";
  }

  /** Acts on the result of the text as it is now, as soon as there is one. */
  whenCurrent(act: (preview: Preview) => void): void {
    if (this.preview) act(this.preview);
    else this.waiting = act;
  }

  refresh(spec: Spec, route: Route, pause = TYPING_PAUSE[route]): void {
    this.outdate();
    this.timer = setTimeout(() => void this.fetch(spec, route), pause);
  }

  /** With no preview, for a spec that is not checked. */
  fill(preview?: Preview, without = "not checked"): void {
    if (!preview) this.waiting = undefined;
    const { verdict, headline = "", html = "", candidates } = preview ?? {};
    byId("verdict-card").className = `verdict-card ${verdict ?? ""}`;
    byId("verdict").textContent = verdict ?? (candidates ? "sizing" : without);
    Object.assign(byId("tab-verdict"), {
      textContent: verdict ?? (candidates ? countsOf(preview) : ""),
      className: `badge ${verdict ?? ""}`,
    });
    for (const offer of document.querySelectorAll<HTMLButtonElement>(".needs-drawing"))
      offer.disabled = !preview?.drawable;
    // The server's templates have escaped every word of the user's in these.
    byId("headline").innerHTML = headline;
    for (const [id, content] of Object.entries({ results: html, candidates: candidates?.html ?? "" })) {
      keepingPlace(byId(id), () => {
        byId(id).innerHTML = content;
      });
    }
  }

  accept(preview: Preview): void {
    this.outdate();
    this.preview = preview;
    this.fill(preview);
    this.bench.dataset.state = preview.verdict ?? "sized";
    byId("outcome").ariaBusy = "false";
    this.events.trouble("");
    this.events.shown(preview);
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.(preview);
  }

  private async fetch(spec: Spec, route: Route): Promise<void> {
    const { signal } = this.asking;
    try {
      const [preview] = (await (await post(route, bodyWith([spec]), signal)).json()) as [Preview];
      if (!signal.aborted) this.accept(preview);
    } catch (error) {
      if (signal.aborted) return;
      this.fill();
      // The same search would only take as long again.
      if (route === "sizes" && (error as Error).name === "TimeoutError")
        return this.events.trouble("The search took too long. Narrow it, with a section or with limits on the room.");
      this.events.trouble(
        error instanceof Refused
          ? error.message
          : "The server cannot be reached, so this spec is not checked. Your text is kept; trying again.",
      );
      if (!(error instanceof Refused)) this.refresh(spec, route, RETRY_PAUSE);
    }
  }
}
