import { FAMILIES } from "../belts/families.js";
import { typeByName } from "../design/belt-type.js";
import { resolved } from "../design/read-design.js";
import type { Design } from "../generated/design.js";
import { valueAt } from "../input/paths.js";
import { fault, type Problem } from "../input/problem.js";
import { BELT_TYPES, type BeltType, designFields } from "../input/schema/fields.js";
import { markedTeeth } from "../input/schema/notations.js";
import { respelled } from "../input/schema/spelling.js";
import type { Document } from "../input/text/tree.js";
import { plainText } from "../input/typography.js";
import type { Catalogue } from "../tables/catalogue.js";
import { isEmpty, type Row } from "./cells.js";
import { asRemark, type Column, choiceIn } from "./columns.js";
import { withOneMeaning } from "./decimal-mark.js";
import { defaultsFor, designOf, type Figures, NAMED_PULLEYS } from "./defaults.js";
import { PULLEYS, schemaOf } from "./headings.js";
import { type Origin, RowMap } from "./row-map.js";
import { letterOf, sentence } from "./wording.js";

/** Turns each row of a table into a design. */

export interface RowDesign {
  row: number;
  document: Document;
  /** The defaults that it took. */
  defaults: Figures;
  /** By heading, the cells of the columns that are not known. */
  carried: [string, string][];
}

