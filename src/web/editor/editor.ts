import { withLabels } from "../../form/labels.js";
import { swapWithNext } from "../../input/edit/edit.js";
import { type Path, parsePath, valueAt } from "../../input/paths.js";
import { BELT_TYPES, type BeltType } from "../../input/schema/fields.js";
import type { Gesture } from "../../layout/types.js";
import type { Arranged, Preview } from "../../page/types.js";
import { Board } from "../board/board.js";
import { holdsMachine, syntaxIn } from "../design-text.js";
import { byId } from "../dom.js";
import { Form } from "../form/form.js";
import { nameChips, pulleyHeader } from "../form/pulley-header.js";
import { Questions } from "../form/questions.js";
import { relabel } from "../form/relabel.js";
import { showLimits } from "../repair-limits.js";
import { showSettings } from "../settings.js";
import type { Workspace } from "../workspace.js";
import { Arranger } from "./arranger.js";
import { CurrentDesign } from "./current-design.js";
import { say } from "./notes.js";
import { Results } from "./results.js";
import { showPane, TextBox } from "./text-box.js";

export interface EditorEvents {
  /** The text, the settings or the state of the verdict is new. */
  changed(): void;
  /** It rejects while the design is invalid. */
  changeBeltType(type: BeltType): Promise<void>;
}

/** In ms. A search for drives takes far longer than a check, so it waits longer for the typing to end. */
const TYPING_PAUSE = { design: 150, brief: 500 };

