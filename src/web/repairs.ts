import { withChanges } from "../input/edit/edit.js";
import type { RepairLimits } from "../search/types.js";
import { syntaxIn } from "./design-text.js";
import { byId } from "./dom.js";
import type { Editor } from "./editor/editor.js";
import { isBareNumber } from "./form/quantities.js";
import { relabel } from "./form/relabel.js";
import { watchedSearch } from "./progress.js";
import { ask } from "./worker-client.js";
import type { OpenDesign } from "./workspace.js";

/** A number alone takes the unit that its box showed. */
const lengthIn = ({ value, placeholder }: HTMLInputElement): string =>
  isBareNumber(value) ? `${value.trim()} ${placeholder}` : value.trim();

function limitsOnShow(): RepairLimits {
  const inputs = [...byId("repair-limits").querySelectorAll("input")];
  const bounds = inputs.filter(({ name, value }) => name !== "lock" && value.trim());
  return {
    ...Object.fromEntries(bounds.map((input) => [input.name, lengthIn(input)])),
    lock: inputs.flatMap(({ checked, value }) => (checked ? value : [])),
  };
}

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
    panel.textContent = (error as Error).message;
  } finally {
    start.disabled = false;
  }
}
