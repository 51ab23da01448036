import type { Checked } from "../check.js";
import { InvalidInput, quote } from "../input/problem.js";

/** Finds a machine's designs among those that came with it, where there is no disk to read them from. */

const plainPath = (file: string): string =>
  file
    .replaceAll("\\", "/")
    .replace(/^(\.\/)+/, "")
    .normalize();
const nameIn = (file: string): string => plainPath(file).replace(/^.*\//s, "");

/** A `designAt` for a machine that holds its designs itself. */
export async function noDesigns(): Promise<never> {
  throw InvalidInput.because("It was not given with the machine. Add it.");
}

/**
 * A `designAt` for one machine. A browser gives no folders, so a file's name alone will do, as long as it cannot stand
 * for two designs.
 */
export function designAmong<Given extends { file?: string }>(
  given: Given[],
  check: (design: Given) => Promise<Checked>,
): (file: string) => Promise<Checked> {
  const pathOf = new Map<Given, string>();
  return async (file) => {
    const named = (name: string): Given[] => given.filter((each) => plainPath(each.file ?? "") === name);
    const [design, another] = named(plainPath(file)).length ? named(plainPath(file)) : named(nameIn(file));
    if (!design) return noDesigns();
    if (another) throw InvalidInput.because("Two of the given designs have this name. Keep one of them.");
    const earlier = pathOf.get(design) ?? plainPath(file);
    if (earlier !== plainPath(file))
      throw InvalidInput.because(`Without its folder it cannot be told from ${quote(earlier)}. Rename one of them.`);
    pathOf.set(design, earlier);
    return check(design);
  };
}
