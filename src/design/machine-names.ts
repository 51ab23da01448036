import { cached, once } from "../cached.js";
import { type BeltType, designFields, fieldAt } from "../input/schema/fields.js";
import { type ListedMachine, listedMachines } from "../input/schema/machines.js";
import { folded } from "../input/schema/spelling.js";
import { plainText } from "../input/typography.js";
import { table } from "../tables/tables.js";

/** Which machines of a maker's list a name may mean. */

const anyOf = (words: string): string => `\\b(?:${words.replaceAll(", ", "|")})\\b`;

/** An axial fan is a fan, but an axial pump may have pistons. */
const rewordings = once(() =>
  table<{ written: string; before?: string; meant?: string }>("machine-names").map(
    ({ written, before, meant = "" }) => ({
      form: new RegExp(anyOf(written) + (before ? `(?=.*${anyOf(before)})` : ""), "g"),
      meant,
    }),
  ),
);

/** Without letter case, plurals, numbers, and the words that say nothing of the class. */
function wordsOf(name: string): string[] {
  const plain = plainText(name)
    .toLowerCase()
    .replace(/\(not [^)]*\)/, "")
    .replace(/[^\p{L}/]+/gu, " ")
    .replace(/(?<=[a-z]{2}[^su ])s\b/g, "");
  const reworded = rewordings().reduce((text, { form, meant }) => text.replace(form, meant), plain);
  return reworded.split(" ").filter(Boolean);
}

/** "Oven/drum screen" is an oven screen or a drum screen. */
const readingsOf = (words: string[]): string[][] =>
  words.reduce<string[][]>((all, word) => word.split("/").flatMap((one) => all.map((start) => [...start, one])), [[]]);

const namesFor = cached((type: BeltType) =>
  listedMachines(fieldAt(designFields(type), ["application", "machineClass"])).map((machine) => ({
    machine,
    readings: readingsOf(wordsOf(machine.name)),
    // A word such as "centrifugal" names no machine by itself.
    nouns: machine.name.split("(").flatMap((part) => wordsOf(part).at(-1)?.split("/") ?? []),
  })),
);

export const machinesFor = (type: BeltType): ListedMachine[] => namesFor(type).map(({ machine }) => machine);

/**
 * The machines of that very name, or else those whose names hold all of its words. A word that the list lacks may be
 * what makes the machine heavier, as in "diaphragm pump", so such a name fits none.
 */
export function machinesCalled(name: string, type: BeltType): { fits: ListedMachine[]; isExact: boolean } {
  const asListed = machinesFor(type).filter((machine) => folded(machine.name) === folded(name));
  if (asListed.length) return { fits: asListed, isExact: true };
  const words = [...new Set(wordsOf(name))];
  const holdsAll = (reading: string[]): boolean => words.every((word) => reading.includes(word));
  const wider = namesFor(type).filter(
    ({ readings, nouns }) => readings.some(holdsAll) && nouns.some((noun) => words.includes(noun)),
  );
  const exact = wider.filter(({ readings }) => readings.some((each) => each.length === words.length && holdsAll(each)));
  return { fits: (exact.length ? exact : wider).map(({ machine }) => machine), isExact: exact.length > 0 };
}
