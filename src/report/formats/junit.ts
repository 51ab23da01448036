import type { Checked } from "../../check.js";
import { covers } from "../../engine/result/approvals.js";
import { blocks } from "../../engine/result/verdict.js";
import type { Finding } from "../../generated/result.js";
import { describeError } from "../../input/problem.js";
import { sum } from "../../mechanics/numeric.js";
import { placeOf } from "../listing.js";
import { render, renderPart } from "../templating/render.js";
import { shaftLoadsOf } from "../views/shaft-loads.js";
import { shippedChangesNote } from "../views/shipped-changes.js";
import { circumstancesOf } from "./circumstances.js";
import { GAP, Pieces, type Report, type ReportOptions } from "./report.js";

type Outcome = "failure" | "error" | "skipped" | "passed" | "noted";

/** A case is red exactly when it turns the gate red. */
function outcomeOf(finding: Finding, { gate }: Checked, allowIncomplete: boolean): Outcome {
  const { status } = finding;
  if (blocks(finding, gate) && (status === "fail" || !allowIncomplete)) return "failure";
  if (status === "fail") return "noted";
  return status === "pass" || status === "signed-off" ? "passed" : "skipped";
}

function textOf(finding: Finding): string {
  const { status, severity, message, missing, fix, waiver, source } = finding;
  if (status === "needs-input") return `Missing input: add ${missing?.join(", ")}. ${message}`;
  if (waiver) return `Waived by ${waiver.approvedBy}: ${waiver.reason} ${message}`;
  return [`${severity}:`, message, circumstancesOf(finding), fix, `Source: ${source}.`].filter(Boolean).join(" ");
}

function suiteOf(checked: Checked, position: number, { allowIncomplete = false }: ReportOptions) {
  const place = placeOf(checked.result) || `design ${position + 1}`;
  const { file = place, findings, notices, errors = [], profile, config } = checked.result;
  // GitLab drops cases whose names repeat.
  const cases = [
    ...errors.map((error, index) => ({
      name: `${place}: input error ${index + 1}`,
      outcome: "error",
      type: "invalid",
      text: describeError({ file, ...error }),
    })),
    ...findings.map((finding) => ({
      name: `${place}: ${finding.rule}${finding.subject === undefined ? "" : ` (${finding.subject})`}`,
      outcome: outcomeOf(finding, checked, allowIncomplete),
      type: finding.status,
      text: [
        textOf(finding),
        ...notices
          .filter((notice) => notice.kind.startsWith("waiver") && covers(notice, finding))
          .map(({ message }) => message),
      ].join(" "),
    })),
  ];
  // GitLab shows neither the output nor the properties of a case that passes, but it shows why one was skipped.
  const remark = (name: string, text: string) => ({ name, outcome: "skipped", type: "remark", text });
  cases.push(
    ...cases.flatMap(({ name, outcome, text }) => (outcome === "noted" ? remark(`${name}, not blocking`, text) : [])),
    ...(config?.changes ?? []).map((change, index) => remark(`${place}: config change ${index + 1}`, change)),
  );
  const having = (outcome: Outcome): number => cases.filter((each) => each.outcome === outcome).length;
  // Jenkins splits a class name at each dot.
  return {
    file,
    place,
    classname: place.replaceAll(".", "_"),
    cases,
    profile,
    config,
    shaftLoads: shaftLoadsOf(checked),
    shippedChanges: shippedChangesNote(checked.result),
    failures: having("failure"),
    errors: having("error"),
    skipped: having("skipped"),
  };
}

type Suite = Pick<ReturnType<typeof suiteOf>, "failures" | "errors"> & { tests: number };

/** The notes on a table are cases that are skipped, for the same reason as the remarks on a design. */
export function junitReport(options: ReportOptions): Report {
  const [pieces, suites] = [new Pieces(), [] as Suite[]];
  return {
    async add(checked) {
      const suite = suiteOf(checked, suites.length, options);
      pieces.add(await renderPart("xml", "suite", suite));
      suites.push({ tests: suite.cases.length, failures: suite.failures, errors: suite.errors });
      return "";
    },
    async finish({ tableNotes }) {
      const total = (key: keyof Suite): number => sum(suites.map((suite) => suite[key]));
      const counts = {
        tests: total("tests") + tableNotes.length,
        failures: total("failures"),
        errors: total("errors"),
      };
      return pieces.within(await render("xml", "junit", { suites, tableNotes, ...counts }, {}, { suite: () => GAP }));
    },
  };
}
