import type { Design } from "../../form/plan.js";
import { type Path, valueAt } from "../../input/paths.js";
import { InvalidInput } from "../../input/problem.js";
import { BELT_TYPES, designFields, type Field } from "../../input/schema/fields.js";
import type { Preview } from "../../page/types.js";
import { isBrief, parsed, withField } from "../design-text.js";
import { byId } from "../dom.js";
import { formUnitsOf } from "../form/quantities.js";
import { MODEL } from "../model.js";
import { watchedSearch } from "../progress.js";
import { ask } from "../worker-client.js";
import type { OpenDesign, Workspace } from "../workspace.js";
import { say } from "./notes.js";

const TAKE_UP = ["layout", "takeUp"];
const OTHER_SHAPE =
  "This cannot be changed here, because the text is written differently at that place. Edit the text.";

/** The design that is being edited: what its text says, and the ways to change that text. */
export class CurrentDesign {
  /** The text, parsed; nothing while it cannot be. */
  values: Design | undefined;
  units = formUnitsOf({}, undefined);

  /** `onEdit` is told the id of the control in which the change was typed, if there is one. */
  constructor(
    private readonly workspace: Workspace,
    private readonly onEdit: (typedIn?: string) => void,
  ) {}

  get fields(): Field {
    const stated = BELT_TYPES.find((type) => type === valueAt(this.values, ["belt", "type"]));
    return designFields(stated ?? MODEL.usualBelt);
  }

  get isBrief(): boolean {
    return isBrief(this.workspace.current);
  }

  get wantsTensioner(): boolean {
    return this.isBrief && valueAt(this.values, TAKE_UP) === "idler";
  }

  read(): void {
    const { current } = this.workspace;
    this.values = parsed(current);
    this.units = formUnitsOf(this.values ?? {}, current.settings.units);
  }

  /** Checks the design, or sizes the brief. */
  examine = (outdated: AbortSignal): Promise<Preview> => {
    const { current } = this.workspace;
    if (!this.isBrief) return ask("preview", current);
    // Sizing finds two pulleys. It is told of a slot in place of an idler, which is added once a drive is chosen.
    const brief = this.wantsTensioner ? { ...current, text: withField(current, TAKE_UP, "slot") } : current;
    return ask("size", { brief, asksMore: !current.skipsQuestions }, watchedSearch(byId("progress"), outdated));
  };

  /** Changes with the same `run` are one step to undo. */
  store(text: string, run?: unknown): void {
    const { current, history } = this.workspace;
    if (text !== current.text) history.record(current.text, run);
    Object.assign(current, { text, pristine: false });
  }

  edit = (change: (design: OpenDesign) => string, typedIn?: string): void => {
    try {
      this.store(change(this.workspace.current), typedIn);
    } catch (error) {
      say("note", error instanceof InvalidInput ? error.message : OTHER_SHAPE);
      return;
    }
    this.onEdit(typedIn);
  };

  set = (changes: [Path, unknown][], typedIn?: string): void => {
    this.edit(
      (design) => changes.reduce((text, change) => withField({ ...design, text }, ...change), design.text),
      typedIn,
    );
  };

  replaceText(text: string): void {
    // Pasted text may be of another syntax than the file that it replaces.
    const { current } = this.workspace;
    if (/^\s*[\w#-]/.test(text)) current.name = current.name.replace(/\.jsonc?$/i, ".yaml");
    this.edit(() => (current.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text), "design-text");
  }

  step(way: "undo" | "redo"): void {
    const { current, history } = this.workspace;
    current.text = history.step(way, current.text) ?? current.text;
    this.onEdit();
  }
}
