import otherWorks from "../../../templates/notes/works.json" with { type: "json" };
import { GUIDES } from "../../engine/load/guides.js";
import { grouped } from "./grouped.js";

/** Each work that has a short name. Any other, such as a house rule's, is cited in full where it is used. */
const WORKS = [
  ...Array.from(GUIDES.values(), ({ maker, title }) => ({ full: `${maker}, ${title}`, short: maker })),
  ...Object.entries(otherWorks).map(([full, short]) => ({ full, short })),
];

export function shortCitation(citation: string): string {
  return WORKS.reduce((text, { full, short }) => text.replaceAll(full, short), citation);
}

/** The works behind some short citations, each once. */
export function worksIn(citations: string[]): { short: string; full: string }[] {
  const cited = citations.flatMap((citation) => citation.split(/; (?:figures from )?/));
  const isCited = (short: string): boolean =>
    cited.some((each) => each === short || [",", " ("].some((next) => each.startsWith(short + next)));
  // A work may be spelt in two ways; the first stands for both.
  return grouped(WORKS, ({ short }) => (isCited(short) ? [short] : [])).map(([, [work]]) => work);
}
