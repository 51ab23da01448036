import type { Checked } from "../../check.js";
import { placeOf } from "../listing.js";
import { type Markup, render, renderPart } from "../templating/render.js";
import { designView } from "../views/design-view.js";
import { firstCause, type SummaryLine, summaryLine, summaryOfAll } from "../views/summary-view.js";
import { stamp, type Tally } from "../views/tally.js";
import { GAP, Pieces, type Report, type ReportOptions } from "./report.js";

/** The reports and checklists that are whole documents. */

type DesignViewer<View> = (checked: Checked, position: number) => View | Promise<View>;

export async function illustratedView(checked: Checked, position: number) {
  const { illustrations } = await import("../views/illustrations.js");
  const view = designView(checked, { full: true, position, labels: true });
  return { ...summaryLine(checked, view), ...view, ...illustrations(checked, view) };
}

/** Gathers the view of a whole run. A machine comes after its designs, so that it can link to them. */
export class RunView<View extends Partial<SummaryLine>> {
  private readonly designs: View[] = [];
  private readonly machines: Partial<SummaryLine>[] = [];
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly viewOf: DesignViewer<View>,
    private readonly labels: boolean,
  ) {}

  async add(checked: Checked): Promise<void> {
    const { designs, machines, positions, labels } = this;
    if (checked.machine) {
      const { machineView } = await import("../views/machine-view.js");
      const positionOf = ({ result }: Checked) => positions.get(placeOf(result));
      const view = machineView(checked, { full: true, position: machines.length, labels, positionOf });
      machines.push({ ...view, cause: firstCause(view) });
    } else {
      positions.set(placeOf(checked.result), designs.length);
      designs.push(await this.viewOf(checked, designs.length));
    }
  }

  of(tally: Tally) {
    const { designs, machines } = this;
    // The cover of a single machine is the summary of its designs.
    const isPackage = machines.length === 1 && designs.every(({ partOf }) => partOf);
    const several = tally.several && !isPackage;
    return { ...tally, several, designs, machines, ...(several && summaryOfAll([...machines, ...designs])) };
  }
}

export function reportOn<View extends Partial<SummaryLine>>(
  run: RunView<View>,
  write: (view: ReturnType<RunView<View>["of"]>) => ReturnType<Report["finish"]>,
): Report {
  return { add: (checked) => run.add(checked).then(() => ""), finish: (tally) => write(run.of(tally)) };
}

const viewerFor = (markup: Markup, labels: boolean): DesignViewer<ReturnType<typeof designView>> =>
  markup === "html" ? illustratedView : (checked, position) => designView(checked, { full: true, position, labels });

/** A machine's checklist asks the questions of its designs, so they have none of their own. */
export function checklistIn(markup: Markup, options: ReportOptions): Report {
  const { add, finish } = reportOn(new RunView(viewerFor(markup, true), true), (view) =>
    render(markup, "checklist", view, options),
  );
  return { add: async (checked) => (checked.partOf ? "" : add(checked)), finish };
}

/** Each design is written as it comes, and only its bytes and its line in the summary are kept. */
export function documentReport(markup: Markup, options: ReportOptions): Report {
  const sections = new Pieces();
  const lineOf = async (checked: Checked, position: number) => {
    const view = await viewerFor(markup, false)(checked, position);
    sections.add(await renderPart(markup, "design", { ...stamp(), ...view }));
    return summaryLine(checked, view);
  };
  return reportOn(new RunView(lineOf, markup === "html"), async (view) =>
    sections.within(await render(markup, "report", view, options, { design: () => GAP })),
  );
}
