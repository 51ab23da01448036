import type { SearchOptions } from "../search/effort.js";
import { button, element } from "./dom.js";

/** Shows in `place` how far a search has come, with a button to end it. It also ends at `unwanted`. */
export function watchedSearch(place: HTMLElement, unwanted: AbortSignal): SearchOptions {
  const stop = new AbortController();
  const count = element("span", {}, "Searching…");
  unwanted.addEventListener("abort", () => stop.abort());
  place.replaceChildren(
    element(
      "span",
      { className: "searching" },
      element("progress", { ariaLabel: "Searching" }),
      count,
      button("Cancel the search", () => stop.abort()),
    ),
  );
  return {
    signal: stop.signal,
    onProgress(tried) {
      count.textContent = `Searching… ${tried} designs tried`;
    },
  };
}
