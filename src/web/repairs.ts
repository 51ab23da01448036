import { withChanges } from "../input/edit/edit.js";
import { syntaxIn } from "./design-text.js";
import { byId } from "./dom.js";
import type { Editor } from "./editor/editor.js";
import { relabel } from "./form/relabel.js";
import { watchedSearch } from "./progress.js";
import { limitsOnShow, withLimitLabels } from "./repair-limits.js";
import { ask } from "./worker-client.js";
import type { OpenDesign } from "./workspace.js";

/** Shows repairs, each with a button that applies it. Any edit ends the search, and its buttons then do nothing. */
export async function showRepairs(design: OpenDesign, { design: current, results }: Editor): Promise<void> {
  const [panel, start] = [byId("repairs"), byId<HTMLButtonElement>("suggest")];
  const outdated = results.untilOutdated;
  start.disabled = true;
  try {
    const { html, suggestions } = await ask(
      "suggest",
      { design, limits: limitsOnShow() },
      watchedSearch(panel, outdated),
    );
    panel.innerHTML = html;
    relabel(panel, current.values);
    panel.querySelectorAll("button").forEach((button, index) => {
      button.onclick = () => {
        if (!outdated.aborted)
          current.edit(({ text }) => withChanges(text, syntaxIn(design), suggestions[index]?.changes ?? []));
      };
    });
  } catch (error) {
    panel.textContent = withLimitLabels((error as Error).message);
  } finally {
    start.disabled = false;
  }
}
