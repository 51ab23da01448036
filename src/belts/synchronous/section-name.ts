import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { plainText } from "../../input/typography.js";
import { table } from "../../tables/tables.js";
import type { Sections } from "./sections.js";

export interface NamedSection {
  section: string;
  /** `GT2` names a generation of belts; it is read as the 2 mm pitch. */
  assumed: boolean;
}

const compact = (written: string): string => plainText(written).toUpperCase().replace(/[\s-]/g, "").replace(",", ".");

/** `HTD 5mm`, `5 mm HTD` and `HTD5M` are 5M; `3MR`, `3MGT` and `3 mm GT` are 3GT. */
function usualName(written: string): string {
  return compact(written)
    .replace(/^HTD(\d+)(?:MM)?$|^(\d+)(?:MM)?HTD$/, "$1$2M")
    .replace(/^HTD|HTD$/, "")
    .replace(/^(\d+)(?:MR|MM?GT)$/, "$1GT");
}

export function findSection(written: string, sections: Sections): NamedSection | undefined {
  // A config may name its own section "HTD5", so each spelling is tried as it stands first.
  const spellings = [written, compact(written).replace(/^HTD|HTD$/, ""), usualName(written)];
  const [known] = spellings.flatMap((spelling) => knownSpelling(spelling, sections.names) ?? []);
  if (known) return { section: known, assumed: false };
  if (compact(written) === "GT2") return { section: "2GT", assumed: true };
  if (compact(written) !== "GT3") return undefined;
  throw new Unreadable(
    '"GT3" is ambiguous: it may mean the 2 mm pitch of the GT3 generation (write "2GT") or the 3 mm pitch (write "3GT"). For a 5 mm GT3 belt write "5GT", with "generation": "GT3".',
  );
}

/** Throws if `written` names a section that is sold, but for which there are no figures. */
export function refuseUnlisted(written: string): void {
  const other = table<{ name: string; pitch: string }>("other-sections").find(
    ({ name }) => name === usualName(written),
  );
  if (!other) return;
  throw new Unreadable(
    `${other.name} is a real section, but beltcheck has no figures for it. Describe the belt with "section": "custom", "pitch": "${other.pitch}", its "profile" and the maker's "ratedTorque", or add ${other.name} under "sections" in a config.`,
  );
}

/** Sections differ by one letter or figure, so only the same ones, doubled or out of order, count as a slip. */
function charactersOf(name: string): string {
  const letters = [...new Set(compact(name).match(/[A-Z]/g))].sort();
  return [...letters, compact(name).replace(/[A-Z]/g, "")].join();
}

export function unknownSection(written: string, { names }: Sections): Unreadable {
  // "5 mm" is the pitch of several sections, and no slip for 5M.
  const isPitch = compact(written).endsWith("MM");
  const meant = !isPitch && names.find((name) => charactersOf(name) === charactersOf(written));
  const hint = meant ? ` Did you mean "${meant}"?` : "";
  return new Unreadable(
    `Unknown section ${quote(written)}.${hint} Use one of ${names.join(", ")}, or "custom" with a pitch.`,
  );
}
