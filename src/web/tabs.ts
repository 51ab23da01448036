import { byId, element } from "./dom.js";
import { isBrief, parsed, titleOf } from "./spec-text.js";
import type { Spec, Workspace } from "./workspace.js";

/** The open specs, with their verdicts. */
export function showTabs(workspace: Workspace, onChange: () => void): void {
  const tab = (spec: Spec, index: number): HTMLElement => {
    const name = titleOf(spec);
    const choose = (): void => {
      workspace.select(spec);
      onChange();
      byId(`tab-${index}`).focus();
    };
    const close = (): void => {
      if (!spec.pristine && !confirm(`Close ${name}? Changes that you have not downloaded are lost.`)) return;
      workspace.close(spec);
      onChange();
    };
    const verdict = spec.verdict && element("span", { className: `badge ${spec.verdict}` }, spec.verdict);
    return element(
      "li",
      {},
      element(
        "button",
        {
          type: "button",
          id: `tab-${index}`,
          ariaPressed: String(spec === workspace.current && !byId("bench").hidden),
          onclick: choose,
        },
        element("span", {}, name),
        verdict,
      ),
      element("button", { type: "button", ariaLabel: `Close ${name}`, onclick: close }, "×"),
    );
  };
  const focused = document.activeElement?.id;
  byId("tabs").replaceChildren(...workspace.specs.map(tab));
  byId("download-all").hidden = workspace.specs.filter((spec) => !isBrief(spec, parsed(spec))).length < 2;
  const open = byId("tabs").querySelector<HTMLElement>('li:has([aria-pressed="true"])');
  if (open) byId("tabs").scrollLeft = open.offsetLeft + (open.offsetWidth - byId("tabs").clientWidth) / 2;
  if (focused?.startsWith("tab-")) byId(focused)?.focus();
}
