import type { Design } from "../../form/plan.js";
import { parsePath, valueAt, withValue } from "../../input/paths.js";
import { replacedSizes, settledPlaceholders } from "../../input/placeholders.js";
import { InvalidInput } from "../../input/problem.js";
import { BELT_TYPES, type BeltType, designFields, type Field } from "../../input/schema/fields.js";
import type { Preview } from "../../page/types.js";
import { jsonText } from "../../report/templating/escape.js";
import { holdsTable, isBrief, nameFor, parsed, withField } from "../design-text.js";
import { byId } from "../dom.js";
import { formUnitsOf } from "../form/quantities.js";
import { MODEL } from "../model.js";
import { watchedSearch } from "../progress.js";
import { ask } from "../worker-client.js";
import type { OpenDesign, Workspace } from "../workspace.js";
import { say } from "./notes.js";
import { type Change, renamedApprovals } from "./renaming.js";

const OTHER_SHAPE =
  "This cannot be changed here, because the text is written differently at that place. Edit the text.";

/** The design that is being edited: what its text says, and the ways to change that text. */
export class CurrentDesign {
  /** The text, parsed; nothing while it cannot be. For a table, its defaults. */
  values: Design | undefined;
  /** By design, the type that its last check found. The form needs it where only the belt's name tells it. */
  readonly foundTypes = new WeakMap<OpenDesign, BeltType>();
  units = formUnitsOf({}, undefined);

  /** `onEdit` is told the id of the control in which the change was typed, if there is one. */
  constructor(
    private readonly workspace: Workspace,
    private readonly onEdit: (typedIn?: string) => void,
  ) {}

  get fields(): Field {
    const stated = BELT_TYPES.find((type) => type === valueAt(this.values, ["belt", "type"]));
    return designFields(this.isTable ? undefined : (stated ?? MODEL.usualBelt));
  }

  get isBrief(): boolean {
    return isBrief(this.workspace.current);
  }

  get isTable(): boolean {
    return holdsTable(this.workspace.current);
  }

  private get defaults(): { name: string; text: string } {
    return { name: "", text: this.workspace.current.defaults || "{}" };
  }

  read(): void {
    const { current } = this.workspace;
    const values = parsed(this.isTable ? this.defaults : current);
    const lacksType = !this.isTable && values?.belt && valueAt(values, ["belt", "type"]) === undefined;
    this.values = lacksType ? withValue(values, ["belt", "type"], this.foundTypes.get(current)) : values;
    this.units = formUnitsOf(this.values ?? {}, current.settings.units);
  }

  /** Checks the design, or sizes the brief. */
  examine = (outdated: AbortSignal): Promise<Preview> => {
    const { current } = this.workspace;
    if (!this.isBrief)
      return ask("preview", this.workspace.toCheck(current), this.isTable ? { signal: outdated } : undefined);
    return ask(
      "size",
      { brief: current, asksMore: !current.skipsQuestions },
      watchedSearch(byId("progress"), outdated),
    );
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

  /** An answer for all the rows of a table. Pulleys match by position, so the second needs a first before it. */
  private setDefaults(changes: Change[]): void {
    let values: object = this.values ?? {};
    for (const [path, value] of changes) {
      const lacksPulleys = path[0] === "pulleys" && !valueAt(values, ["pulleys"]);
      values = withValue(lacksPulleys ? { ...values, pulleys: [{}, {}] } : values, path, value);
    }
    Object.assign(this.workspace.current, { defaults: jsonText(values), pristine: false });
    this.onEdit();
  }

  set = (changes: Change[], typedIn?: string): void =>
    this.isTable ? this.setDefaults(changes) : this.setFields(changes, typedIn);

  private setFields(changes: Change[], typedIn?: string): void {
    this.edit((design) => {
      const withAll = (start: string, all: Change[]): string =>
        all.reduce((text, change) => withField({ ...design, text }, ...change), start);
      const renamed = changes.flatMap((change) => renamedApprovals(this.values ?? {}, change));
      const replaced = changes.flatMap(([path, value]) =>
        value === undefined ? [] : replacedSizes(this.values, path),
      );
      const text = withAll(design.text, [...changes, ...renamed, ...replaced.map((path): Change => [path, undefined])]);
      const settled = settledPlaceholders(parsed({ ...design, text }), this.fields);
      return withAll(
        text,
        settled.map((field) => [parsePath(field), undefined]),
      );
    }, typedIn);
  }

  /** `continues` says that this goes on with the last word that was typed. */
  replaceText(typed: string, continues: boolean): void {
    const { current, history } = this.workspace;
    if (!continues) history.endTyping();
    const text = current.text.includes("\r\n") ? typed.replaceAll("\n", "\r\n") : typed;
    current.name = nameFor({ ...current, text });
    this.edit(() => text, "design-text");
  }

  step(way: "undo" | "redo"): void {
    const { current, history } = this.workspace;
    this.goBackTo(history.step(way, current.text));
  }

  /** Takes back the changes of a run as if they had never been made. */
  cancel(run: object): void {
    this.goBackTo(this.workspace.history.cancel(run));
  }

  private goBackTo(text = this.workspace.current.text): void {
    const { current } = this.workspace;
    Object.assign(current, { text, name: nameFor({ ...current, text }) });
    this.onEdit();
  }
}
