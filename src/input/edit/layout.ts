import { type Syntax, withPlainSpacing } from "../text/syntax.js";
import { type Member, outlineOf, type Span, type Value } from "./outline.js";

const COMMENT = { json: String.raw`//[^\r\n]*|/\*(?:[^*]|\*(?!/))*\*/`, yaml: String.raw`#[^\r\n]*` };

/** The lines, commas and comments around a text's values. */
export class Layout {
  /** Every character keeps its offset, so what is found in this holds for the text itself. */
  readonly plain: string;
  readonly root: Value;
  readonly lineEnd: string;

  constructor(
    text: string,
    private readonly syntax: Syntax,
  ) {
    this.plain = withPlainSpacing(text, syntax).replace(/\r(?!\n)/g, "\n");
    this.root = outlineOf(this.plain, syntax);
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  /** Where a match that starts at `offset` ends; `offset` itself if there is none. */
  past(offset: number, pattern: string): number {
    const sticky = new RegExp(pattern.replaceAll("COMMENT", `(?:${COMMENT[this.syntax]})`), "y");
    sticky.lastIndex = offset;
    return sticky.test(this.plain) ? sticky.lastIndex : offset;
  }

  lineStart(offset: number): number {
    return offset && this.plain.lastIndexOf("\n", offset - 1) + 1;
  }

  indentAt(offset: number): string {
    const start = this.lineStart(offset);
    return this.plain.slice(start, this.past(start, "[ \\t]*"));
  }

  startsLine({ start }: Span): boolean {
    return !this.plain.slice(this.lineStart(start), start).trim();
  }

  /** The indentation that lines up with a member of a block, which may stand behind a dash. */
  columnOf({ start }: Span): string {
    return " ".repeat(start - this.lineStart(start));
  }

  commaAfter({ end }: Span): number | undefined {
    const next = this.past(end, "(?:\\s|COMMENT)*");
    return this.plain[next] === "," ? next : undefined;
  }

  /** The start of the first of the comment lines directly above a member that starts its line, or else of that line. */
  headOf(member: Member, container: Value): number {
    let head = this.lineStart(member.start);
    // Those at the top of a YAML file are the file's.
    if (container === this.root && container.block && member === container.members?.[0]) return head;
    const previous = container.members?.findLast(({ end }) => end <= member.start);
    const floor = previous ? this.tailOf(previous, container) : container.block ? 0 : container.start;
    for (let line = head; line > 0; ) {
      line = this.lineStart(line - 1);
      if (line <= floor) break;
      if (this.past(line, "[ \\t]*COMMENT[ \\t]*\\r?\\n") === head) head = line;
    }
    return head;
  }

  /** Past the comma and the comments that follow a member on its line, and in a block those indented under it. */
  tailOf(member: Member, { block }: Value): number {
    if (block) {
      const deeper = `${this.columnOf(member)} +`;
      return this.past(member.end, `[^\\r\\n]*(?:\\r?\\n${deeper}COMMENT)*`);
    }
    const lastOnLine = "(?:[ \\t]*COMMENT)*[ \\t]*(?=\\r?\\n)";
    return this.past(member.end, `(?:[ \\t]*COMMENT)*(?:[ \\t]*,(?:${lastOnLine})?|[ \\t]*(?=\\r?\\n))?`);
  }

  endsLine(offset: number): boolean {
    return /^[\r\n]?$/.test(this.plain.charAt(offset));
  }
}
