import {
  type Condition,
  type Design,
  type Group,
  holds,
  type ListPlan,
  pathFor,
  type Wording,
  wordingsIn,
} from "../../form/plan.js";
import { type Path, parsePath, valueAt } from "../../input/paths.js";
import { asPlaceholder } from "../../input/placeholders.js";
import { fieldAt } from "../../input/schema/fields.js";
import { button, element } from "../dom.js";
import { MODEL } from "../model.js";
import { type Control, controlFor, idFor } from "./controls.js";
import type { ControlContext } from "./figure-box.js";

/** What has been built of the form, so that it can follow the design without being built again. */
export interface Built {
  controls: Control[];
  /** Each shows while its test holds. Inner ones come before those around them. */
  parts: { node: HTMLElement; shows(design: Design): boolean }[];
}

export interface GroupContext extends ControlContext {
  drawClamps(): void;
}

/** A choice with more letters than this needs a whole row. */
const LONGEST_IN_HALF_A_ROW = 19;

export class GroupBuilder {
  readonly built: Built = { controls: [], parts: [] };

  constructor(private readonly context: GroupContext) {}

  /** Whatever is stated stays in sight, and so does whatever the user is at. */
  showWhile(node: HTMLElement, when: Condition | undefined, index: number, controls: Control[]): HTMLElement {
    const shows = (design: Design): boolean =>
      (holds(when, design, this.context.fields(), index) && !isEmpty(node)) ||
      controls.some((control) => isStated(control, design)) ||
      node.contains(document.activeElement);
    this.built.parts.push({ node, shows });
    return node;
  }

  /** The controls that `build` adds, beside what it gives. */
  collecting<Result>(build: () => Result): [Result, Control[]] {
    const before = this.built.controls.length;
    return [build(), this.built.controls.slice(before)];
  }

  private control(pattern: string, wording: Wording, index: number, anyOf = false): Control | undefined {
    const control = controlFor(pathFor(pattern, index), wording, this.context, { anyOf });
    if (control) this.built.controls.push(control);
    return control;
  }

  private grid(group: Group, index: number): HTMLElement {
    const nodes = wordingsIn(group).flatMap(([pattern, wording]) => {
      const control = this.control(pattern, wording, index);
      if (!control) return [];
      const { input, box, error } = control;
      const hasLongChoice =
        input instanceof HTMLSelectElement &&
        [...input.options].some(({ text }) => text.length > LONGEST_IN_HALF_A_ROW);
      const className = wording.wide || hasLongChoice ? "field wide" : "field";
      const node = element("div", { className }, element("label", { htmlFor: input.id }, wording.label), box, error);
      return this.showWhile(node, wording.when, index, [control]);
    });
    return element("div", { className: "fields" }, ...nodes);
  }

  private removeButton({ path, item }: ListPlan, index: number, text: string): HTMLElement {
    const at = [...parsePath(path), index];
    const label = `Remove ${item} ${index + 1}`;
    return button(text, () => this.context.set([[at, undefined]]), { id: idFor(at, "remove"), ariaLabel: label });
  }

  private table(group: Group, list: ListPlan, count: number): HTMLElement {
    const columns = wordingsIn(group);
    const rows = Array.from({ length: count }, (_, index) => {
      const controls = columns.flatMap(([pattern, wording]) => {
        const control = this.control(pattern, wording, index, true);
        if (control) control.input.ariaLabel = `${wording.label} of ${list.item} ${index + 1}`;
        return control ?? [];
      });
      const cells = controls.map(({ box }) => element("td", {}, box));
      if (list.adds === "one") cells.push(element("td", { className: "remove" }, this.removeButton(list, index, "×")));
      const errors = element("td", { colSpan: cells.length }, ...controls.map(({ error }) => error));
      return [element("tr", {}, ...cells), element("tr", { className: "errors" }, errors)];
    });
    const heads = columns.map(([, wording]) => element("th", {}, wording.label));
    if (list.adds === "one") heads.push(element("td", { className: "remove" }));
    return element(
      "table",
      { className: "entries" },
      element("thead", {}, element("tr", {}, ...heads)),
      element("tbody", {}, ...rows.flat()),
    );
  }

  private addButton({ path: field, item, adds }: ListPlan, count: number): HTMLElement {
    const path = parsePath(field);
    const { context } = this;
    const set = (at: Path, value: unknown): void => context.set([[at, value]]);
    const id = idFor(path, "add");
    const addOne = (): void => {
      const names = [valueAt(context.design(), path)].flat().map((each) => String(valueAt(each, ["name"])));
      let number = count + 1;
      while (names.some((name) => name.trim().toLowerCase() === `case ${number}`)) number += 1;
      set([...path, count], { name: `case ${number}` });
    };
    if (adds === "one") return button(`Add a ${item}`, addOne, { id });
    if (count) return button(`Remove the ${item}s`, () => set(path, undefined), { id });
    const example = fieldAt(context.fields(), path)?.examples[0] as unknown[];
    const addAll = adds === "drawn" ? context.drawClamps : () => set(path, example.map(asPlaceholder));
    return button(`Add ${item}s`, addAll, { id });
  }

  private list(group: Group, list: ListPlan): HTMLElement[] {
    const path = parsePath(list.path);
    if (!fieldAt(this.context.fields(), path)) return [];
    const stated = valueAt(this.context.design(), path);
    const items: unknown[] = Array.isArray(stated) ? stated : [];
    const card = (item: unknown, index: number): HTMLElement =>
      element(
        "details",
        { className: "entry", id: idFor([...path, index]) },
        element("summary", {}, ruleTitleOf(item) ?? `${list.item} ${index + 1}`),
        this.grid(group, index),
        this.removeButton(list, index, "Remove"),
      );
    if (list.as === "cards") return items.map(card);
    return [...(items.length ? [this.table(group, list, items.length)] : []), this.addButton(list, items.length)];
  }

  /** `index` is the selected pulley's. A fold starts open if it holds anything that is stated. */
  group(group: Group, id: string, index: number): HTMLElement {
    const { title, folded, opens, list, when } = group;
    const [content, controls] = this.collecting(() => (list ? this.list(group, list) : [this.grid(group, index)]));
    const design = this.context.design();
    const isWanted = opens !== undefined && holds(opens, design, this.context.fields(), index);
    const open = isWanted || (list?.as !== "cards" && controls.some((control) => isStated(control, design)));
    const node = folded
      ? element("details", { id, className: "group", open }, element("summary", {}, title), ...content)
      : element("div", { className: "group" }, title && element("h3", {}, title), ...content);
    return this.showWhile(node, when, index, controls);
  }
}

/** Of a waiver or a sign-off. A rule that does not exist goes by what was written. */
function ruleTitleOf(item: unknown): string | undefined {
  const id = valueAt(item, ["rule"]);
  return typeof id === "string" ? String(valueAt(MODEL.ruleTitles, [id]) ?? id) : undefined;
}

const isStated = ({ paths }: Control, design: Design): boolean =>
  paths.some((path) => valueAt(design, path) !== undefined);

const isEmpty = (node: HTMLElement): boolean =>
  !node.matches(".field") && !node.querySelector(".field:not([hidden]), button");
