import { GROUPS, PLAN } from "../../form/form-plan.js";
import { errorInWords, valueLabel } from "../../form/labels.js";
import type { Design, Section } from "../../form/plan.js";
import type { InputError } from "../../generated/result.js";
import { formatPath, type Path, parsePath, valueAt } from "../../input/paths.js";
import { placeholderAt } from "../../input/placeholders.js";
import { fieldAt } from "../../input/schema/fields.js";
import { byId, element, keepingPlace, openFoldsAround, reveal } from "../dom.js";
import { type Control, isFor, showError } from "./controls.js";
import { type Built, GroupBuilder, type GroupContext } from "./groups.js";
import { figureOf, readableUnit } from "./quantities.js";

export interface FormHost extends GroupContext {
  /** Index of the pulley whose fields show. */
  selected(): number;
  /** What stands above that pulley's fields. */
  pulleyHeader(): HTMLElement[];
}

const startsWith = (path: Path, start: Path): boolean => start.every((step, index) => path[index] === step);

/** The design's fields, by purpose. It is built again only when its shape changes, so that typing is never disturbed. */
export class Form {
  private readonly root = byId("guided");
  private built: Built = { controls: [], parts: [] };
  private summaries: (() => void)[] = [];
  private readonly generalHelp = byId("help").textContent;
  private shape = "";
  private errors: InputError[] = [];

  constructor(private readonly host: FormHost) {
    for (const type of ["focusin", "mouseover"]) {
      this.root.addEventListener(type, ({ target }) => {
        const help = (target as Element).closest(".field, td")?.querySelector("input, select")?.ariaDescription;
        if (help) byId("help").textContent = help;
      });
    }
  }

  private summaryOf({ id, summary, countsRest }: Section, design: Design, controls: Control[]): string {
    if (id === "pulleys")
      return [design.pulleys]
        .flat()
        .map((pulley) => valueAt(pulley, ["id"]))
        .join(", ");
    const rest = controls
      .flatMap(({ paths }) => paths)
      .filter((path) => !summary.includes(formatPath(path)) && valueAt(design, path) !== undefined);
    return summary
      .map(parsePath)
      .flatMap((path) => {
        const value = valueAt(design, path) ?? undefined;
        if (value === undefined || placeholderAt(path, value)) return [];
        const field = fieldAt(this.host.fields(), path);
        const text = field?.dimension ? figureOf(value, path, field, this.host.units()).text : valueLabel(path, value);
        return path.length > 1 ? readableUnit(text) : text;
      })
      .concat(countsRest && rest.length ? `${rest.length} more` : [])
      .join(" · ");
  }

  private section(section: Section, builder: GroupBuilder): HTMLElement {
    const { id, title, groups, when } = section;
    const index = this.host.selected();
    const [content, controls] = builder.collecting(() =>
      groups.map((group, position) => builder.group(group, `group:${id}:${position}`, index)),
    );
    const firstOfPulley = groups.findIndex(({ fields }) => Object.keys(fields)[0]?.startsWith("pulleys[]"));
    const gist = element("span", { className: "gist" });
    this.summaries.push(() => {
      gist.textContent = this.summaryOf(section, this.host.design(), controls);
    });
    const node = element(
      "details",
      { id: `section:${id}`, className: "section" },
      element("summary", {}, element("h2", {}, title), gist),
      ...(firstOfPulley < 0 ? content : content.toSpliced(firstOfPulley, 0, ...this.host.pulleyHeader())),
    );
    return builder.showWhile(node, when, index, controls);
  }

  private shapeOf(design: Design): string {
    const lists = GROUPS.flatMap(({ list }) => list?.path ?? []);
    const pulleys = [design.pulleys ?? []]
      .flat()
      .map((pulley) => ["slot", "pivot"].map((key) => !valueAt(pulley, [key])));
    const belt = ["type", "form"].map((key) => valueAt(design, ["belt", key]));
    const lengths = lists.map((path) => [valueAt(design, parsePath(path)) ?? []].flat().length);
    return JSON.stringify([belt, this.host.selected(), pulleys, lengths]);
  }

  private build(): void {
    const builder = new GroupBuilder(this.host);
    this.summaries = [];
    const sections = PLAN.sections.map((section) => this.section(section, builder));
    this.built = builder.built;
    keepingPlace(this.root, () => this.root.replaceChildren(...sections));
    this.showErrors(this.errors, false);
  }

  /** Follows the design. `typedIn` is the id of the control that the change came from, which is left as typed. */
  show(design: Design | undefined, typedIn?: string): void {
    const shape = design ? this.shapeOf(design) : "";
    byId("unreadable").hidden = Boolean(design);
    this.root.hidden = !design;
    if (!design) return;
    if (shape !== this.shape) this.build();
    this.shape = shape;
    for (const control of this.built.controls) if (control.input.id !== typedIn) control.show(design);
    for (const { node, shows } of this.built.parts) node.toggleAttribute("hidden", !shows(design));
    for (const summarise of this.summaries) summarise();
  }

  /** For another design: forgets what was open, and opens these sections. */
  reset(design: Design | undefined, open: string[]): void {
    this.root.replaceChildren();
    this.shape = "";
    this.errors = [];
    byId("help").textContent = this.generalHelp;
    this.show(design);
    for (const id of open) byId(`section:${id}`)?.setAttribute("open", "");
  }

  /** Opens one section at the top of the panel, and shuts the others. */
  turnTo(id: string): void {
    for (const section of this.root.querySelectorAll<HTMLDetailsElement>(".section"))
      section.open = section.id === `section:${id}`;
    this.root.scrollTop = 0;
    byId("help").textContent = this.generalHelp;
  }

  showErrors(errors: InputError[], unfold = true): void {
    this.errors = errors;
    for (const control of this.built.controls) {
      const own = errors.filter(({ path }) => isFor(control, path));
      showError(control, own.map((error) => errorInWords(error, this.host.design())).join(" "));
      if (own.length && unfold) openFoldsAround(control.input);
    }
  }

  /** Goes to a field's control, or to the first one within a group of fields. Whether the form has either. */
  goTo(path: Path): boolean {
    const { controls, parts } = this.built;
    const within = ({ paths, input }: Control): boolean =>
      path.length > 0 && !input.closest("[hidden]") && paths.some((own) => startsWith(own, path));
    const control = controls.find((each) => isFor(each, formatPath(path))) ?? controls.find(within);
    if (!control || this.root.hidden) return false;
    for (const { node } of parts) if (node.contains(control.input)) node.hidden = false;
    reveal(control.input);
    return true;
  }
}
