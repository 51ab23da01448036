import { swapWithNext } from "../spec/edit/edit.js";
import { type Path, parsePath, valueAt } from "../spec/paths.js";
import { InvalidInput } from "../spec/problem.js";
import type { Field } from "../spec/schema/fields.js";
import type { UnitSystem } from "../spec/units/units.js";
import { Arranger } from "./arranger.js";
import { Board } from "./board/board.js";
import { byId } from "./dom.js";
import { Form } from "./form/form.js";
import type { Design } from "./form/plan.js";
import { nameChips, pulleyHeader } from "./form/pulley-header.js";
import { systemOf } from "./form/quantities.js";
import { Questions } from "./form/questions.js";
import { Vocabulary } from "./form/vocabulary.js";
import type { Arranged, FormModel, Gesture, Preview } from "./protocol.js";
import { Refused } from "./requests.js";
import { Results } from "./results.js";
import { isBrief, parsed, syntaxIn, withField } from "./spec-text.js";
import { showPane, TextBox } from "./text-box.js";
import type { Spec, Workspace } from "./workspace.js";

export interface BenchEvents {
  /** The text or its verdict is new. */
  changed(): void;
  /** Another belt type was chosen: its fields differ too much to carry the spec over. */
  start(type: string): void;
}

const TAKE_UP = ["layout", "takeUp"];

const say = (id: "trouble" | "note" | "problem", message = ""): void => {
  byId(id).textContent = message;
};

/** The open spec's text, and the drawing, the form and the result, which each follow it. */
export class Bench {
  readonly results: Results;
  readonly words: Vocabulary;
  private readonly form: Form;
  private readonly questions: Questions;
  private readonly board: Board;
  private readonly arranger: Arranger;
  private readonly textBox = new TextBox((text) => this.typed(text));
  /** The text, parsed; nothing while it cannot be. */
  private design: Design | undefined;
  private system: UnitSystem = "metric";
  private selected = 0;

  constructor(
    private readonly model: FormModel,
    private readonly workspace: Workspace,
    private readonly events: BenchEvents,
  ) {
    this.words = new Vocabulary(model.plan, () => this.design ?? {});
    const access = {
      tables: model.tables,
      words: this.words,
      design: () => this.design ?? {},
      system: () => this.system,
      set: this.set,
    };
    this.form = new Form(model.plan, this.words, {
      ...access,
      fields: () => this.fields,
      selected: () => this.selected,
      pulleyHeader: () =>
        pulleyHeader(this.design ?? {}, this.selected, {
          select: this.select,
          arrange: this.arrange,
          removeSlot: (index) => this.set([[["pulleys", index, "slot"], undefined]]),
          swapWithNext: (index) => this.swapWithNext(index),
        }),
    });
    this.questions = new Questions(this.words, () => ({ ...access, fields: this.fields }), this.goTo);
    this.results = new Results({
      shown: (preview) => this.shown(preview),
      trouble: (message) => this.troubled(message),
    });
    this.board = new Board({ select: this.select, arrange: this.arrange, cancel: (run) => this.cancel(run) });
    this.arranger = new Arranger({
      current: () => workspace.current,
      asked: () => this.results.outdate(),
      arranged: (answer, gesture, run) => this.arranged(answer, gesture, run),
      refused: (error) => {
        say("note", error instanceof Refused ? this.words.inPlainWords(error.message) : "");
        this.recheck(0);
      },
    });
  }

  private get fields(): Field {
    const type = String(valueAt(this.design, ["belt", "type"]));
    return this.model.fields[Object.hasOwn(this.model.fields, type) ? type : "synchronous"] as Field;
  }

  private get isBrief(): boolean {
    return isBrief(this.workspace.current, this.design);
  }

  get wantsTensioner(): boolean {
    return this.isBrief && valueAt(this.design, TAKE_UP) === "idler";
  }

  private read(): void {
    this.design = parsed(this.workspace.current);
    this.system = systemOf(this.design ?? {}, byId<HTMLSelectElement>("units").value);
  }

  /** Shows the workspace's current spec afresh. */
  open(): void {
    this.read();
    this.selected = 0;
    this.arranger.dropAll();
    this.results.fill(undefined, "checking");
    this.questions.clear();
    this.board.show(undefined);
    this.board.select(undefined);
    this.form.reset(this.design, this.isBrief ? ["load", "requirements"] : ["load"]);
    say("note");
    say("problem");
    this.follow();
    this.recheck(0);
  }

  private recheck(pause?: number): void {
    const { current } = this.workspace;
    // Sizing finds two pulleys. It is told of a slot in place of an idler, which is added once a drive is chosen.
    const asked = this.wantsTensioner ? { ...current, text: withField(current, TAKE_UP, "slot") } : current;
    byId("bench").classList.toggle("wants-tensioner", this.wantsTensioner);
    this.results.refresh(asked, this.isBrief ? "sizes" : "preview", pause);
  }

