import { type Checked, designsOf } from "../check.js";
import type { DesignResult, TableResult } from "../generated/result.js";
import { type Counted, type Tally, tallyOf } from "./views/tally.js";

/** The same for the same design, wherever in a run it is met. */
export function placeOf({ file = "", drive, row }: DesignResult): string {
  const within = drive ?? (row && `row ${row}`);
  return within ? `${file} (${within})`.trim() : file;
}

/** What the reports of one run list, in their order. */
export class Listing {
  private readonly places = new Set<string>();
  private readonly counted: Counted[] = [];
  private readonly tables: TableResult[] = [];

  private entriesOf(checked: Checked): Checked[] {
    const designs = designsOf(checked).filter(({ result }) => {
      const isNew = !this.places.has(placeOf(result));
      this.places.add(placeOf(result));
      return isNew;
    });
    if (!checked.machine) this.places.add(placeOf(checked.result));
    return [...designs, checked];
  }

  /** A design alone; a table's rows; or those of a machine's designs that are not listed yet, and then the machine. */
  async *add(...given: Checked[]): AsyncIterable<Checked> {
    for (const checked of given) {
      if (checked.rows) this.tables.push(checked.rows.table);
      for await (const entry of checked.rows ?? this.entriesOf(checked)) {
        this.counted.push({ verdict: entry.result.verdict, drives: entry.result.drives });
        yield entry;
      }
    }
  }

  /** Of all that has been listed so far. */
  tally(skipped = 0): Tally {
    return tallyOf(this.counted, skipped, this.tables);
  }
}
