import { byId } from "./dom.js";
import type { Editor } from "./editor/editor.js";
import { ask } from "./worker-client.js";
import type { OpenDesign } from "./workspace.js";

/** Shows the margins in place of their button. Any edit ends the search, and the next result has the button again. */
export async function showMargins(design: OpenDesign, { results }: Editor): Promise<void> {
  const [panel, signal] = [byId("margins"), results.untilOutdated];
  panel.textContent = "Finding the margins…";
  const html = await ask("margins", design, { signal });
  // The templates have escaped every word of the user's.
  if (!signal.aborted) panel.innerHTML = html;
}

export const marginsAreShown = (): boolean => document.querySelector("#margins .margins") !== null;
