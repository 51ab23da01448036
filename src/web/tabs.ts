import { isBrief, titleOf } from "./design-text.js";
import { byId, element } from "./dom.js";
import { ask } from "./worker-client.js";
import type { OpenDesign, Workspace } from "./workspace.js";

/** The open designs, each with its verdict. */
export class Tabs {
  private readonly list = byId("tabs");
  /** The tabs are built again only when this changes. */
  private shape = "";
  private isChecking = false;
  private readonly sizes = new ResizeObserver(() => {
    const { list } = this;
    const pressed = list.querySelector<HTMLElement>('li:has([aria-pressed="true"])');
    if (pressed) list.scrollLeft = pressed.offsetLeft + (pressed.offsetWidth - list.clientWidth) / 2;
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly onChosen: () => void,
  ) {}

  private tab(design: OpenDesign, index: number, isOpen: boolean): HTMLElement {
    const name = titleOf(design);
    const choose = (): void => {
      this.workspace.select(design);
      this.onChosen();
      byId(`tab-${index}`).focus();
    };
    const close = (): void => {
      if (!design.pristine && !confirm(`Close ${name}? Changes that you have not downloaded are lost.`)) return;
      this.workspace.close(design);
      this.onChosen();
    };
    return element(
      "li",
      {},
      element(
        "button",
        { type: "button", id: `tab-${index}`, ariaPressed: String(isOpen), onclick: choose },
        element("span", {}, name),
        element("span", { className: "badge" }),
      ),
      element("button", { type: "button", ariaLabel: `Close ${name}`, onclick: close }, "×"),
    );
  }

  private build(open: OpenDesign | undefined): void {
    const { list } = this;
    const focused = document.activeElement?.id;
    list.replaceChildren(...this.workspace.designs.map((design, index) => this.tab(design, index, design === open)));
    // A tab grows when its verdict comes, which moves those after it.
    this.sizes.disconnect();
    for (const part of [list, ...list.children]) this.sizes.observe(part);
    if (focused?.startsWith("tab-")) byId(focused)?.focus();
  }

  /** The design that the editor shows, and checks itself. */
  private get open(): OpenDesign | undefined {
    return byId("editor").hidden ? undefined : this.workspace.current;
  }

  show(): void {
    const { open } = this;
    const { designs } = this.workspace;
    const shape = JSON.stringify([open?.id, designs.map((design) => [design.id, titleOf(design)])]);
    if (shape !== this.shape) this.build(open);
    this.shape = shape;
    const isWaiting = byId("editor").dataset.state === "checking";
    this.list.querySelectorAll(".badge").forEach((badge, index) => {
      const design = designs[index] as OpenDesign;
      const verdict = design.checked?.verdict ?? "";
      const isStale = !this.workspace.isUpToDate(design) || (design === open && isWaiting);
      if (badge.textContent !== verdict) badge.textContent = verdict;
      badge.className = `badge ${verdict}${isStale ? " stale" : ""}`;
    });
    byId("download-all").hidden = designs.filter((design) => !isBrief(design)).length < 2;
    if (!this.isChecking) void this.checkOthers();
  }

  private async checkOthers(): Promise<void> {
    const design = this.workspace.designs.find(
      (each) => each !== this.open && !this.workspace.isUpToDate(each) && !isBrief(each),
    );
    if (!design) return;
    const of = this.workspace.stateOf(design);
    this.isChecking = true;
    // A fault is reported when the design is opened.
    const result = await ask("check", this.workspace.toCheck(design)).catch(() => undefined);
    this.isChecking = false;
    design.checked = { verdict: result?.verdict, of };
    this.show();
  }
}
