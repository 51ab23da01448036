import type { Checked } from "../check.js";
import { checklistIn, illustratedView, RunView } from "../report/formats/documents.js";
import { reportIn, written } from "../report/formats/formats.js";
import { listed } from "../report/listing.js";
import { tallyOf } from "../report/views/tally.js";
import type { DocumentKind } from "./types.js";

/** The view of a report on these designs and machines, as the command line has it. */
export async function reportView(given: Checked[]) {
  const [all, run] = [listed(given), new RunView(illustratedView, true)];
  for (const checked of all) await run.add(checked);
  return run.of(tallyOf(all.map(({ result }) => result)));
}

export async function documentOf(kind: DocumentKind, given: Checked[]): Promise<string> {
  return written(
    kind === "checklist" ? checklistIn("html", {}) : await reportIn(kind === "report" ? "html" : kind),
    given,
  );
}
