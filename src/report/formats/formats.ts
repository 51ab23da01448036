import type { Checked } from "../../check.js";
import type { DesignResult, Result } from "../../generated/result.js";
import type { TextFile } from "../../input/text/text-file.js";
import { listed } from "../listing.js";
import { jsonText } from "../templating/escape.js";
import { render } from "../templating/render.js";
import { designView } from "../views/design-view.js";
import { type Tally, tallyOf } from "../views/tally.js";
import { collecting, type Report, type ReportOptions } from "./report.js";

export const FORMATS = ["text", "json", "html", "markdown", "csv", "sarif", "junit", "dxf", "svg"] as const;
export const CHECKLIST_FORMATS = ["text", "markdown", "html", "csv"] as const;
export type Format = (typeof FORMATS)[number];

/** Each design is written as soon as it is checked, so a batch of any length takes no more memory than one. */
function textReport(options: ReportOptions): Report {
  const { verbose = false, quiet = false } = options;
  let written = 0;
  return {
    async add(checked) {
      if (quiet && checked.result.verdict === "pass" && !checked.result.shippedChanges) return "";
      const viewOf = checked.machine ? (await import("../views/machine-view.js")).machineView : designView;
      const view = { ...viewOf(checked, { full: verbose }), verbose, quiet, follows: written++ > 0 };
      return render("text", "report", view, options);
    },
    async finish(tally) {
      const worthSaying = tally.several || tally.summary.skipped > 0;
      return worthSaying && !(quiet && tally.verdict === "pass") ? render("text", "summary", tally, options) : "";
    },
  };
}

export function resultOf(results: DesignResult[], { verdict, version, summary }: Tally): Result {
  const machines = results.filter(({ drives }) => drives);
  const designs = results.filter(({ drives }) => !drives);
  return { verdict, version, skipped: summary.skipped, designs, ...(machines.length > 0 && { machines }) };
}

export async function reportIn(format: Format, options: ReportOptions = {}): Promise<Report> {
  if (format === "text") return textReport(options);
  if (format === "json")
    return collecting(
      ({ result }) => result,
      (designs, tally) => jsonText(resultOf(designs, tally)),
    );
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

/** The whole text of a report on designs and machines that are checked already. */
export async function written(report: Report, given: Checked[]): Promise<string> {
  const all = listed(given);
  let text = "";
  for (const checked of all) text += await report.add(checked);
  const end = await report.finish(tallyOf(all.map(({ result }) => result)));
  return text + (typeof end === "string" ? end : new TextDecoder("utf-8", { ignoreBOM: true }).decode(end));
}
