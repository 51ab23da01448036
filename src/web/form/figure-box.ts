import type { Design } from "../../form/plan.js";
import { type Path, valueAt } from "../../input/paths.js";
import { placeholderAt } from "../../input/placeholders.js";
import { type Field, fieldAt } from "../../input/schema/fields.js";
import { cyclic } from "../../mechanics/numeric.js";
import { button, element } from "../dom.js";
import { type FormUnits, figureOf, isBareNumber, quantityIn, readableUnit } from "./quantities.js";

export interface ControlContext {
  /** Of the design's type of belt. */
  fields(): Field;
  /** As it stands at the moment of asking. */
  design(): Design;
  units(): FormUnits;
  /** One step to undo; steps with the same key run together, like the letters of a word. */
  set(changes: [Path, unknown][], key?: string): void;
}

export const PLACEHOLDER_HELP = "This is only a placeholder, and is not checked. Enter the real figure.";

/** What is typed goes into the design even if it is wrong: the check then says why. */
function typedValue(typed: string, field: Field, unit: string, wasBare: boolean): unknown {
  if (!typed.trim()) return undefined;
  if (!isBareNumber(typed) || field.kind === "text" || field.kind === "date") return typed;
  const isPlain = !Number.isNaN(Number(typed));
  if (isPlain && (!unit || wasBare)) return Number(typed);
  return `${typed.trim()} ${unit}`.trim();
}

/** A box to type in, for one field or for whichever of several the unit points to. */
export class FigureBox {
  readonly input = element("input", { type: "text", autocomplete: "off", spellcheck: false });
  readonly box: HTMLElement;
  private readonly suffix = element("span", { className: "unit", ariaHidden: "true" });
  private readonly fields: Field[];
  /** In a question that takes several kinds of figure, a number alone waits for one of these: 0.75 may be kW or N·m. */
  private readonly unitButtons: HTMLButtonElement[];
  /** As of the last value shown: the field that holds it, and each field's unit for a number alone. */
  private held = { position: 0, units: [""], wasBare: false };
  private shown = { state: "", text: "" };

  constructor(
    private readonly paths: Path[],
    private readonly context: ControlContext,
    isQuestion: boolean,
  ) {
    const { input } = this;
    this.fields = paths.map((path) => fieldAt(context.fields(), path) as Field);
    const { kind } = this.fields[0] as Field;
    input.inputMode = kind === "integer" ? "numeric" : "text";
    this.unitButtons =
      isQuestion && paths.length > 1
        ? paths.map((_, index) => button("", () => (input.value ? this.commit(index) : input.focus())))
        : [];
    this.box = element(
      "span",
      { className: "with-unit" },
      input,
      ...(this.unitButtons.length ? this.unitButtons : [this.suffix]),
    );
    input.addEventListener("input", () => this.showUnit());
    // An answered question goes away, so it waits for the whole answer.
    input.addEventListener(isQuestion ? "change" : "input", () => this.awaitsUnit || this.commit());
    if (!isQuestion) input.addEventListener("blur", () => this.show(context.design()));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !this.awaitsUnit) return;
      event.preventDefault();
      this.unitButtons[0]?.focus();
    });
  }

  private get awaitsUnit(): boolean {
    return this.unitButtons.length > 0 && isBareNumber(this.input.value);
  }

  private showUnit(): void {
    const { input, held } = this;
    const wanted = isBareNumber(input.value) || !(input.value || input.placeholder);
    this.suffix.textContent = wanted ? readableUnit(held.units[held.position] ?? "") : "";
    this.box.classList.toggle("awaits-unit", this.awaitsUnit);
    this.unitButtons.forEach((each, index) => {
      each.textContent = readableUnit(held.units[index] ?? "") || ": 1";
    });
  }

  private commit(forBare = this.held.position): void {
    const { input, paths, fields, held, context } = this;
    const byUnit = fields.findIndex((field) => quantityIn(input.value, field));
    const chosen = byUnit < 0 ? forBare : byUnit;
    const value = typedValue(input.value, fields[chosen] as Field, held.units[chosen] ?? "", held.wasBare);
    const others = paths.filter((path, index) => index !== chosen && valueAt(context.design(), path) !== undefined);
    context.set(
      [[paths[chosen] as Path, value], ...others.map((path): [Path, unknown] => [path, undefined])],
      input.id,
    );
  }

  show(design: Design): void {
    const { paths, fields, context } = this;
    const written = paths.map((path) => valueAt(design, path) ?? undefined);
    const placeholders = paths.map((path, index) => placeholderAt(path, written[index]));
    const values = written.map((value, index) => (placeholders[index] ? undefined : value));
    const units = context.units();
    // Most boxes stay as they are at each step of a drag.
    const state = JSON.stringify([written, units]);
    if (state === this.shown.state && this.input.value === this.shown.text) return;
    const position = Math.max(
      0,
      values.findIndex((value) => value !== undefined),
    );
    const figures = paths.map((path, index) =>
      figureOf(placeholders[index] ?? values[index], path, fields[index] as Field, units),
    );
    const [value, { text: figure, isConverted }] = [values[position], cyclic(figures, position)];
    const [text, placeholder] = placeholders[position] ? ["", `${figure}?`] : [figure, ""];
    const wasBare = units.bare !== undefined && typeof value === "number" && !isConverted;
    this.shown = { state, text };
    this.held = { position, units: figures.map(({ unit }) => unit), wasBare };
    // A number that still waits for its unit is not in the design, and must not be lost.
    if (value !== undefined || !this.awaitsUnit) this.input.value = text;
    const first = cyclic(fields, 0);
    const usual = figureOf(first.default, cyclic(paths, 0), first, units).text;
    Object.assign(this.input, {
      placeholder: placeholder || (usual && `${usual} (default)`),
      title: placeholder ? PLACEHOLDER_HELP : isConverted ? `Written as ${value}` : "",
    });
    this.input.classList.toggle("placeholder", Boolean(placeholder));
    this.showUnit();
  }
}
