import type { Checked } from "../../check.js";
import type { Terminal } from "../templating/helpers.js";
import type { Tally } from "../views/tally.js";

export interface ReportOptions extends Terminal {
  verbose?: boolean;
  quiet?: boolean;
  /** JSON has no line breaks. */
  compact?: boolean;
  /** Missing input does not fail the run. */
  allowIncomplete?: boolean;
  /** Where a file stands in its repository. */
  repositoryPath?: (file: string) => string;
}

/** Takes designs and machines one at a time, and keeps no more of each than its format needs. Both give text to write now. */
export interface Report {
  add(checked: Checked): Promise<string>;
  finish(tally: Tally): Promise<Piece | Piece[]>;
}

/** A long document is kept as UTF-8, which takes half the room and is not on the heap. */
export type Piece = string | Uint8Array;

/** Stands for each piece in the frame of a document. No view can hold it, since control characters are escaped. */
export const GAP = "\0";

/** The parts of a document that are written as they come, and wait for its frame. */
export class Pieces {
  private readonly encoder = new TextEncoder();
  readonly all: Uint8Array[] = [];

  add(text: string): void {
    this.all.push(this.encoder.encode(text));
  }

  /** The frame has one gap for each. */
  within(frame: string): Piece[] {
    return frame.split(GAP).flatMap((text, index) => [text, ...this.all.slice(index, index + 1)]);
  }
}

export function collecting<Kept>(
  keep: (checked: Checked, position: number) => Kept | Promise<Kept>,
  finish: (designs: Kept[], tally: Tally) => Piece | Piece[] | Promise<string>,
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
