import { illustratedView, reportIn, written } from "../report/formats/formats.js";
import { render } from "../report/templating/render.js";
import { tallyOf } from "../report/views/tally.js";
import type { CheckedUpload } from "./checker.js";
import type { DocumentKind } from "./types.js";

/** The view of a report on these designs, as the command line has it, with what only the page knows of each. */
export async function reportView(designs: CheckedUpload[]) {
  const views = designs.map(async (checked, position) => ({
    ...(await illustratedView(checked, position)),
    passesOnlyUnder: checked.passesOnlyUnder,
  }));
  return { ...tallyOf(designs.map(({ result }) => result.verdict)), designs: await Promise.all(views) };
}

export async function documentOf(kind: DocumentKind, designs: CheckedUpload[]): Promise<string> {
  if (kind === "dxf" || kind === "svg") return written(await reportIn(kind), designs);
  return render("html", kind, await reportView(designs));
}
