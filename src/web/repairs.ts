import { withChanges } from "../spec/edit/edit.js";
import type { Bench } from "./bench.js";
import { byId } from "./dom.js";
import type { Repairs } from "./protocol.js";
import { bodyWith, post } from "./requests.js";
import { syntaxIn } from "./spec-text.js";
import type { Spec } from "./workspace.js";

/** The limits that are filled in, as a query. */
function limits(): URLSearchParams {
  const query = new URLSearchParams();
  for (const { name, value } of document.querySelectorAll<HTMLInputElement>("#repair-limits input")) {
    for (const item of name === "lock" ? value.split(",") : [value]) if (item.trim()) query.append(name, item.trim());
  }
  return query;
}

/** Shows repairs, each with a button that applies it. Any edit replaces the panel, so they cannot outlive their spec. */
export async function showRepairs(spec: Spec, { edit, words }: Bench): Promise<void> {
  const panel = byId("repairs");
  panel.textContent = "Searching…";
  try {
    const { html, suggestions } = (await (await post(`repairs?${limits()}`, bodyWith([spec]))).json()) as Repairs;
    panel.innerHTML = html;
    words.reword(panel);
    panel.querySelectorAll("button").forEach((button, index) => {
      button.onclick = () =>
        edit((current) => withChanges(current.text, syntaxIn(current), suggestions[index]?.changes ?? []));
    });
  } catch (error) {
    panel.textContent = (error as Error).message;
  }
}
