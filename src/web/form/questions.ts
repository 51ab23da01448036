import { errorInWords, helpOn, labelOf, ownerOf } from "../../form/labels.js";
import type { Wording } from "../../form/plan.js";
import type { InputError } from "../../generated/result.js";
import { parsePath } from "../../input/paths.js";
import { fieldAt } from "../../input/schema/fields.js";
import type { MissingInput } from "../../page/types.js";
import { button, byId, element } from "../dom.js";
import { type Control, controlFor, isFor, showError } from "./controls.js";
import type { ControlContext } from "./figure-box.js";

interface Asked {
  node: HTMLElement;
  title: HTMLElement;
  advice: HTMLElement;
  control?: Control;
}

/** Each missing input as a question, with its control. One that is still open is left alone, with what is typed in it. */
export class Questions {
  private readonly lists = {
    needed: byId("questions"),
    conditions: byId("condition-questions"),
    optional: byId("optional-questions"),
    answered: byId("answered-questions"),
  };
  private readonly asked = new Map<string, Asked>();

  constructor(
    private readonly context: ControlContext,
    private readonly goTo: (field: string) => void,
  ) {}

  private titleOf(field: string): string {
    const path = parsePath(field);
    const [item, index] = [labelOf(path)?.group.list?.item, path.find((step) => typeof step === "number")];
    // The defaults of a table name no pulleys.
    const pulley = path[0] === "pulleys" ? ["Driver pulley", "Driven pulley"][Number(index)] : undefined;
    const owner = ownerOf(path, this.context.design()) ?? pulley ?? (item && `${item} ${Number(index) + 1}`);
    const question = labelOf(path)?.wording?.ask ?? `${labelOf(path)?.name ?? field}?`;
    return owner ? `${owner}: ${question}` : question.replace(/^./, (letter) => letter.toUpperCase());
  }

  private ask(field: string): Asked {
    const path = parsePath(field);
    const wording: Wording = labelOf(path)?.wording ?? { label: field };
    const control = controlFor(path, wording, this.context, { kind: "question", anyOf: true });
    const title = control ? element("label", { htmlFor: control.input.id }) : element("b");
    const advice = element("small", { id: `advice:${field}` });
    control?.input.setAttribute("aria-describedby", advice.id);
    const answer = control?.box ?? button("Show me", () => this.goTo(field));
    const { instead } = wording;
    const otherWay = instead && button(instead.offer, () => this.goTo(instead.field), { className: "link" });
    return {
      node: element("li", { className: "question" }, title, answer, control?.error, advice, otherWay),
      title,
      advice,
      control,
    };
  }

  clear(): void {
    this.show([], []);
  }

  /** An invalid design raises no questions, so those that were open stay, with any error in their answers. */
  show(questions: MissingInput[], errors: InputError[]): void {
    for (const { control } of this.asked.values()) {
      const own = errors.find(({ path }) => control && isFor(control, path));
      if (control) showError(control, own ? errorInWords(own, this.context.design()) : "");
    }
    if (errors.length) return;
    const focused = [...this.asked.values()].some(({ node }) => node.contains(document.activeElement));
    for (const [field, { node }] of this.asked) {
      if (questions.some((question) => question.field === field)) continue;
      node.remove();
      this.asked.delete(field);
    }
    const last = new Map<HTMLElement, HTMLElement>();
    for (const { field, advice, list: name } of questions) {
      const asked = this.asked.get(field) ?? this.ask(field);
      const list = this.lists[name];
      const path = parsePath(field);
      const { description = "" } = fieldAt(this.context.fields(), path) ?? {};
      this.asked.set(field, asked);
      if (!asked.node.contains(document.activeElement)) asked.control?.show(this.context.design());
      asked.title.textContent = this.titleOf(field);
      asked.advice.textContent = helpOn(path, this.context.design(), advice || description, description);
      if (asked.node.parentElement !== list)
        list.insertBefore(asked.node, last.has(list) ? (last.get(list)?.nextSibling ?? null) : list.firstChild);
      last.set(list, asked.node);
    }
    // Answering with Enter leads on to the next question.
    if (focused && document.activeElement === document.body)
      (this.lists.needed.querySelector<HTMLElement>("input, select") ?? byId("outcome")).focus();
  }
}
