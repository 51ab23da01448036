import { type Checked, designsOf } from "../check.js";
import type { DesignResult } from "../generated/result.js";

/** The same for the same design, wherever in a run it is met. */
export const placeOf = ({ file = "", drive }: DesignResult): string => (drive ? `${file} (${drive})`.trim() : file);

/** What the reports of one run list, in their order. */
export class Listing {
  private readonly places = new Set<string>();

  /** A design alone; or those of a machine's designs that are not listed yet, and then the machine. */
  add(checked: Checked): Checked[] {
    const designs = designsOf(checked).filter(({ result }) => {
      const isNew = !this.places.has(placeOf(result));
      this.places.add(placeOf(result));
      return isNew;
    });
    if (!checked.machine) this.places.add(placeOf(checked.result));
    return [...designs, checked];
  }
}

export function listed(given: Checked[]): Checked[] {
  const listing = new Listing();
  return given.flatMap((checked) => listing.add(checked));
}
