import { byId, element } from "./dom.js";
import type { Spec, Workspace } from "./workspace.js";

/** The open specs with their verdicts; hidden while there is only one. */
export function showTabs(workspace: Workspace, onChange: () => void): void {
  const tab = (spec: Spec, index: number): HTMLElement => {
    const name = spec.name || `Spec ${index + 1}`;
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
        { type: "button", id: `tab-${index}`, ariaPressed: String(spec === workspace.current), onclick: choose },
        `${name} `,
        verdict,
      ),
      element("button", { type: "button", ariaLabel: `Close ${name}`, onclick: close }, "×"),
    );
  };
  const focused = document.activeElement?.id;
  const several = workspace.specs.length > 1;
  byId("tabs").replaceChildren(...(several ? workspace.specs.map(tab) : []));
  byId("download-all").hidden = !several;
  if (focused?.startsWith("tab-")) byId(focused)?.focus();
}
