import type { Layout } from "./layout.js";
import type { Member, Span, Value } from "./outline.js";
import type { Writer } from "./writer.js";

/** Each edit as the few stretches of text that it replaces, so that every other character stays as it is. */

export interface Splice extends Span {
  text: string;
}

const at = (offset: number, text: string): Splice => ({ start: offset, end: offset, text });
const cut = (start: number, end: number): Splice => ({ start, end, text: "" });

/** The splices are in the order of the text, and do not overlap. */
export function spliced(text: string, splices: Splice[]): string {
  return splices.reduceRight((whole, part) => whole.slice(0, part.start) + part.text + whole.slice(part.end), text);
}

const onNewLines = ({ lineEnd }: Layout, indent: string, lines: string[]): string =>
  lines.map((line) => lineEnd + indent + line).join("");

const stepOf = (layout: Layout): string => layout.indentAt(layout.root.members?.[0]?.start ?? 0) || "  ";

function appendBracketed(
  layout: Layout,
  writer: Writer,
  container: Value,
  key: string | undefined,
  value: unknown,
): Splice[] {
  const { plain } = layout;
  const last = container.members?.at(-1);
  const closer = container.end - 1;
  const contentEnd = plain.slice(0, closer).trimEnd().length;
  const lineEnd = layout.past(contentEnd, "[ \\t]*");
  const hasComma = last && layout.commaAfter(last) !== undefined;
  const comma = last && !hasComma ? [at(last.end, ",")] : [];
  const step = stepOf(layout);
  const inner = layout.indentAt(container.start) + step;
  if (layout.endsLine(lineEnd)) {
    const indent = last && last.start > layout.past(container.start, "[^\\n]*") ? layout.indentAt(last.start) : inner;
    return [
      ...comma,
      at(lineEnd, onNewLines(layout, indent, writer.bracketed(key, value, step)) + (hasComma ? "," : "")),
    ];
  }
  const member = writer.label(key) + writer.inline(value);
  if (last) return [...comma, at(contentEnd, ` ${member}`)];
  const topLevel =
    container === layout.root ||
    layout.root.members?.some((each) => each.value === container && container.isList && layout.startsLine(each));
  if (!topLevel) return [at(contentEnd, container.isList ? member : ` ${member} `)];
  // Within a YAML block, even the closing bracket must be indented.
  const outer = layout.root.block ? inner : layout.indentAt(container.start);
  return [at(contentEnd, onNewLines(layout, inner, writer.bracketed(key, value, step)) + layout.lineEnd + outer)];
}

/** Adds a member before `next`, or else at the end. An item of a list has no key. */
export function insertion(
  layout: Layout,
  writer: Writer,
  container: Value,
  key: string | undefined,
  value: unknown,
  next?: Member,
): Splice[] {
  if (!next) {
    const last = container.members?.at(-1);
    if (!container.block || !last) return appendBracketed(layout, writer, container, key, value);
    return [at(layout.tailOf(last, container), onNewLines(layout, layout.columnOf(last), writer.block(key, value)))];
  }
  const inline = `${writer.label(key)}${writer.inline(value)},`;
  if (!layout.startsLine(next)) return [at(next.start, `${inline} `)];
  const lines = container.block ? writer.block(key, value) : [inline];
  const indent = layout.indentAt(next.start);
  return [at(layout.headOf(next, container), lines.map((line) => indent + line + layout.lineEnd).join(""))];
}

export function replacement(
  layout: Layout,
  writer: Writer,
  container: Value,
  member: Member,
  value: unknown,
): Splice[] {
  const { start, end, block } = member.value;
  const column = layout.columnOf(member);
  if (block) {
    const [first, ...rest] = writer.block(member.key, value);
    return [{ start: member.start, end, text: first + onNewLines(layout, column, rest) }];
  }
  if (start < end)
    return [{ start, end, text: writer.inline(value, /["']/.test(layout.plain.charAt(start)) || undefined) }];
  const lines = container.block ? writer.blockMembers(value) : [];
  if (!lines.length) return [at(start, ` ${writer.inline(value)}`)];
  return [at(layout.tailOf(member, container), onNewLines(layout, `${column}  `, lines))];
}

/** A member's comments go with it, since they would otherwise read as its neighbour's. */
export function removal(layout: Layout, container: Value, member: Member): Splice[] {
  const members = container.members ?? [];
  const previous = members[members.indexOf(member) - 1];
  const isLast = member === members.at(-1);
  const tail = layout.tailOf(member, container);
  if (container.block && members.length === 1) {
    const empty = container.isList ? "  []" : "{}";
    return [{ start: member.start, end: tail, text: empty }];
  }
  const comma = container.block ? undefined : layout.commaAfter(member);
  const commaBefore = !container.block && comma === undefined && previous ? layout.commaAfter(previous) : undefined;
  const before = commaBefore === undefined ? [] : [cut(commaBefore, commaBefore + 1)];
  const after = comma !== undefined && comma >= tail ? [cut(comma, comma + 1)] : [];
  if (layout.startsLine(member) && layout.endsLine(tail)) {
    const head = layout.headOf(member, container);
    const end = layout.past(tail, "\\r?\\n");
    // The last line of a file may have no line end, and then the one before it goes.
    return [
      ...before,
      cut(end > tail ? head : layout.plain.slice(0, head).replace(/\r?\n$/, "").length, end),
      ...after,
    ];
  }
  if (container.block) return [cut(member.start, layout.past(tail, "\\s*"))];
  if (!isLast && !layout.endsLine(tail)) return [cut(member.start, layout.past(tail, "[ \\t]*")), ...after];
  return [...before, cut(layout.plain.slice(0, member.start).replace(/[ \t]+$/, "").length, tail), ...after];
}

/** Two items of a list change places, each with its comments where it has lines of its own. */
export function exchange(layout: Layout, text: string, container: Value, first: Member, second: Member): Splice[] {
  const ownLines = [first, second].every(
    (item) => layout.startsLine(item) && layout.endsLine(layout.tailOf(item, container)),
  );
  const partsOf = (item: Member): Span[] => {
    if (!ownLines) return [item];
    const [head, tail] = [layout.headOf(item, container), layout.tailOf(item, container)];
    const comma = container.block ? undefined : layout.commaAfter(item);
    const trailing = comma !== undefined && comma < tail ? comma + 1 : item.end;
    return [
      { start: head, end: item.end },
      { start: trailing, end: tail },
    ];
  };
  const filled = (places: Span[], sources: Span[]): Splice[] =>
    places.map(({ start, end }, index) => ({
      start,
      end,
      text: text.slice(sources[index]?.start, sources[index]?.end),
    }));
  return [...filled(partsOf(first), partsOf(second)), ...filled(partsOf(second), partsOf(first))];
}
