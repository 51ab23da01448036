import { jsonText } from "../templating/escape.js";
import { type Piece, Pieces } from "./report.js";

/** The one long list of a JSON document, whose items are written as they come. */
export class JsonList {
  private readonly items = new Pieces();
  private readonly margin: string;

  /** `key` has `depth` objects or lists around it. Without a depth, the document has no line breaks. */
  constructor(
    private readonly key: string,
    depth?: number,
  ) {
    this.margin = depth ? `\n${"  ".repeat(depth)}` : "";
  }

  private textOf(value: object): string {
    return this.margin ? jsonText(value) : JSON.stringify(value);
  }

  add(item: object): void {
    const start = this.margin && `${this.margin}  `;
    this.items.add(`${this.items.all.length ? "," : ""}${start}${this.textOf(item).trimEnd().replaceAll("\n", start)}`);
  }

  /** `document` has an empty list under the key. */
  within(document: object): Piece[] {
    const text = this.textOf(document);
    const empty = `"${this.key}":${this.margin && " "}[]`;
    const end = text.indexOf(empty) + empty.length - 1;
    const { all } = this.items;
    return [text.slice(0, end), ...all, (all.length ? this.margin : "") + text.slice(end)];
  }
}
