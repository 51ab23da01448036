import type { Checked } from "../../check.js";
import type { DesignResult, Result } from "../../generated/result.js";
import type { TextFile } from "../../input/text/text-file.js";
import { Listing } from "../listing.js";
import { render } from "../templating/render.js";
import { designView } from "../views/design-view.js";
import type { Tally } from "../views/tally.js";
import { JsonList } from "./json-list.js";
import type { Piece, Report, ReportOptions } from "./report.js";

/** The formats that have a line or a card for each drive, and the format of file that each is. */
export const OVERVIEWS = { summary: "csv", parts: "csv", cards: "html" } as const;
export type Overview = keyof typeof OVERVIEWS;

export const FORMATS = [
  ...(["text", "json", "html", "markdown", "csv", "sarif", "junit", "dxf", "svg"] as const),
  ...(Object.keys(OVERVIEWS) as Overview[]),
];
export const CHECKLIST_FORMATS = ["text", "markdown", "html", "csv"] as const;
export type Format = (typeof FORMATS)[number];

const isOverview = (format: string): format is Overview => Object.hasOwn(OVERVIEWS, format);

export const fileFormatOf = <Other extends string>(format: Other | Overview) =>
  isOverview(format) ? OVERVIEWS[format] : (format as Exclude<Other, Overview>);

/** Each design is written as soon as it is checked, so a batch of any length takes no more memory than one. */
function textReport(options: ReportOptions): Report {
  const { verbose = false, quiet = false } = options;
  let written = 0;
  let rowLines: Report | undefined;
  return {
    async add(checked) {
      if (quiet && checked.result.verdict === "pass" && !checked.result.shippedChanges) return "";
      if (checked.inTable && !verbose && !checked.result.margins) {
        rowLines ??= (await import("./overviews.js")).rowLines(options);
        return rowLines.add(checked);
      }
      const viewOf = checked.machine ? (await import("../views/machine-view.js")).machineView : designView;
      const view = { ...viewOf(checked, { full: verbose }), verbose, quiet, follows: written++ > 0 || rowLines };
      return render("text", "report", view, options);
    },
    async finish(tally) {
      // A pass rests on a table's defaults, so even a quiet run names them.
      const saysTally = (tally.several || tally.summary.skipped > 0) && !(quiet && tally.verdict === "pass");
      const end =
        saysTally || tally.tableNotes.length ? await render("text", "summary", { ...tally, saysTally }, options) : "";
      return [(await rowLines?.finish(tally)) ?? [], end].flat();
    },
  };
}

function jsonReport({ compact }: ReportOptions): Report {
  const [designs, machines] = [new JsonList("designs", compact ? undefined : 1), [] as DesignResult[]];
  return {
    async add({ result }) {
      if (result.drives) machines.push(result);
      else designs.add(result);
      return "";
    },
    finish: async ({ verdict, version, summary: { skipped }, tables }) =>
      designs.within({
        verdict,
        version,
        skipped,
        designs: [],
        ...(machines.length > 0 && { machines }),
        ...(tables.length > 0 && { tables }),
      } satisfies Result),
  };
}

export async function reportIn(format: Format, options: ReportOptions = {}): Promise<Report> {
  if (format === "text") return textReport(options);
  if (format === "json") return jsonReport(options);
  if (isOverview(format)) return (await import("./overviews.js")).OVERVIEW_REPORTS[format]();
  if (format === "sarif") return (await import("./sarif.js")).sarifReport(options);
  if (format === "junit") return (await import("./junit.js")).junitReport(options);
  if (format === "dxf" || format === "svg") return (await import("./cad.js")).cadReport(format);
  return (await import("./documents.js")).documentReport(format, options);
}

export async function customReport(source: TextFile): Promise<Report> {
  const template = await (await import("./custom-template.js")).loadTemplate(source);
  const { illustratedView, RunView, reportOn } = await import("./documents.js");
  return reportOn(new RunView(illustratedView, true), async (view) => template(view));
}

/** A whole report on these designs, machines and tables. `onEach` sees each design or machine that it lists. */
export async function inPieces(
  report: Report,
  given: Checked[],
  onEach?: (checked: Checked) => void,
): Promise<{ pieces: Piece[]; tally: Tally }> {
  const [listing, pieces] = [new Listing(), [] as Piece[]];
  for await (const checked of listing.add(...given)) {
    onEach?.(checked);
    pieces.push(await report.add(checked));
  }
  const tally = listing.tally();
  return { pieces: [...pieces.filter(Boolean), ...[await report.finish(tally)].flat()], tally };
}

/** The same as one text. */
export async function written(...parts: Parameters<typeof inPieces>): Promise<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const { pieces } = await inPieces(...parts);
  return pieces.map((piece) => (typeof piece === "string" ? piece : decoder.decode(piece))).join("");
}