/** Keeps the drawing, the form, the text and the result in step with the open design. */
export class Editor {
  readonly results: Results;
  readonly design: CurrentDesign;
  private readonly form: Form;
  private readonly questions: Questions;
  private readonly board: Board;
  private readonly arranger: Arranger;
  private readonly textBox = new TextBox((text, continues) => this.design.replaceText(text, continues));
  /** The pulley whose fields the form shows. */
  private selected = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly events: EditorEvents,
  ) {
    this.design = new CurrentDesign(workspace, (typedIn) => this.restart(typedIn));
    const context = {
      design: () => this.design.values ?? {},
      fields: () => this.design.fields,
      units: () => this.design.units,
      set: this.set,
    };
    this.form = new Form({
      ...context,
      selected: () => this.selected,
      drawClamps: () => this.arrange({ kind: "clamp" }),
      pulleyHeader: () =>
        pulleyHeader(context.design(), this.selected, {
          select: this.select,
          arrange: this.arrange,
          removeSlot: (index) => this.set([[["pulleys", index, "slot"], undefined]]),
          swapWithNext: (index) => this.swapWithNext(index),
        }),
    });
    this.questions = new Questions(context, this.goTo);
    this.results = new Results({ shown: (preview) => this.shown(preview), outdated: events.changed });
    this.board = new Board({ select: this.select, arrange: this.arrange, cancel: (run) => this.design.cancel(run) });
    this.arranger = new Arranger({
      current: () => workspace.current,
      asked: () => this.results.outdate(),
      arranged: (answer, gesture, run) => this.arranged(answer, gesture, run),
      refused: ({ message }) => {
        this.restart();
        say("note", withLabels(message, this.design.values));
      },
    });
  }

  /** A machine and a table show their drives in place of the drawing, and are edited as text. */
  private get hasNoForm(): boolean {
    return this.design.isTable || holdsMachine(this.workspace.current);
  }

  /** Shows the workspace's current design afresh. */
  open(): void {
    this.design.read();
    this.selected = 0;
    this.results.clear("checking");
    this.questions.clear();
    this.board.show(undefined);
    this.board.select(undefined);
    this.form.reset(this.design.values, this.design.isBrief ? ["load", "requirements"] : ["load"]);
    say("problem");
    this.restart();
  }

  /** No answer that is still awaited will be shown. */
  close(): void {
    this.arranger.dropAll();
    this.results.outdate();
  }

  /** After any change, of the text or of the settings, that is not a gesture's. */
  restart(typedIn?: string): void {
    this.arranger.dropAll();
    this.board.interrupt();
    say("note");
    this.follow(typedIn);
    showSettings(this.workspace.current.settings);
    this.results.refresh(this.design.examine, typedIn ? TYPING_PAUSE[this.design.isBrief ? "brief" : "design"] : 0);
  }

  private follow(typedIn?: string): void {
    const { current, history } = this.workspace;
    this.design.read();
    const { values, isBrief } = this.design;
    if (values && valueAt(values, ["pulleys", this.selected]) === undefined) this.selected = 0;
    document.body.classList.toggle("brief", isBrief);
    document.body.classList.toggle("machine", this.hasNoForm);
    document.body.classList.toggle("table", this.design.isTable);
    if (this.hasNoForm && byId("editor").dataset.pane === "form") showPane("text");
    byId<HTMLButtonElement>("undo").disabled = !history.canUndo;
    byId<HTMLButtonElement>("redo").disabled = !history.canRedo;
    this.textBox.show(current.text);
    this.form.show(values, typedIn);
    nameChips(values);
  }

  private set = (changes: [Path, unknown][], typedIn?: string): void => {
    const [path, value] = changes[0] ?? [[]];
    const type =
      path.join(".") === "belt.type" &&
      !this.design.isBrief &&
      !this.hasNoForm &&
      BELT_TYPES.find((each) => each === value);
    if (type) this.events.changeBeltType(type).catch(() => this.setTypeAlone(changes));
    else this.design.set(changes, typedIn);
  };

  /** An invalid design cannot be converted, and its type may be the very mistake. */
  private setTypeAlone(changes: [Path, unknown][]): void {
    this.design.set(changes);
    say(
      "note",
      "This design had input errors, so only its type of belt was changed. To get the same machine with another belt, choose Undo, correct the errors, and choose the type again.",
    );
  }

  private swapWithNext(index: number): void {
    this.selected = this.selected === index ? index + 1 : index;
    this.board.select(this.selected);
    this.design.edit((design) => swapWithNext(design.text, syntaxIn(design), "pulleys", index));
  }

  arrange = (gesture: Gesture, run?: object): void => {
    if (gesture.kind === "add") say("note", "Looking for a size and a place that work…");
    // Only a valid design can be arranged, and the pulley may be what makes this one invalid.
    if (gesture.kind === "remove" && this.results.preview?.verdict === "invalid")
      this.set([[["pulleys", gesture.index], undefined]]);
    else this.arranger.send({ ...gesture, keepBelt: byId<HTMLInputElement>("keep-belt").checked }, run);
  };

  private arranged({ text, preview, marks, added, note = "" }: Arranged, gesture: Gesture, run: object): void {
    const { idle } = this.arranger;
    this.design.store(text, run);
    if (gesture.kind !== "move") this.board.interrupt();
    this.board.answered(marks, idle);
    this.follow();
    this.results.accept(preview);
    if (!idle) this.results.outdate();
    say("note", withLabels(note, this.design.values));
    if (gesture.kind === "remove" || gesture.kind === "reverse") this.board.select(undefined);
    if (gesture.kind === "remove") this.board.focusOn(0);
    if (added === undefined) return;
    this.select(added);
    this.board.focusOn(added);
  }

  private shown(preview: Preview | undefined): void {
    const { current } = this.workspace;
    const { verdict, errors = [], questions = [], scene } = preview ?? {};
    const waits = this.design.isBrief ? "The search starts again" : "The drawing is updated";
    current.checked = { verdict, of: this.workspace.stateOf(current) };
    if (preview?.beltType && preview.beltType !== valueAt(this.design.values, ["belt", "type"])) {
      this.design.foundTypes.set(current, preview.beltType);
      this.follow(document.activeElement?.id);
    }
    this.form.showErrors(errors);
    this.textBox.showErrors(errors);
    this.questions.show(questions, errors);
    if (scene) this.board.show(scene);
    say("problem", errors.length && !this.hasNoForm ? `${waits} when the input is corrected.` : scene?.problem);
    for (const id of ["results", "candidates"]) relabel(byId(id), this.design.values);
    showLimits(current);
    this.events.changed();
  }

  private select = (index: number): void => {
    this.selected = index;
    this.board.select(index);
    this.form.show(this.design.values);
    this.form.turnTo("pulleys");
    nameChips(this.design.values);
    showPane(byId("editor").dataset.pane === "text" ? "text" : "form");
  };

  /** Goes to a field's control; to its line in the text if the form has none for it. */
  goTo = (field: string, line?: number): void => {
    const path = parsePath(field);
    const [list, index] = path;
    if (list === "pulleys" && typeof index === "number" && this.design.values) this.select(index);
    showPane("form");
    if (this.hasNoForm || !this.form.goTo(path)) this.textBox.goTo(line ?? 1);
  };
}
