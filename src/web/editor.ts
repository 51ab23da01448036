import type { InputError } from "../generated/result.js";
import { swapWithNext } from "../spec/edit/edit.js";
import { type Path, parsePath, valueAt } from "../spec/paths.js";
import { idFor } from "./controls.js";
import { byId, element, keepingPlace, reveal } from "./dom.js";
import { buildForm, nearestInForm, showErrors } from "./form.js";
import type { FormModel } from "./protocol.js";
import { parsed, syntaxIn, withField } from "./spec-text.js";
import type { Spec, Workspace } from "./workspace.js";

export interface EditorEvents {
  changed(): void;
  /** Another belt type was chosen: its fields differ too much to carry the spec over. */
  start(type: string): void;
  failed(message: string): void;
}

/** The guided form and the text box, each keeping the other up to date. */
export class Editor {
  private readonly form = byId("guided");
  private readonly box = byId<HTMLTextAreaElement>("spec");
  private errors: InputError[] = [];

  constructor(
    private readonly model: FormModel,
    private readonly workspace: Workspace,
    private readonly events: EditorEvents,
  ) {
    this.box.addEventListener("input", () => {
      // Pasted text may be of another syntax than the file that it replaces.
      const { current } = workspace;
      if (/\.jsonc?$/i.test(current.name) && /^\s*[\w#-]/.test(this.box.value))
        current.name = current.name.replace(/\.jsonc?$/i, ".yaml");
      this.store(this.box.value);
      this.rebuildForm();
    });
  }

  private store(text: string): void {
    Object.assign(this.workspace.current, { text, pristine: false });
    this.events.changed();
  }

  /** Changes the text, and shows the change in both places. */
  edit(change: (spec: Spec) => string, rebuild = true): void {
    try {
      this.store(change(this.workspace.current));
    } catch {
      this.events.failed(
        "That cannot be changed from here, since the text has a different shape at that place. Change it in the text.",
      );
      return;
    }
    this.box.value = this.workspace.current.text;
    if (rebuild) this.rebuildForm();
  }

  show(): void {
    this.box.value = this.workspace.current.text;
    this.errors = [];
    this.rebuildForm();
  }

  private set(path: Path, value: unknown, hasType: boolean): void {
    const isType = path.join(".") === "belt.type";
    if (isType && hasType && typeof value === "string") this.events.start(value);
    else this.edit((spec) => withField(spec, path, value), isType || path[0] === "units");
  }

  private rebuildForm(): void {
    const design = parsed(this.workspace.current);
    const type = String(valueAt(design, ["belt", "type"]));
    const hasType = Object.hasOwn(this.model.fields, type);
    const fields = this.model.fields[hasType ? type : "synchronous"];
    const content =
      design && fields
        ? buildForm(fields, {
            design,
            tables: this.model.tables,
            bareNumbers: design.units !== undefined,
            set: (path, value) => this.set(path, value, hasType),
            reshape: (path, value) => this.edit((spec) => withField(spec, path, value)),
            swapPulleys: (index) => this.edit((spec) => swapWithNext(spec.text, syntaxIn(spec), "pulleys", index)),
          })
        : [
            element(
              "p",
              { className: "notice" },
              "The form returns once the text can be read. Mend the text, or start from an example.",
            ),
          ];
    keepingPlace(this.form, () => this.form.replaceChildren(...content));
    showErrors(this.form, this.errors);
  }

  showErrors(errors: InputError[]): void {
    this.errors = errors;
    showErrors(this.form, errors);
    byId("spec-errors").textContent = errors
      .filter(({ line }) => line)
      .slice(0, 3)
      .map(({ line, message }) => `Line ${line}: ${message}`)
      .join("\n");
  }

  /** Goes to a field's control; to its line in the text if the form has none for it. */
  goTo(field: string, line?: number): void {
    const path = parsePath(field);
    const target = byId(idFor(path)) ?? (line ? undefined : nearestInForm(path));
    if (target) reveal(target);
    else this.goToLine(line ?? 1);
  }

  private goToLine(line: number): void {
    const lines = this.box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
    reveal(this.box);
    this.box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.box.scrollTop = (this.box.scrollHeight * (line - 4)) / lines.length;
  }
}
