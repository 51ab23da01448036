import type { Checked } from "../check.js";
import { leavesOf, parsePath } from "../input/paths.js";
import { designView } from "../report/views/design-view.js";
import { grouped } from "../report/views/grouped.js";
import { changedRulesIn } from "../report/views/summary-view.js";
import { reportView } from "./documents.js";
import { questionsOf } from "./preview.js";
import { inFormOrder } from "./questions.js";
import { renderPage } from "./render.js";
import type { MissingInput, Preview } from "./types.js";

/** These differ from drive to drive, so one answer for all the rows would be a figure that nobody gave. */
const OWN_TO_A_DRIVE =
  /^(belt\.|pulleys\[\d\]\.(teeth|\w*[dD]iameter|torque|power|x|y)$|layout\.centerDistance|application\.machine|load\.(?!startingTorque|motor))/;

/** Each question once, with the rows that raise it. One that any row needs is needed. */
function onceEach(asked: (MissingInput & { row: number })[], rows: number): MissingInput[] {
  return grouped(asked, ({ field }) => [field]).map(([, alike]) => {
    const needed = alike.filter(({ list }) => list === "needed");
    const { row, ...question } = needed[0] ?? alike[0];
    const count = needed.length || alike.length;
    const whose = count === rows ? "every row" : count === 1 ? `row ${row}` : `${count} rows`;
    return { ...question, advice: `This is asked for ${whose}. The answer holds for each row that does not give it.` };
  });
}

/** All that the live page shows of a table. `defaults` is what has been answered for all its rows. */
export async function tablePreview(table: Checked, defaults: unknown, outdated?: AbortSignal): Promise<Preview> {
  const [asked, rows]: [Parameters<typeof onceEach>[0], Record<string, object>] = [[], {}];
  const view = await reportView([table], (checked) => {
    outdated?.throwIfAborted();
    const { result, examination, inTable } = checked;
    const { row = 0, file = "a table" } = result;
    // The design's reports then say which of its figures were defaults.
    const origin = [
      `From row ${row} of ${file}.`,
      result.assumptions.find(({ field }) => field === "defaults")?.message,
    ];
    const { description, ...design } = (inTable?.design ?? {}) as { description?: string };
    if (inTable?.design)
      rows[row] = { ...design, description: [description, ...origin].filter(Boolean).join(" ").slice(0, 2000) };
    if (!examination || result.findings.every(({ status }) => status !== "needs-input")) return;
    const own = questionsOf({ ...checked, examination }, designView(checked, { full: false }));
    asked.push(...own.filter(({ field }) => !OWN_TO_A_DRIVE.test(field)).map((question) => ({ ...question, row })));
  });
  const answered = leavesOf(defaults ?? {})
    .filter(([field]) => parsePath(field).length > 1)
    .map(([field]): MissingInput => ({ field, advice: "", list: "answered" }));
  const open = onceEach(asked, view.designs.length).filter(
    ({ field }) => !answered.some((each) => each.field === field),
  );
  const designs = view.designs.map((line) => ({ ...line, opens: String(line.row) in rows }));
  return {
    verdict: view.verdict,
    headline: renderPage("table-headline", view),
    errors: [],
    html: renderPage("table-result", { ...view, shippedChanges: changedRulesIn(view.designs) }),
    cover: renderPage("summary-table", { ...view, designs }),
    questions: [...open, ...answered].sort(inFormOrder),
    rows,
  };
}