/** With a placeholder's mark, if it has one. */
const NUMBER_ALONE = /^([-+]?(?:\d[\d.,/ '-]*|[.,]\d+)(?:e[+-]?\d+)?)(\??)$/i;
/** `3 x SPA 1800`. No section is as narrow as a number below ten. */
const SET_OF_BELTS = /^([1-9]) ?[x×] ?(?=[A-Z]|\d+V|\d\d ?[x×])/i;

export const carriedName = ({ heading, index }: Column, columns: Column[]): string =>
  heading && !columns.some((other) => other.heading === heading && other.index < index)
    ? heading
    : `${heading} (column ${letterOf(index)})`.trim();

const isFigure = ({ field }: Column): boolean =>
  field !== undefined && ["quantity", "number", "integer"].includes(schemaOf(field).kind);

export class RowReader {
  private readonly settled: (cell: string) => string;
  private readonly widths: number[];

  constructor(
    private readonly columns: Column[],
    [headings, ...rows]: [Row, ...Row[]],
    private readonly defaults: Figures,
    private readonly catalogue: Catalogue,
  ) {
    const figures = columns.filter(isFigure);
    this.settled = withOneMeaning(
      rows.flatMap(({ cells }) => figures.map(({ index }) => plainText(cells[index] ?? ""))),
    );
    // Some programs end every row but the headings with a separator.
    const { length } = headings.cells;
    const isPadded = rows.length > 1 && rows.every(({ cells }) => cells.length > length);
    this.widths = [length, isPadded ? length + 1 : length];
  }

  /** A cell as a design would have it, and what to advise if that is refused. */
  private read(column: Column, cell: string): { value: unknown; advice?: string } {
    const { field = "", unit } = column;
    const schema = schemaOf(field);
    if (schema.choices) return { value: choiceIn(cell, field), advice: asRemark(column) };
    if (!isFigure(column)) return { value: cell };
    const text = this.settled(plainText(cell).replace(/^[Øø⌀] ?/, ""));
    const [, number, mark] = NUMBER_ALONE.exec(text) ?? [];
    if (number === undefined) return { value: text };
    if (unit) return { value: `${number.trim()} ${unit}${mark}` };
    return { value: text, advice: schema.dimension && sentence("unitInHeading") };
  }

  /** As the row states it, else as its belt's name tells it, else as the defaults do. */
  private typeOf(figures: Figures): BeltType | undefined {
    for (const source of [figures, this.defaults]) {
      const belt = Object.fromEntries(
        ["type", "designation", "section"].map((key) => [key, source.get(`belt.${key}`)]),
      );
      const stated = valueAt(respelled({ belt }, designFields(), []), ["belt", "type"]);
      if (stated !== undefined) return BELT_TYPES.find((type) => type === stated);
      const named = typeByName({ belt }, this.catalogue);
      if (named) return named;
    }
    return undefined;
  }

  /** The field that a pulley's size is: its teeth, or its diameter as this kind of belt's pulleys are sold. */
  private sizeField(size: string, figures: Figures, type: BeltType | undefined): string {
    const family = type && FAMILIES[type];
    const isToothed = family?.teeth && !family.teeth.optional;
    if (isToothed || markedTeeth(size.replace(/\?$/, "")) !== undefined) return "teeth";
    if (!family?.soldDiameter) return "diameter";
    const names = new Map([...defaultsFor(figures, this.defaults, type), ...figures]);
    const belt = { type, designation: names.get("belt.designation"), section: names.get("belt.section") };
    const { design } = resolved({ belt, pulleys: [] } as unknown as Design, this.catalogue, []);
    return family.soldDiameter(design.belt, this.catalogue);
  }

  designIn(source: Row): RowDesign {
    const { row, cells } = source;
    const [figures, origins, problems]: [Figures, Map<string, Origin>, Problem[]] = [new Map(), new Map(), []];
    const put = (field: string, value: unknown, origin: Origin = {}): void => {
      const other = origins.get(field)?.column;
      if (other && String(figures.get(field)) !== String(value))
        problems.push(fault([field], sentence("repeated", { other: letterOf(other.index) })));
      figures.set(field, value);
      origins.set(field, origin);
    };
    const filled = this.columns.filter(({ index, field }) => field && !isEmpty(cells[index]));
    const entries = filled.map((column) => ({ column, ...this.read(column, cells[column.index] ?? "") }));
    const isSize = ({ column }: Origin): boolean => PULLEYS.includes(column?.field ?? "");
    for (const { value, ...origin } of entries.filter((entry) => !isSize(entry)))
      put(origin.column.field ?? "", value, origin);

    const designation = String(figures.get("belt.designation") ?? "");
    const [prefix, count] = SET_OF_BELTS.exec(designation) ?? [];
    const ofOne = typeByName({ belt: { designation: designation.slice(prefix?.length) } }, this.catalogue);
    if (prefix && ofOne && !FAMILIES[ofOne].teeth) {
      figures.set("belt.designation", designation.slice(prefix.length));
      put("belt.count", count, origins.get("belt.designation"));
    }

    const type = this.typeOf(figures);
    if (type && !figures.has("belt.type") && type !== this.defaults.get("belt.type")) figures.set("belt.type", type);
    for (const { value, ...origin } of entries.filter(isSize)) {
      const index = PULLEYS.indexOf(origin.column.field ?? "");
      const field = this.sizeField(String(value), figures, type);
      put(`pulleys[${index}].${field}`, value, origin);
      // A number alone may be teeth or millimetres.
      if (field === "teeth" && markedTeeth(String(value).replace(/\?$/, "")) === undefined) {
        figures.delete(`pulleys[${index}].teeth`);
        origins.set(`pulleys[${index}].teeth`, { column: origin.column });
        problems.push(fault(["pulleys", index, field], sentence("byTeeth")));
      }
    }
    const defaults = defaultsFor(figures, this.defaults, type);
    for (const field of defaults.keys()) origins.set(field, {});

    const design = designOf(new Map([...NAMED_PULLEYS, ...figures, ...defaults]));
    const value = respelled(design, designFields(type), []);
    if (valueAt(value, ["pulleys", 0, "role"]) !== PULLEYS[0])
      problems.push(fault(["pulleys", 0, "role"], sentence("firstDrives")));
    const [width = 0, paddedWidth = 0] = this.widths;
    if (cells.length > paddedWidth || cells.slice(width).some(Boolean)) problems.push(fault([], sentence("tooLong")));
    if (filled.every(({ field }) => !field?.includes(".") && !PULLEYS.includes(field ?? "")))
      problems.push(fault([], sentence("noDrive")));
    const carried = this.columns.flatMap((column): [string, string][] =>
      column.field ? [] : [[carriedName(column, this.columns), cells[column.index] ?? ""]],
    );
    return { row, document: { value, problems, map: new RowMap(source, origins) }, defaults, carried };
  }
}
