import type { Checked } from "../../check.js";
import { placeOf } from "../listing.js";
import { type Markup, render, renderPart } from "../templating/render.js";
import { designView } from "../views/design-view.js";
import { stamp, type Tally } from "../views/tally.js";
import type { Report, ReportOptions } from "./report.js";

/** The reports and checklists that are whole documents. */

type DesignViewer<View> = (checked: Checked, position: number) => View | Promise<View>;

export async function illustratedView(checked: Checked, position: number) {
  const { illustrations } = await import("../views/illustrations.js");
  const view = designView(checked, { full: true, position, labels: true });
  return { ...view, ...illustrations(checked, view) };
}

/** Gathers the view of a whole run. A machine comes after its designs, so that it can link to them. */
export class RunView<View extends { partOf?: object }> {
  private readonly designs: View[] = [];
  private readonly machines: object[] = [];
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
      machines.push(machineView(checked, { full: true, position: machines.length, labels, positionOf }));
    } else {
      positions.set(placeOf(checked.result), designs.length);
      designs.push(await this.viewOf(checked, designs.length));
    }
  }

  of(tally: Tally) {
    const { designs, machines } = this;
    // The cover of a single machine is the summary of its designs.
    const isPackage = machines.length === 1 && designs.every(({ partOf }) => partOf);
    return { ...tally, several: tally.several && !isPackage, designs, machines };
  }
}

export function reportOn<View extends { partOf?: object }>(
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

/** Stands for each design in the frame of a document. No view can hold it, since control characters are escaped. */
const GAP = "\0";

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let length = 0;
  for (const piece of pieces) {
    whole.set(piece, length);
    length += piece.length;
  }
  return whole;
}

/** Each design is written as it comes, and only its bytes and its line in the summary are kept. */
export function documentReport(markup: Markup, options: ReportOptions): Report {
  const [sections, encoder] = [[] as Uint8Array[], new TextEncoder()];
  const summaryOf = async (checked: Checked, position: number) => {
    const view = await viewerFor(markup, false)(checked, position);
    sections.push(encoder.encode(await renderPart(markup, "design", { ...stamp(), ...view })));
    const { anchor, file, name, title, revision, verdict, profile, counts, errors, shippedChanges, partOf } = view;
    return { anchor, file, name, title, revision, verdict, profile, counts, errors, shippedChanges, partOf };
  };
  return reportOn(new RunView(summaryOf, markup === "html"), async (view) => {
    const frame = await render(markup, "report", view, options, { design: () => GAP });
    return joined(
      frame.split(GAP).flatMap((text, index) => [encoder.encode(text), ...sections.slice(index, index + 1)]),
    );
  });
}
