import type { Profile } from "../generated/result.js";
import { byId } from "./dom.js";
import { ask } from "./worker-client.js";

/** Shows one rule or the list of them in a dialog. `search` is the query of the server's page of rules. */
export async function showRules(search: URLSearchParams, profile: Profile): Promise<void> {
  const [dialog, content] = [byId<HTMLDialogElement>("rules-dialog"), byId("rules-content")];
  content.innerHTML = await ask("rules", { query: Object.fromEntries(search), profile });
  const form = content.querySelector("form");
  form?.addEventListener("submit", (event) => {
    event.preventDefault();
    void showRules(new URLSearchParams([...new FormData(form)] as string[][]), profile);
  });
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
  (form?.querySelector("input") ?? content).focus();
}
