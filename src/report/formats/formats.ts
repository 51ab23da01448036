import type { Checked } from "../../check.js";
import type { DesignResult, Result } from "../../generated/result.js";
import type { TextFile } from "../../input/text/text-file.js";
import { jsonText } from "../templating/escape.js";
import { type Markup, render } from "../templating/render.js";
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
      return render(
        "text",
        "report",
        { ...designView(checked, { full: verbose }), verbose, quiet, follows: written++ > 0 },
        options,
      );
    },
    async finish(tally) {
      const worthSaying = tally.several || tally.summary.skipped > 0;
      return worthSaying && !(quiet && tally.verdict === "pass") ? render("text", "summary", tally, options) : "";
    },
  };
}

export function resultOf(designs: DesignResult[], { verdict, version, summary }: Tally): Result {
  return { verdict, version, skipped: summary.skipped, designs };
}

export async function illustratedView(checked: Checked, position: number) {
  const { illustrations } = await import("../views/illustrations.js");
  const view = designView(checked, { full: true, position, labels: true });
  return { ...view, ...illustrations(checked, view) };
}

export function documentReport(markup: Markup, template: "report" | "checklist", options: ReportOptions): Report {
  const labels = template === "checklist";
  const view =
    markup === "html"
      ? illustratedView
      : (checked: Checked, position: number) => designView(checked, { full: true, position, labels });
  return collecting(view, (designs, tally) => render(markup, template, { ...tally, designs }, options));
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
  return documentReport(format, "report", options);
}

export async function customReport(source: TextFile): Promise<Report> {
  const template = await (await import("./custom-template.js")).loadTemplate(source);
  return collecting(illustratedView, (designs, tally) => template({ ...tally, designs }));
}

/** The whole text of a report on designs that are checked already. */
export async function written(report: Report, designs: Checked[]): Promise<string> {
  let text = "";
  for (const checked of designs) text += await report.add(checked);
  return text + (await report.finish(tallyOf(designs.map(({ result }) => result.verdict))));
}
