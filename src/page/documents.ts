import { asOneDesign, type Checked } from "../check.js";
import { checklistIn, illustratedView, RunView } from "../report/formats/documents.js";
import { reportIn } from "../report/formats/formats.js";
import type { Report } from "../report/formats/report.js";
import { Listing } from "../report/listing.js";
import { designView } from "../report/views/design-view.js";
import { summaryLine } from "../report/views/summary-view.js";
import type { DocumentKind } from "./types.js";

/** A row of a table has its line in the summary, and no pages to link to. */
export function lineOfRow(checked: Checked) {
  return { ...summaryLine(checked, designView(checked, { full: false, labels: true })), anchor: undefined };
}

/** The view of a report on these designs, machines and tables. */
export async function reportView(given: Checked[], onEach?: (checked: Checked) => void) {
  const viewOf = (checked: Checked, position: number) =>
    checked.inTable ? lineOfRow(checked) : illustratedView(checked, position);
  const [listing, run] = [new Listing(), new RunView<Awaited<ReturnType<typeof viewOf>>>(viewOf, true)];
  for await (const checked of listing.add(...given)) {
    onEach?.(checked);
    await run.add(checked);
  }
  return run.of(listing.tally());
}

/** The writer of a document, and what it is to be given. */
export async function documentOn(kind: DocumentKind, given: Checked[]): Promise<[Report, Checked[]]> {
  if (kind === "checklist") return [checklistIn("html", {}), given.map(asOneDesign)];
  return [await reportIn(kind === "report" ? "html" : kind), given];
}
