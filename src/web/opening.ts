import { labelOf, valueLabel } from "../form/labels.js";
import { DEFAULTS_NAME } from "../input/kinds.js";
import { mostBytesOf } from "../input/limits.js";
import type { BeltType } from "../input/schema/fields.js";
import type { UnitSystem } from "../input/units/units.js";
import { type Starter, starterDesign } from "../page/starters.js";
import type { DesignText } from "../page/types.js";
import { jsonText } from "../report/templating/escape.js";
import { holdsMachine, holdsTable, titleOf } from "./design-text.js";
import { byId } from "./dom.js";
import { say } from "./editor/notes.js";
import { type Pane, showPane } from "./editor/text-box.js";
import { MODEL } from "./model.js";
import { settingsFrom } from "./settings.js";
import { designInLink } from "./share.js";
import { ask } from "./worker-client.js";
import type { NewDesign, OpenDesign, Workspace } from "./workspace.js";

/** The ways in which a design comes into the page. Only a design made from another takes over its settings. */
export class Opener {
  constructor(
    private readonly workspace: Workspace,
    private readonly onOpened: () => void,
  ) {}

  private open(designs: NewDesign[], pane: Pane): void {
    say("upload-errors");
    this.workspace.open(designs);
    showPane(pane);
    this.onOpened();
  }

  /** The design's text, under a name that no other open design has. */
  private named(design: object, wanted: string): string {
    const { designs, current } = this.workspace;
    const taken = new Set(designs.filter((other) => other !== current || !other.pristine).map(titleOf));
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) name = `${wanted} ${number}`;
    return jsonText(Object.assign({ schemaVersion: 1, name }, design, { name }));
  }

  starter(starter: Starter, units: UnitSystem): void {
    const design = starterDesign(starter, units);
    const text = this.named(design, design.name);
    this.open([{ text, settings: settingsFrom({ units }), pristine: true, brief: !design.pulleys }], "form");
    // An axis or a conveyor starts at its own group, which is the only fold that is open.
    const first = (within: string) => byId("guided").querySelector<HTMLElement>(`${within} .field:not([hidden]) input`);
    focusOn(first(".section[open] .group[open]") ?? first(".section[open]"));
  }

  example(id: string): void {
    this.open([{ text: MODEL.examples[id] ?? "", pristine: true }], "form");
  }

  blank(): void {
    this.open([{ text: "", pristine: true }], "text");
    focusOn(byId("design-text"));
  }

  /** One of the drives that meet the open brief. */
  sized(design: { name?: string }): void {
    const { settings } = this.workspace.current;
    const wanted = design.name?.replace(/^Sizing\b.*/, "") || "Sized drive";
    this.open([{ text: this.named(design, wanted), settings }], "result");
  }

  /** One of the drives of the open table. It is a copy, so a change to it does not change the table. */
  row(design: { name?: string }, row: string): void {
    const { settings } = this.workspace.current;
    this.open([{ text: this.named(design, design.name ?? `Row ${row}`), settings }], "result");
  }

  /** It opens beside the old design, which keeps its belt, its waivers and its comments. */
  async withBeltType(old: OpenDesign, type: BeltType): Promise<void> {
    const { design, dropped } = await ask("changeBeltType", { design: old, type });
    const stem = old.pristine
      ? starterDesign(type, "metric").name
      : `${titleOf(old)}, ${valueLabel("belt.type", type)}`;
    this.open([{ text: this.named(design, stem), settings: old.settings }], "form");
    const names = new Set(dropped.map((field) => labelOf(field)?.name ?? field));
    const lost = names.size ? ` These do not apply to it, and were left out: ${[...names].join(", ")}.` : "";
    say("note", `This is the same machine with a ${valueLabel("belt.type", type)}. Choose the belt's size.${lost}`);
  }

  async files(files: File[]): Promise<void> {
    const designs: { name: string; text: string }[] = [];
    const remarks: string[] = [];
    for (const file of files) {
      try {
        // One byte past the limit is enough for the refusal.
        const bytes = new Uint8Array(await file.slice(0, mostBytesOf(file.name) + 1).arrayBuffer());
        const { text, assumed } = await ask("decode", { name: file.name, bytes });
        designs.push({ name: file.name, text });
        if (assumed) remarks.push(`${file.name}: ${assumed}`);
      } catch (error) {
        remarks.push(`${file.name}: ${(error as Error).message}`);
      }
    }
    // The first one is shown, and a machine stands for its designs.
    designs.sort((a, b) => Number(holdsMachine(b)) - Number(holdsMachine(a)));
    const [defaults, another] = designs.filter(({ name }) => DEFAULTS_NAME.test(name));
    const fillsTables = defaults && !another && designs.some(holdsTable);
    const opened = designs
      .filter((design) => !fillsTables || design !== defaults)
      .map((design) => (fillsTables && holdsTable(design) ? { ...design, defaults: defaults.text } : design));
    if (opened.length) this.open(opened, "result");
    say("upload-errors", remarks.join("\n"));
  }

  /** Goes to the design if it is open already, as it is. */
  given(design: DesignText): void {
    const asText = ({ text, settings }: DesignText): string => JSON.stringify(settings) + text.replaceAll("\r\n", "\n");
    const same = this.workspace.designs.find((each) => asText(each) === asText(design));
    if (same) this.workspace.select(same);
    if (same) this.onOpened();
    else this.open([design], "result");
  }

  /** Opens a shared design that the address holds, and takes it out of the address, so that a reload keeps later edits. */
  async link(): Promise<void> {
    try {
      const design = await designInLink(location.hash);
      if (!design) return;
      history.replaceState(null, "", location.href.replace(/#.*/, ""));
      this.given(design);
    } catch (error) {
      say("upload-errors", `The shared design was not opened. ${(error as Error).message}`);
    }
  }
}

/** On a phone, the keyboard would cover the drawing. */
function focusOn(control: HTMLElement | null): void {
  if (!matchMedia("(pointer: coarse)").matches) control?.focus({ preventScroll: true });
}