  private follow(typedIn?: string): void {
    const { current, history } = this.workspace;
    this.read();
    if (this.design && valueAt(this.design, ["pulleys", this.selected]) === undefined) this.selected = 0;
    byId("bench").classList.toggle("brief", this.isBrief);
    byId<HTMLButtonElement>("undo").disabled = !history.canUndo;
    byId<HTMLButtonElement>("redo").disabled = !history.canRedo;
    this.textBox.show(current.text);
    this.form.show(this.design, typedIn);
    nameChips(this.design);
    this.events.changed();
  }

  private store(text: string, run?: unknown): void {
    const { current, history } = this.workspace;
    if (text !== current.text) history.record(current.text, run);
    Object.assign(current, { text, pristine: false });
  }

  /** After any change, of the text or of the settings, that is not a gesture's. */
  restart(typedIn?: string): void {
    this.arranger.dropAll();
    this.board.interrupt();
    say("note");
    this.follow(typedIn);
    this.recheck(typedIn ? undefined : 0);
  }

  edit = (change: (spec: Spec) => string, typedIn?: string): void => {
    try {
      this.store(change(this.workspace.current), typedIn);
    } catch (error) {
      const shape =
        "That cannot be changed from here, since the text has a different shape at that place. Change it in the text.";
      say("note", error instanceof InvalidInput ? error.message : shape);
      return;
    }
    this.restart(typedIn);
  };

  private typed(text: string): void {
    // Pasted text may be of another syntax than the file that it replaces.
    const { current } = this.workspace;
    if (/^\s*[\w#-]/.test(text)) current.name = current.name.replace(/\.jsonc?$/i, ".yaml");
    this.edit(() => (current.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text), "spec");
  }

  private set = (changes: [Path, unknown][], typedIn?: string): void => {
    const [path, value] = changes[0] ?? [[]];
    const retypes =
      path.join(".") === "belt.type" && Object.hasOwn(this.model.fields, String(valueAt(this.design, path)));
    if (retypes && typeof value === "string" && !this.isBrief) this.events.start(value);
    else
      this.edit(
        (spec) => changes.reduce((text, change) => withField({ ...spec, text }, ...change), spec.text),
        typedIn,
      );
  };

  private swapWithNext(index: number): void {
    this.selected = this.selected === index ? index + 1 : index;
    this.board.select(this.selected);
    this.edit((spec) => swapWithNext(spec.text, syntaxIn(spec), "pulleys", index));
  }

  /** For a drive fresh from sizing, once it is drawn. */
  addTensioner(): void {
    this.results.whenCurrent(() => this.arrange({ kind: "tension-sized" }));
  }

  step(way: "undo" | "redo"): void {
    const { current, history } = this.workspace;
    current.text = history.step(way, current.text) ?? current.text;
    this.restart();
  }

  private cancel(run: object): void {
    if (this.workspace.history.isIn(run)) this.step("undo");
    else this.restart();
  }

  arrange = (gesture: Gesture, run?: object): void => {
    if (gesture.kind === "add" || gesture.kind === "tension-sized")
      say("note", "Looking for a size and a place that work…");
    // The server arranges only a valid design, and the pulley may be what makes this one invalid.
    if (gesture.kind === "remove" && this.workspace.current.verdict === "invalid")
      this.set([[["pulleys", gesture.index], undefined]]);
    else this.arranger.send(gesture, run);
  };

  private arranged({ preview, marks, added, note = "" }: Arranged, gesture: Gesture, run: object): void {
    this.store(preview.text, run);
    if (gesture.kind !== "move") this.board.interrupt();
    this.follow();
    this.results.accept(preview);
    if (!this.arranger.idle) this.results.outdate();
    this.board.show(preview.scene, marks);
    say("note", this.words.inPlainWords(note));
    if (gesture.kind === "remove" || gesture.kind === "reverse") this.board.select(undefined);
    if (gesture.kind === "remove") this.board.focusOn(0);
    if (added === undefined) return;
    this.select(added);
    this.board.focusOn(added);
  }

  private troubled(message: string): void {
    say("trouble", message);
    if (!message) return;
    this.workspace.current.verdict = undefined;
    this.events.changed();
  }

  private shown({ verdict, errors, questions, scene }: Preview): void {
    this.workspace.current.verdict = verdict;
    this.form.showErrors(errors);
    this.textBox.showErrors(errors);
    this.questions.show(questions, errors);
    if (scene) this.board.show(scene);
    say(
      "problem",
      errors.length
        ? this.isBrief
          ? "Drives are sought again once the input is mended."
          : "The drawing follows once the input is mended."
        : scene?.problem,
    );
    this.words.reword(byId("bench"));
    this.events.changed();
  }

  private select = (index: number): void => {
    this.selected = index;
    this.board.select(index);
    this.form.show(this.design);
    this.form.turnTo("pulleys");
    nameChips(this.design);
    showPane(byId("bench").dataset.pane === "text" ? "text" : "form");
  };

  /** Goes to a field's control; to its line in the text if the form has none for it. */
  goTo = (field: string, line?: number): void => {
    const path = parsePath(field);
    const [list, index] = path;
    if (list === "pulleys" && typeof index === "number" && this.design) this.select(index);
    showPane("form");
    if (!this.form.goTo(path)) this.textBox.goTo(line ?? 1);
  };
}
