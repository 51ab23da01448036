import type { Preview } from "../../page/types.js";
import { byId, keepingPlace } from "../dom.js";
import { say } from "./notes.js";

export interface ResultsEvents {
  /** With no preview, the design could not be checked. */
  shown(preview: Preview | undefined): void;
  outdated(): void;
}

const countsOf = ({ candidates, questions }: Preview): string =>
  questions.length ? `${questions.length} to answer` : `${candidates?.designs.length} found`;

/** Keeps the verdict and the findings up to date with a design. */
export class Results {
  private readonly editor = byId("editor");
  private current = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiting: ((preview: Preview) => void) | undefined;
  /** Of the text as it is now; nothing while an answer is awaited. */
  preview: Preview | undefined;

  constructor(private readonly events: ResultsEvents) {}

  /** Aborts when the design or its settings next change. */
  get untilOutdated(): AbortSignal {
    return this.current.signal;
  }

  private forget(): void {
    this.current.abort();
    this.current = new AbortController();
    clearTimeout(this.timer);
    this.preview = undefined;
    byId("progress").replaceChildren();
  }

  /** Until the answer comes, what is on show is marked as out of date, so an old pass is never taken for a new one. */
  outdate(): void {
    this.forget();
    this.editor.dataset.state = "checking";
    byId("outcome").ariaBusy = "true";
    this.events.outdated();
  }

  /** Acts on the result of the text as it is now, as soon as there is one. */
  whenCurrent(act: (preview: Preview) => void): void {
    if (this.preview) act(this.preview);
    else this.waiting = act;
  }

  /** `pause` is in ms. */
  refresh(work: (outdated: AbortSignal) => Promise<Preview>, pause: number): void {
    this.outdate();
    const { signal } = this.current;
    this.timer = setTimeout(async () => {
      try {
        const preview = await work(signal);
        if (!signal.aborted) this.accept(preview);
      } catch (error) {
        if (signal.aborted) return;
        byId("progress").replaceChildren();
        this.clear("not checked");
        say("trouble", (error as Error).message);
        this.events.shown(undefined);
      }
    }, pause);
  }

  clear(word: string): void {
    this.waiting = undefined;
    this.fill({ headline: "", html: "", errors: [], questions: [] }, word);
  }

  private fill(preview: Preview, word: string): void {
    const { verdict = "", headline, html, candidates, cover, passesOnlyUnder } = preview;
    byId("verdict-card").className = `verdict-card ${verdict}`;
    byId("verdict").textContent = word;
    Object.assign(byId("tab-verdict"), {
      textContent: candidates ? countsOf(preview) : verdict,
      className: `badge ${verdict}`,
    });
    for (const offer of byId("download-menu").querySelectorAll<HTMLButtonElement>(".needs-drawing"))
      offer.disabled = !preview.drawable;
    byId("profile-notice").hidden = !passesOnlyUnder;
    byId("profile-name").textContent = passesOnlyUnder ?? "";
    // The templates have escaped every word of the user's in these.
    byId("headline").innerHTML = headline;
    for (const [id, content] of Object.entries({
      results: html,
      candidates: candidates?.html ?? "",
      machine: cover ?? "",
    })) {
      keepingPlace(byId(id), () => {
        byId(id).innerHTML = content;
      });
    }
  }

  accept(preview: Preview): void {
    this.forget();
    this.preview = preview;
    this.fill(preview, preview.verdict ?? "sizing");
    this.editor.dataset.state = preview.verdict ?? "sized";
    byId("outcome").ariaBusy = "false";
    say("trouble");
    this.events.shown(preview);
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.(preview);
  }
}
