import type { Checked } from "../../check.js";
import type { Terminal } from "../templating/helpers.js";
import type { Tally } from "../views/tally.js";

export interface ReportOptions extends Terminal {
  verbose?: boolean;
  quiet?: boolean;
  /** Missing input does not fail the run. */
  allowIncomplete?: boolean;
  /** Where a file stands in its repository. */
  repositoryPath?: (file: string) => string;
}

/** Takes designs and machines one at a time, and keeps no more of each than its format needs. Both give text to write now. */
export interface Report {
  add(checked: Checked): Promise<string>;
  /** A long document comes as UTF-8, which takes half the room and is not on the heap. */
  finish(tally: Tally): Promise<string | Uint8Array>;
}

export function collecting<Kept>(
  keep: (checked: Checked, position: number) => Kept | Promise<Kept>,
  finish: (designs: Kept[], tally: Tally) => string | Promise<string>,
): Report {
  const designs: Kept[] = [];
  return {
    async add(checked) {
      designs.push(await keep(checked, designs.length));
      return "";
    },
    finish: async (tally) => finish(designs, tally),
  };
}
